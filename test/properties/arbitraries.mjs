import * as fc from "fast-check";
import { BLOCK, STALE_BLOCK } from "../support/app.mjs";

export const SEED = 20_260_101;

const comment = fc.constantFrom(
  "# Plain prose.\n",
  "#\n",
  "#   indented :example\n",
  "# | a | b |\n",
  "# Größe 表\n",
  "=begin\nblock\n=end\n",
  "\n",
  "# TODO: (later)\n",
);
const comments = fc.array(comment, { maxLength: 3 }).map((lines) => lines.join(""));
const body = fc.array(
  fc.constantFrom(
    "  has_many :posts # trailing\n",
    `  TEXT = <<~A\n${BLOCK}  A\n`,
    "  # Inside.\n  def run\n    1\n  end\n",
    '  class Inner; "é"; end\n',
  ),
  { maxLength: 3 },
);

/** The parts of a model's source, with a gap where an old block may stand. */
export const sources = fc
  .record({
    head: fc.constantFrom(
      "",
      "# frozen_string_literal: true\n",
      "# frozen_string_literal: true\n\n",
      'require "set"\n\n',
    ),
    above: comments,
    below: comments,
    body,
    tail: fc.oneof(comments, fc.constant(`__END__\n${BLOCK}`)),
    isNested: fc.boolean(),
    old: fc.constantFrom(STALE_BLOCK, STALE_BLOCK.slice(0, -2), BLOCK),
    bom: fc.constantFrom("", "", "\uFEFF"),
    eol: fc.constantFrom("\n", "\n", "\r\n"),
    isCut: fc.boolean(),
  })
  // Nothing can tell a person's bare # from the one that a block has lost, and Ruby rejects =begin after a BOM.
  .filter(({ old, below }) => old.endsWith("#\n") || !below.startsWith("#\n"))
  .filter(({ bom, head, above, below }) => !bom || !(head + above + below).startsWith("=begin"));

export function sourceOf(parts, name, hasBlock) {
  const declaration = `class ${name} < ApplicationRecord\n  self.table_name = "users"\n${parts.body.join("")}end\n`;
  const code = parts.isNested ? `module Outer\n  ${declaration}end\n` : declaration;
  const whole = parts.head + parts.above + (hasBlock ? parts.old : "") + parts.below + code + parts.tail;
  return parts.bom + (parts.isCut ? whole.replace(/\n$/, "") : whole).replaceAll("\n", parts.eol);
}

const text = fc.string({ unit: fc.constantFrom(..."ab (),:#`'\"\\\n\r\t<%>é表*-"), minLength: 1, maxLength: 12 });
const literal = (value) => JSON.stringify(value).replaceAll("#", "\\#");

/** The lines of a create_table. */
export const tableLines = fc
  .uniqueArray(
    fc.record({
      name: fc.constantFrom("name", "age", "owner_id", "created_at", "first name", "a-b", "名前"),
      type: fc.constantFrom("string", "text", "citext"),
      note: fc.option(text),
      fallback: fc.option(text),
      isIndexed: fc.boolean(),
    }),
    { selector: ({ name }) => name, maxLength: 5 },
  )
  .map((columns) => [
    ...columns.map(
      ({ name, type, note, fallback }) =>
        `t.${type} "${name}"${note ? `, comment: ${literal(note)}` : ""}${fallback ? `, default: ${literal(fallback)}` : ""}`,
    ),
    ...columns.filter(({ isIndexed }) => isIndexed).map(({ name }) => `t.index ["${name}"], name: "by_${name}"`),
  ]);

export const configs = fc
  .tuple(
    fc.constantFrom("before", "after", "before_doc"),
    fc.constantFrom(
      "",
      "format_markdown: true",
      "format_yard: true",
      "format_rdoc: true",
      "position_of_column_comment: rightmost_column",
    ),
    fc.constantFrom("", "nested_position: true", "wrapper_open: open\nwrapper_close: close"),
  )
  .map(([position, ...others]) => [`position: ${position}`, ...others, ""].join("\n"));
