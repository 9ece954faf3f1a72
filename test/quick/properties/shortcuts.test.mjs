// Each shortcut against the full path that it stands in for, and with proof that it ran.
import * as fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Cursor } from "../../../src/ruby/records.ts";
import { Shapes } from "../../../src/schema/rb/shapes.ts";
import { SEED, tableLines } from "../../properties/arbitraries.mjs";
import { BLOCK, model, POST, SCHEMA, schemaOf, table, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const all = { all: true };
const runs = (numRuns) => ({
  seed: Number(process.env.SEED ?? SEED),
  numRuns: Number(process.env.RUNS ?? numRuns),
  endOnFailure: true,
});

afterEach(() => vi.restoreAllMocks());

test("a schema read piece by piece gives the same blocks as one that Prism reads whole", async () => {
  const readPiece = vi.spyOn(Shapes.prototype, "read");
  const property = fc.asyncProperty(fc.array(tableLines, { minLength: 15, maxLength: 15 }), async (list) => {
    const schema = schemaOf(
      ...list.map((lines, at) => table(`t${at}s`, lines) + `  add_foreign_key "t${at}s", "users", name: "1"\n`),
    );
    const models = Object.fromEntries(list.map((_, at) => [`app/models/t${at}.rb`, model(`T${at}`)]));
    const readWith = async (text) => {
      readPiece.mockClear();
      const { verdicts } = await memoryApp({ ...models, [USER]: null, [POST]: null, [SCHEMA]: text }).plan(all);
      return { blocks: verdicts.map(({ after, reason }) => `${after ?? reason}`), pieces: readPiece.mock.calls.length };
    };
    // Only the dumper's own indentation is cut into pieces.
    const [cut, whole] = [await readWith(schema), await readWith(schema.replace(/^ /gm, "\t"))];
    expect(whole).toEqual({ blocks: cut.blocks, pieces: 0 });
    expect(cut.blocks.filter((text) => text.startsWith("# == Schema")).length).toBeGreaterThan(list.length / 2);
    expect(cut.pieces).toBeGreaterThanOrEqual(2 * list.length);
  });
  await fc.assert(property, runs(3));
});

test("a block that is exactly right gets the verdict that reading its rows gives", async () => {
  const text = fc.constantFrom("", "\n", "# Note.\n", "#  extra :string\n", "#\n", "x = 1\n", BLOCK);
  const wrapping = fc.constantFrom(["", ""], ["", ""], ["=begin\n", "=end\n"], ["<<A\n", "A\n"], ["__END__\n", ""]);
  const files = fc.sample(fc.tuple(text, wrapping, text, text), runs(80));
  const judgedWith = async (block) => {
    const sources = files.map(([above, [open, close], below, last], at) => [
      `app/models/m${at}.rb`,
      model(`M${at}`, "", "User") + above + open + block + below + close + last,
    ]);
    const [producer] = (await memoryApp(Object.fromEntries(sources)).open(all)).producers;
    // Whoever reads a block's rows first asks which style it is in.
    const styleFor = vi.spyOn(producer.conventions(), "styleFor");
    const [statuses, passedUnread] = [[], []];
    for (const [path] of sources) {
      styleFor.mockClear();
      const [{ verdict }] = await producer.judge([path], {});
      statuses.push(verdict.status);
      if (verdict.status === "ok" && !styleFor.mock.calls.some(([, existing]) => existing)) passedUnread.push(path);
    }
    return { statuses, passedUnread };
  };
  // A trailing space is no drift, and rules the shortcut out.
  const [exact, spaced] = [await judgedWith(BLOCK), await judgedWith(BLOCK.replace("users", "users "))];
  expect(exact.statuses).toEqual(spaced.statuses);
  expect(new Set(exact.statuses)).toEqual(new Set(["ok", "stale", "missing"]));
  expect(exact.passedUnread.length).toBeGreaterThan(spaced.passedUnread.length);
});

const around = (first, second) =>
  `def run\n${first}\nend\ndef self.table_name\n"users"\nend\ndef walk\n${second}\nend\nself.ignored_columns = %w[name]`;
const WITHOUT_NAME =
  "# == Schema Information\n#\n# Table name: users\n#\n#  id :bigint           not null, primary key\n#\n";

test("passing over method bodies loses no class method that a block depends on", async () => {
  // Offsets and lengths pass through 255, the byte that marks a body.
  const files = Array.from({ length: 300 }, (_, at) => [
    `app/models/m${at}.rb`,
    model(`M${at}`, around(`"${"x".repeat(at)}\\xFF"\n255`, '"x\\xFF"\n255')),
  ]);
  const repo = await memoryApp(Object.fromEntries(files)).fix(all);
  expect(new Set(files.map(([path]) => repo.read(path).split("class")[0]))).toEqual(new Set([WITHOUT_NAME]));
});

test("no node of an instance method's body is read", async () => {
  const readNode = vi.spyOn(Cursor.prototype, "skipFields");
  const nodesReadWith = async (body) => {
    readNode.mockClear();
    const repo = memoryApp({ [USER]: WITHOUT_NAME + model("User", around(body, body)) });
    expect((await repo.statuses(all))[USER]).toBe("ok");
    return readNode.mock.calls.length;
  };
  const few = await nodesReadWith("step(1)");
  expect(few).toBeGreaterThan(0);
  expect(await nodesReadWith("step(1)\n".repeat(100))).toBe(few);
});
