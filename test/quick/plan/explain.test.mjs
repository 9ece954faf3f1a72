// What a producer says of a file that it leaves alone, or cannot check.
import { expect, test } from "vitest";
import { BLOCK, CLASS, model, USER } from "../../support/app.mjs";
import { linkTo, memoryApp } from "../../support/memory.mjs";

const SPEC = "spec/models/user_spec.rb";
const SKIP = "# -*- SkipSchemaAnnotations\n";

test.each([
  [
    "is excluded",
    "lib/a.rb",
    { "lib/a.rb": "", ".schemanote.yml": "exclude: [lib]\n" },
    "it is excluded in .schemanote.yml",
  ],
  ["is a model that asks for it", USER, { [USER]: SKIP + CLASS }, "it has a SkipSchemaAnnotations comment"],
  ["is a spec that asks for it", SPEC, { [SPEC]: SKIP }, "it has a SkipSchemaAnnotations comment"],
  [
    "has no record class",
    USER,
    { [USER]: model("User", "self.abstract_class = true") },
    expect.stringContaining("abstract"),
  ],
])("a file that %s is explained as ignored", async (_, path, files, reason) => {
  expect(await memoryApp(files).explain(path)).toMatchObject({ path, status: "ignored", reason });
});

test("a file that no model claims is not the app's to explain, unless its block is checked", async () => {
  const files = { "lib/a.rb": BLOCK };
  expect(await memoryApp(files).explain("lib/a.rb")).toBeUndefined();
  const checking = memoryApp({ ...files, ".schemanote.yml": "unclaimed: check\n" });
  expect(await checking.explain("lib/a.rb")).toMatchObject({ status: "ok" });
});

test("a file is explained by any path that leads to it", async () => {
  const repo = memoryApp({ "spec/models": linkTo("../shared"), "shared/user_spec.rb": BLOCK });
  expect(await repo.explain(SPEC)).toMatchObject({ status: "ok", model: USER });
});

test("the options of a file are those inferred for the app, with its own block's format", async () => {
  const written = async (config) =>
    (await memoryApp({ ".annotaterb.yml": config, [USER]: CLASS }).fix({ all: true })).read(USER);
  const files = { ".annotaterb.yml": null, [SPEC]: (await written("format_markdown: true\n")).replace(CLASS, "x\n") };
  const markdownIn = async (path) =>
    (await memoryApp(files).explain(path)).options.find(({ name }) => name === "format_markdown")?.value ?? false;
  expect([await markdownIn(USER), await markdownIn(SPEC)]).toEqual([false, true]);
});
