// Expected blocks from plain tables, with no app around them.
import { OPTIONS } from "../../../src/app/config/options.ts";
import { railsTraitsOf, traitsOf } from "../../../src/app/traits.ts";
import { compare } from "../../../src/block/compare.ts";
import { asComment } from "../../../src/block/escape.ts";
import { expectedBlock } from "../../../src/block/expected.ts";
import { readBlock } from "../../../src/block/grammar.ts";
import { emptyTable } from "../../../src/schema/table.ts";

const DEFAULTS = Object.fromEntries(Object.entries(OPTIONS).map(([name, { fallback }]) => [name, fallback]));

export const ID = { name: "id", type: "bigint", nullable: false };
export const FORMATS = ["bare", "markdown", "rdoc", "yard"];
export const column = (name, type = "string", more = {}) => ({ name, type, nullable: true, ...more });
export const index = (name, columns, more = {}) => ({
  name,
  keys: typeof columns === "string" ? columns : columns.map((it) => ({ column: it })),
  unique: false,
  ...more,
});
export const key = (name, from, toTable, more = {}) => ({ name, columns: [from], toTable, toColumns: ["id"], ...more });

/** Of a table "things" with an id. `gem: null` is an app that locks none. */
export function expected(table = {}, setup = {}) {
  const { gem = "4.26.0", rails = "7.2", format, options, attributes = {}, timeZone = "UTC", subject } = setup;
  const version = gem ?? "4.26.0";
  const settled = { ...DEFAULTS, [`format_${format}`]: true, ...options };
  return expectedBlock(
    {
      tableName: "things",
      table: { ...emptyTable(), primaryKey: ["id"], ...table, columns: [ID, ...(table.columns ?? [])] },
      translatedColumns: [],
      primaryKey: ["id"],
      attributeOf: (name) => attributes[name],
      database: { name: "primary", isOneOfSeveral: false },
      schemaVersion: () => "1",
      runtime: { rails: railsTraitsOf(rails, undefined), timeZone: timeZone ?? undefined, spacesHashArrows: false },
      ...subject,
    },
    {
      options: settled,
      traits: traitsOf({ name: version < "4" ? "annotate" : "annotaterb", version }),
      gemIsPinned: gem !== null,
      withoutIgnored: (columns) => columns.filter(({ name }) => name !== settled.ignore_columns),
    },
  );
}

export const blockIn = (text) => readBlock(text.split("\n").map((line) => line.trim()));

/** `text` is the existing block, if there is one. The answer's `text` is the block to write. */
export function held(expectation, text, escape = asComment) {
  const { agrees, block, unwritable } = compare(expectation, text === undefined ? undefined : blockIn(text), escape);
  return { agrees, unwritable, kept: block.kept, text: `${block.lines.map(escape).join("\n")}\n` };
}

/** The block that is written for a table into a file with none. */
export const written = (table, setup) => held(expected(table, setup)).text;

/** The table's expectation, held against what was written for an earlier table. */
export const after = (earlier, table, setup) => held(expected(table, setup), written(earlier, setup));

export const rowOf = (text, name) => text.split("\n").find((line) => line.startsWith(`#  ${name}`));
