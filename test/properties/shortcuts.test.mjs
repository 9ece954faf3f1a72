// Each shortcut against the full path that it stands in for.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { app, BLOCK, generated, model, SCHEMA, schemaOf, table } from "../support/app.mjs";
import { SEED, tableLines } from "./arbitraries.mjs";

const runs = (numRuns) => ({
  seed: Number(process.env.SEED ?? SEED),
  numRuns: Number(process.env.RUNS ?? numRuns),
  endOnFailure: true,
});

test("a schema read piece by piece gives the same blocks as one that Prism reads whole", () => {
  fc.assert(
    fc.property(fc.array(tableLines, { minLength: 15, maxLength: 15 }), (list) => {
      const schema = schemaOf(
        ...list.map((lines, at) => table(`t${at}s`, lines) + `  add_foreign_key "t${at}s", "users", name: "1"\n`),
      );
      const repo = generated({
        ...Object.fromEntries(list.map((_, at) => [`app/models/t${at}.rb`, model(`T${at}`)])),
        [SCHEMA]: schema,
      });
      // Only the dumper's own indentation is cut into pieces.
      expect(repo.write({ [SCHEMA]: schema.replace(/^ /gm, "\t") }).json("generate").summary).toEqual({
        ok: 15,
        skipped: 2,
      });
    }),
    runs(3),
  );
});

test("a block that is exactly right gets the verdict that reading its rows gives", () => {
  const text = fc.constantFrom("", "\n", "# Note.\n", "#  extra :string\n", "#\n", "x = 1\n", BLOCK);
  const wrapping = fc.constantFrom(["", ""], ["", ""], ["=begin\n", "=end\n"], ["<<A\n", "A\n"], ["__END__\n", ""]);
  const files = fc.sample(fc.tuple(text, wrapping, text, text), runs(80));
  // A trailing space is no drift, and rules the shortcut out.
  const [exact, spaced] = [BLOCK, BLOCK.replace("users", "users ")].map((block) =>
    app(
      Object.fromEntries(
        files.map(([above, [open, close], below, last], at) => [
          `app/models/m${at}.rb`,
          model(`M${at}`, "", "User") + above + open + block + below + close + last,
        ]),
      ),
    ).statuses("--all"),
  );
  expect(exact).toEqual(spaced);
  expect(new Set(Object.values(exact))).toEqual(new Set(["ok", "stale", "missing"]));
});

test("parsing ahead on a second thread changes no finding", () => {
  const sources = [
    (name) => BLOCK + model(name, "", "User"),
    (name) => BLOCK + model(name, "self.ignored_columns = %w[name]", "User"),
    (name) => Buffer.from(`# encoding: Shift_JIS\n${model(name, 'self.table_name = "\x95\x5c"')}`, "latin1"),
    (name) => model(name, "def broken(", "User"),
    (name) => model(name, `${"[".repeat(200)}${"]".repeat(200)}`, "User"),
  ];
  const repo = app(
    Object.fromEntries(
      Array.from({ length: 1000 }, (_, at) => [`app/models/m${at}.rb`, sources[at % 50 < 5 ? at % 5 : 0](`M${at}`)]),
    ),
  );
  // A run over a path has no second thread.
  const [ahead, alone] = [repo.json("--all"), repo.json("--all", "app")];
  expect(ahead).toEqual(alone);
  expect(ahead.summary).toEqual({ ok: 922, stale: 20, skipped: 20, error: 40 });
  expect(ahead.files.find(({ status }) => status === "skipped").table).toBe("表");
});

test("passing over method bodies loses no class method that a block depends on", () => {
  // Offsets and lengths pass through 255, the byte that marks a body.
  const filler = (size) => `def run\n    "${"x".repeat(size)}\\xFF"\n    255\n  end\n  `;
  const files = Array.from({ length: 300 }, (_, at) => [
    `app/models/m${at}.rb`,
    model(
      `M${at}`,
      `${filler(at)}def self.table_name\n    "users"\n  end\n  ${filler(1)}self.ignored_columns = %w[name]`,
    ),
  ]);
  const repo = generated(Object.fromEntries(files));
  expect(new Set(files.map(([path]) => repo.read(path).split("class")[0]))).toEqual(
    new Set(["# == Schema Information\n#\n# Table name: users\n#\n#  id :bigint           not null, primary key\n#\n"]),
  );
});
