// A column's type and attributes, in the words that every format shares.
import type { Column, Index } from "../schema/table.js";
import { sortedBy } from "../util/collections.js";
import { squish } from "../util/text.js";
import { spellings, unknown, withoutGuess, type Cell, type ColumnCells } from "./cells.js";
import { defaultCell, type Defaulted } from "./defaults/default-cell.js";
import { sqlCell } from "./sql-spelling.js";
import { formatOf, type Style, type Subject } from "./subject.js";

const REMARK = unknown("", "a remark on the row", "which a person has added");
/** Rails reads an empty range as nil, and so does not dump it as a default. */
const EMPTY_RANGE = spellings("", (text) => text === "default(NULL)", "the default", "which the dump leaves out");
const SPATIAL_TYPE = /^(?:spatial|st_\w+|line_string|multi_[a-z_]+|geometry_collec\w*)$/;
const YARD_CLASSES = new Map(
  Object.entries({
    Integer: "integer",
    Float: "float",
    Time: "datetime timestamp time",
    Date: "date",
    String: "text string binary inet uuid",
    Hash: "json jsonb",
    Boolean: "boolean",
  }).flatMap(([rubyClass, types]) => types.split(" ").map((type) => [type, rubyClass] as const)),
);

const BLANK: ColumnCells = {
  name: "",
  comment: "",
  type: "",
  rubyClass: "",
  default: "",
  unsigned: "",
  notNull: "",
  primaryKey: "",
  array: "",
  spatial: "",
  indexes: "",
  enumType: "",
  generated: "",
  remark: "",
};

export function columnCells(
  column: Column,
  comment: Cell,
  subject: Subject,
  indexes: readonly Index[],
  style: Style,
): ColumnCells {
  const { options, traits } = style;
  const { name } = column;
  const format = formatOf(options);
  const type = column.type === "bigint" && !traits.namesBigint ? "integer" : column.type;
  if (format === "yard") return { ...BLANK, name, comment, rubyClass: rubyClassCell(column, type, style) };

  const generated = options.show_virtual_columns ? column.generated : undefined;
  // A comment or an expression at the end of the row could not be told from a remark.
  const takesRemark = format === "bare" && options.position_of_column_comment === "with_name" && !generated;
  const cells: ColumnCells = {
    name,
    comment,
    type: typeCell(column, type, subject, style),
    rubyClass: "",
    default: shownDefault(column, type, subject, style),
    unsigned: column.unsigned && traits.showsUnsigned ? "unsigned" : "",
    notNull: column.nullable ? "" : "not null",
    primaryKey: primaryKeyCell(name, subject),
    array: column.array ? "is an Array" : "",
    spatial: column.spatial ? `${column.spatial.shape}, ${column.spatial.srid}` : "",
    indexes: options.simple_indexes ? indexMarks(name, indexes, traits.saysUniquelyIndexed) : "",
    enumType: options.show_enums && column.enumType ? `enum_type: ${column.enumType}` : "",
    generated: generated ? sqlCell(squish(generated)) : "",
    remark: takesRemark ? REMARK : "",
  };
  return column.unknown ? withUnknownCells(cells, column.unknown) : cells;
}

const notInDump = (what: string) => withoutGuess(unknown("", what, "which the dump does not settle"));

function withUnknownCells(cells: ColumnCells, facts: NonNullable<Column["unknown"]>): ColumnCells {
  const type = notInDump("the type");
  return {
    ...cells,
    ...(facts.includes("type") && { type, unsigned: type, array: type, spatial: type, enumType: type }),
    ...(facts.includes("default") && { default: notInDump("the default") }),
    ...(facts.includes("nullable") && { notNull: notInDump("the null rule") }),
  };
}

function rubyClassCell(column: Column, type: string, { options }: Style): Cell {
  if (column.unknown?.includes("type")) return notInDump("the type");
  const rubyClass = options.show_virtual_columns && column.generated ? "" : (YARD_CLASSES.get(type) ?? "");
  return column.array ? `Array<${rubyClass}>` : rubyClass;
}

function typeCell(column: Column, type: string, { runtime }: Subject, { options, traits }: Style): Cell {
  if (type === "decimal") return `decimal(${column.precision ?? ""}, ${column.scale ?? ""})`;
  if (options.show_virtual_columns && column.generated) return `virtual(${type})`;
  if (column.spatial) {
    const showsLimit = traits.showsSpatialLimit && !options.format_yard;
    return spatialTypeCell(type, column.spatial, showsLimit, runtime.namesSpatialTypesByShape);
  }
  if (column.limit === undefined || options.format_yard) return type;
  const hidden = options.hide_limit_column_types.length > 0 ? options.hide_limit_column_types : traits.hiddenLimitTypes;
  const sized = (name: string) => (hidden.includes(name) ? name : `${name}(${column.limit})`);
  if (!column.mayBeInteger) return sized(type);
  return spellings(sized(type), (text) => text === sized("integer"), "the type", "which may be a domain");
}

function spatialTypeCell(
  type: string,
  { shape, srid }: NonNullable<Column["spatial"]>,
  showsLimit: boolean,
  isNamedByShape = false,
): Cell {
  const words = shape.replace(/(?<=multi|line)|(?=collection)/g, "_");
  const shapeName = words.replace(/^(?=point|polygon)/, "st_");
  const own = isNamedByShape ? `st_${shape === "geometry" ? type : words}` : type;
  const limit = `({:srid=>${srid}, :type=>"${shapeName}"${type === "geography" ? ", :geographic=>true" : ""}})`;
  const accepts = (text: string) => {
    const name = showsLimit ? text.split("(", 1)[0]! : text;
    return name === type || SPATIAL_TYPE.test(name);
  };
  return spellings(showsLimit ? own + limit : own, accepts, "the type", "which PostGIS adapters name differently");
}

function shownDefault(column: Column, type: string, subject: Subject, style: Style): Cell {
  if (column.default === undefined && !type.endsWith("range")) return "";
  const { hide_default_column_types: configured } = style.options;
  if ((configured.length > 0 ? configured : style.traits.hiddenDefaultTypes).includes(type)) return "";
  if (column.default === undefined) return EMPTY_RANGE;
  return defaultCell(column as Defaulted, subject.attributeOf(column.name), subject.runtime, style);
}

function primaryKeyCell(name: string, { primaryKey, table }: Subject): Cell {
  const text = (primaryKey ?? table.primaryKey).includes(name) ? "primary key" : "";
  return primaryKey ? text : unknown(text, "the primary key mark", "which the model computes");
}

function indexMarks(name: string, indexes: readonly Index[], saysUniquely: boolean): string {
  const marks = sortedBy(indexes, (index) => index.name).flatMap(({ keys, unique }) => {
    if (typeof keys === "string" || !keys.some(({ column }) => column === name)) return [];
    const others = keys.map(({ column }) => column).filter((column) => column !== name);
    return (
      (unique && saysUniquely ? "uniquely indexed" : "indexed") +
      (others.length > 0 ? ` => [${others.join(", ")}]` : "")
    );
  });
  return marks.join(", ");
}
