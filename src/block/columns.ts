import type { Column, Index } from "../schema/table.js";
import { attributesText, remarkOn, typeText } from "./column-facts.js";
import { inOrder } from "./column-order.js";
import { formatOf, type Format, type Previous, type Row, type Style, type Subject } from "./subject.js";
import { fit, lengthOf, longest, widthOf } from "./width.js";

interface Cells {
  readonly label: string;
  readonly type: string;
  readonly attributes: string;
  /** A comment for the rightmost column. */
  readonly note: string | undefined;
  readonly remark: string;
  readonly isArray: boolean;
}

interface Widths {
  readonly label: number;
  readonly attributes: number;
}

const TYPE_WIDTH = 16;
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

/** Ruby's `%5s` and `%-5s` of one space come to the same. */
const gap = (size: number) => " ".repeat(Math.max(1, Math.abs(size)));

const LAYOUTS: Readonly<Record<Format, (cells: Cells, widths: Widths, traits: Style["traits"]) => string[]>> = {
  bare({ label, type, attributes, note, remark }, widths, { widthRule }) {
    const rest = note ? `${fit(attributes, widths.attributes + 4, widthRule)} ${note}` : attributes;
    return [`#  ${fit(label, widths.label, widthRule)}:${fit(type, TYPE_WIDTH, widthRule)} ${rest}`.trimEnd() + remark];
  },
  rdoc: ({ label, type, attributes }, widths) => [
    `# ${fit(`*${label}*::`, widths.label)}<tt>${attributes ? `${type}, ${attributes}` : type}</tt>`,
  ],
  yard({ label, type, isArray }) {
    const rubyClass = YARD_CLASSES.get(type) ?? "";
    return [`# @!attribute ${label}`, `#   @return [${isArray ? `Array<${rubyClass}>` : rubyClass}]`];
  },
  markdown({ label, type, attributes, note }, widths, { markdownPadsNonAscii }) {
    const afterLabel = gap(widths.label - widthOf(label, markdownPadsNonAscii ? "nonAscii" : "none"));
    const last = note === undefined ? "" : ` | \`${note}\``;
    const padding = " ".repeat(Math.max(0, widths.attributes + 1 - lengthOf(attributes) - lengthOf(last)));
    const row = `# **\`${label}\`**${afterLabel} | \`${type}\`${gap(TYPE_WIDTH - lengthOf(type))} | \`${attributes}\`${padding}${last}`;
    return [row.replaceAll("``", "  ").trimEnd()];
  },
};

export function oneLine(text: string): string {
  return text.replaceAll("\n", "\\n");
}

export function columnRows(
  subject: Subject,
  indexes: readonly Index[],
  style: Style,
  previous: Previous,
): { heading: string[]; rows: Row[] } {
  const { options, traits } = style;
  const { table } = subject;
  const all = traits.showsTranslatedColumns ? table.columns.concat(subject.translatedColumns) : table.columns;
  const columns = inOrder(style.withoutIgnored(all), options, table, previous);

  const hasComments = table.columns.some(({ comment }) => comment !== undefined);
  const showsComments = hasComments && options.with_comment && options.with_column_comments;
  const besideName = options.position_of_column_comment === "with_name";
  const cells = columns.map((column): Cells => {
    const comment = showsComments && column.comment !== undefined ? oneLine(column.comment) : undefined;
    const type = typeText(column, style, previous);
    const attributes = attributesText(column, subject, indexes, style, previous);
    return {
      label: besideName && comment !== undefined ? `${column.name}(${comment})` : column.name,
      type,
      attributes,
      note: besideName ? undefined : comment,
      remark: besideName && previous.block ? remarkOn(column, `${column.name} ${type} ${attributes}`, previous) : "",
      isArray: column.array === true,
    };
  });
  const commentsWiden = besideName && (showsComments || (hasComments && traits.hiddenCommentsWiden));
  const format = formatOf(options);
  const widths = {
    label:
      labelWidth(traits.ignoredColumnsWiden ? all : columns, commentsWiden, traits) + (options.format_rdoc ? 5 : 1),
    attributes: besideName && format === "bare" ? 0 : longest(cells.map(({ attributes }) => lengthOf(attributes))),
  };
  return {
    heading: format === "markdown" ? markdownHeading(widths.label + 6) : [],
    rows: columns.map(({ name }, at) => ({
      section: "Columns",
      name,
      lines: LAYOUTS[format](cells[at]!, widths, traits),
    })),
  };
}

function labelWidth(columns: readonly Column[], withComments: boolean, { widthRule }: Style["traits"]): number {
  const sizes = columns.map(
    ({ name, comment = "" }) => lengthOf(name) + (withComments ? widthOf(comment, widthRule) : 0),
  );
  return longest(sizes) + (withComments ? 2 : 0);
}

function markdownHeading(nameWidth: number): string[] {
  const rule = [nameWidth, TYPE_WIDTH + 2, 27].map((width) => "-".repeat(width)).join(" | ");
  return [
    "# ### Columns",
    "#",
    `# ${fit("Name", nameWidth)} | ${fit("Type", TYPE_WIDTH + 2)} | Attributes`,
    `# ${rule}`,
  ];
}
