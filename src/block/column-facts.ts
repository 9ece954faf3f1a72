// A column's type and attributes, in the words that every format shares.
import type { Column, Index } from "../schema/table.js";
import { sortedBy } from "../util/collections.js";
import { squish } from "../util/text.js";
import { defaultText, type Defaulted } from "./defaults/default-text.js";
import type { Previous, Style, Subject } from "./subject.js";

const SHOWN_DEFAULT =
  /[ `]default\((.*?)\)(?=, (?:unsigned|not null|primary key|is an Array|indexed|uniquely indexed|enum_type)|`|<\/tt>| [ #-]|$)/;
const SPATIAL_TYPE =
  /[:`>](geometry|geography|spatial|st_point|st_polygon|line_string|multi_[a-z_]+|geometry_collec\w*)\b/;

const REMARK = /(?<=[^\s#]) +(?:--?|#|\u2014|<-|\/\/) /;

function previousRow({ block }: Previous, column: Column): string | undefined {
  return block?.rows.find(({ section, name }) => section === "Columns" && name === column.name)?.lines[0];
}

/** Where a remark starts in a row, outside its default; -1 if none does. */
function remarkStart(row: string): number {
  if (!REMARK.test(row)) return -1;
  const masked = row.replace(/default\((?:"(?:[^"\\]|\\.)*"|[^"])*?\)(?=,|\s|$)/, (text) => "x".repeat(text.length));
  return masked.search(REMARK);
}

/**
 * What a person has added at the end of a bare row, such as "  - null until confirmed", with the space before it.
 * `facts` is the row's own text, which must not look like a remark itself.
 */
export function remarkOn(column: Column, facts: string, previous: Previous): string {
  const row =
    previous.block?.format === "bare" && column.comment === undefined && !column.generated
      ? previousRow(previous, column)
      : undefined;
  const start = row ? remarkStart(row) : -1;
  if (!row || start === -1 || remarkStart(`${facts} `) !== -1) return "";
  previous.kept.push(`a remark on the row of ${column.name}`);
  return row.slice(start);
}

function typeName({ type }: Column, { traits }: Style): string {
  return type === "bigint" && !traits.namesBigint ? "integer" : type;
}

export function typeText(column: Column, style: Style, previous: Previous): string {
  const { options, traits } = style;
  const type = typeName(column, style);
  if (type === "decimal") return `decimal(${column.precision ?? ""}, ${column.scale ?? ""})`;
  if (options.show_virtual_columns && column.generated) return `virtual(${type})`;
  // Versions of the PostGIS adapter name the same column differently.
  if (column.spatial) return SPATIAL_TYPE.exec(previousRow(previous, column) ?? "")?.[1] ?? type;
  const hidden = options.hide_limit_column_types.length > 0 ? options.hide_limit_column_types : traits.hiddenLimitTypes;
  return column.limit === undefined || options.format_yard || hidden.includes(type) ? type : `${type}(${column.limit})`;
}

export function attributesText(
  column: Column,
  subject: Subject,
  indexes: readonly Index[],
  style: Style,
  previous: Previous,
): string {
  const { options, traits } = style;
  let text = shownDefault(column, subject, style, previous) ?? "";
  if (column.unsigned && traits.showsUnsigned) text = plus(text, "unsigned");
  if (!column.nullable) text = plus(text, "not null");
  if (isPrimaryKey(column, subject, previous)) text = plus(text, "primary key");
  if (column.array) text = plus(text, "is an Array");
  if (column.spatial) text = plus(text, `${column.spatial.shape}, ${column.spatial.srid}`);
  if (options.simple_indexes) text = plus(text, indexMarks(column, indexes, traits.saysUniquelyIndexed));
  if (options.show_enums && column.enumType) text = plus(text, `enum_type: ${column.enumType}`);
  if (options.show_virtual_columns && column.generated) text = plus(text, squish(column.generated));
  return text;
}

function plus(list: string, item: string): string {
  return list && item ? `${list}, ${item}` : list || item;
}

function shownDefault(column: Column, subject: Subject, style: Style, previous: Previous): string | undefined {
  if (column.default === undefined) return undefined;
  const { hide_default_column_types: configured } = style.options;
  if ((configured.length > 0 ? configured : style.traits.hiddenDefaultTypes).includes(typeName(column, style)))
    return undefined;
  const { text, allows } = defaultText(column as Defaulted, subject.attributeOf(column.name), subject.runtime, style);
  const existing = SHOWN_DEFAULT.exec(previousRow(previous, column) ?? "")?.[1];
  if (existing === undefined || existing === text || !allows(existing)) return `default(${text})`;
  previous.kept.push(`the default of ${column.name}, which only Ruby can print`);
  return `default(${existing})`;
}

function isPrimaryKey(column: Column, { primaryKey, table }: Subject, previous: Previous): boolean {
  if (primaryKey) return primaryKey.includes(column.name);
  const isMarked = previousRow(previous, column)?.includes("primary key") ?? table.primaryKey.includes(column.name);
  if (isMarked) previous.kept.push(`the primary key ${column.name}, which the model computes`);
  return isMarked;
}

function indexMarks({ name }: Column, indexes: readonly Index[], saysUniquely: boolean): string {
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
