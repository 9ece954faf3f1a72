// The quick test for a block that is exactly as it would be written.
import { expect, test } from "vitest";
import { compare } from "../../../src/block/compare.ts";
import { preparePrism } from "../../../src/ruby/prism.ts";
import { findBlocks, holdsOnly } from "../../../src/source/find-blocks.ts";
import { SourceFile } from "../../../src/source/source-file.ts";
import { column, expected, FORMATS, index } from "../block/support.mjs";

await preparePrism();

const CLASS = "class Thing\nend\n";
const TABLE = { columns: [column("name", "string", { comment: "Größe" })], indexes: [index("by_name", ["name"])] };

/** What the quick test says, and what reading the block row by row does. */
function answersFor(edit, setup) {
  const expectation = expected(TABLE, setup);
  const file = new SourceFile(Buffer.from(edit(expectation.exactText)), "thing.rb");
  const blocks = findBlocks(file);
  const isRight = blocks.length === 1 && compare(expectation, blocks[0].block, file.escapeAt(0)).agrees;
  return [holdsOnly(file, expectation.exactText), isRight];
}

test.each([
  ["above the class", (block) => block + CLASS],
  ["at the end", (block) => `${CLASS}\n${block}`],
  ["after a BOM", (block) => `\uFEFF${block}${CLASS}`],
  ["between comments", (block) => `# Above.\n${block}#\n# Below.\n#  more :string\n${CLASS}`],
  ["with CRLF", (block) => (block + CLASS).replaceAll("\n", "\r\n")],
  ["indented", (block) => `module Shop\n${block.replace(/^#/gm, "  #")}${CLASS}end\n`],
  ["with an older version", (block) => block.replace(/\n(?:# Schema version.*\n)?/, "\n# Schema version: 7\n") + CLASS],
  ["in Latin-1", (block) => Buffer.from(`# encoding: iso-8859-1\n${block}${CLASS}`, "latin1")],
])("takes a block %s", (_, edit) => {
  for (const format of FORMATS) {
    for (const include_version of [false, true])
      expect(answersFor(edit, { format, options: { include_version } })).toEqual([true, true]);
  }
});

test.each([
  ["that is missing", () => CLASS],
  ["with a changed row", (block) => block.replace("string", "binary") + CLASS],
  ["with one more section", (block) => `${block}#\n# Foreign Keys\n#\n#  a  (a => b.id)\n#\n${CLASS}`],
  ["with one more row at its open end", (block) => `${block.slice(0, -2)}#  by_age  (age)\n${CLASS}`],
  ["that stands twice", (block) => block + CLASS + block],
  ["in a heredoc", (block) => `TEXT = <<~END\n${block}END\n`],
  ["after code", (block) => `x = 1 ${block}`],
  ["under another header", (block) => block.replace("Information", "Information, once") + CLASS],
])("refuses a block %s", (_, edit) => {
  expect(answersFor(edit)).toEqual([false, false]);
});
