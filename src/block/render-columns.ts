// The columns' rows, in each format.
import { textOf, type Cell, type ColumnCells, type Layout } from "./cells.js";
import type { Format, Row } from "./subject.js";
import { fit, lengthOf, longest, widthOf } from "./width.js";

interface Widths {
  readonly label: number;
  readonly attributes: number;
}

export const TYPE_WIDTH = 16;

/** Ruby's `%5s` and `%-5s` of one space come to the same. */
const gap = (size: number) => " ".repeat(Math.max(1, Math.abs(size)));

/** `note` is a comment for the rightmost column. */
type RowFormat = (row: ColumnCells, label: string, note: string, widths: Widths, traits: Layout["traits"]) => string[];

const FORMATS: Readonly<Record<Format, RowFormat>> = {
  bare(row, label, note, widths, { widthRule }) {
    const attributes = attributesOf(row);
    const rest = note ? `${fit(attributes, widths.attributes + 4, widthRule)} ${note}` : attributes;
    const type = fit(textOf(row.type), TYPE_WIDTH, widthRule);
    return [`#  ${fit(label, widths.label, widthRule)}:${type} ${rest}`.trimEnd() + textOf(row.remark)];
  },
  rdoc(row, label, _, widths) {
    const attributes = attributesOf(row);
    return [`# ${fit(`*${label}*::`, widths.label)}<tt>${textOf(row.type)}${attributes && `, ${attributes}`}</tt>`];
  },
  yard: (row, label) => [`# @!attribute ${label}`, `#   @return [${textOf(row.rubyClass)}]`],
  markdown(row, label, note, widths, { markdownPadsNonAscii }) {
    const [type, attributes] = [textOf(row.type), attributesOf(row)];
    const afterLabel = gap(widths.label - widthOf(label, markdownPadsNonAscii ? "nonAscii" : "none"));
    const last = note && ` | \`${note}\``;
    const padding = " ".repeat(Math.max(0, widths.attributes + 1 - lengthOf(attributes) - lengthOf(last)));
    const line = `# **\`${label}\`**${afterLabel} | \`${type}\`${gap(TYPE_WIDTH - lengthOf(type))} | \`${attributes}\`${padding}${last}`;
    return [line.replaceAll("``", "  ").trimEnd()];
  },
};

export function oneLine(text: string): string {
  return text.replaceAll("\n", "\\n");
}

export function columnRows(columns: readonly ColumnCells[], layout: Layout): { heading: string[]; rows: Row[] } {
  const { format, commentsBesideNames, traits } = layout;
  const widths = {
    label: labelWidth(columns, layout) + (format === "rdoc" ? 5 : 1),
    attributes: commentsBesideNames ? 0 : longest(columns.map((row) => lengthOf(attributesOf(row)))),
  };
  return {
    heading: format === "markdown" ? markdownHeading(widths.label + 6) : [],
    rows: columns.map((row) => {
      const { name } = row;
      const comment = row.comment && oneLine(textOf(row.comment));
      const label = comment && commentsBesideNames ? `${name}(${comment})` : name;
      const lines = FORMATS[format](row, label, commentsBesideNames ? "" : comment, widths, traits);
      return { section: "Columns", name, lines };
    }),
  };
}

function attributesOf(row: ColumnCells): string {
  let text = textOf(row.default);
  if (row.unsigned) text = plus(text, row.unsigned);
  if (row.notNull) text = plus(text, row.notNull);
  if (row.primaryKey) text = plus(text, row.primaryKey);
  if (row.array) text = plus(text, row.array);
  if (row.spatial) text = plus(text, row.spatial);
  if (row.indexes) text = plus(text, row.indexes);
  if (row.enumType) text = plus(text, row.enumType);
  if (row.generated) text = plus(text, row.generated);
  return text;
}

function plus(list: string, cell: Cell): string {
  const item = textOf(cell);
  return list && item ? `${list}, ${item}` : list || item;
}

function labelWidth(columns: readonly ColumnCells[], layout: Layout): number {
  const { commentsBesideNames, hasRoomForComments, hiddenLabels, traits } = layout;
  const withComments =
    hasRoomForComments || (commentsBesideNames && columns.some(({ comment }) => comment && textOf(comment)));
  let most = 0;
  for (const labels of [columns, hiddenLabels]) {
    for (const { name, comment = "" } of labels)
      most = Math.max(most, lengthOf(name) + (withComments ? widthOf(textOf(comment), traits.widthRule) : 0));
  }
  return most + (withComments ? 2 : 0);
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
