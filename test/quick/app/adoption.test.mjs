import { expect, test } from "vitest";
import { planAdoption } from "../../../src/rails/adoption.ts";
import { APP_FILES, CLASS, lockfile, model, POST, SCHEMA, schemaOf, table, under, USER } from "../../support/app.mjs";
import { MemoryRepo } from "../../support/memory.mjs";

const OWN = ".schemanote.yml";
const RAKE = "lib/tasks/auto_annotate_models.rake";
const NO_GEM = lockfile({ annotaterb: undefined });
const COLUMNS = ['t.string "name", limit: 9', 't.integer "age", default: 1', 't.index ["name"], name: "by_name"'];
const BASE = {
  ...APP_FILES,
  [SCHEMA]: schemaOf(table("posts"), table("users", COLUMNS)),
  "spec/models/user_spec.rb": "x\n",
};
const rakeWith = (pairs) => `task :set_annotation_options do\n  Annotate.set_defaults(${pairs})\nend\n`;
const ANNOTATE = {
  ...BASE,
  ...lockfile({ annotaterb: undefined, annotate: "3.2.0" }),
  ".annotaterb.yml": null,
  [RAKE]: rakeWith(
    "'position' => 'after', 'position_in_test' => 'before', 'hide_limit_column_types' => 'a, string', 'wrapper' => 'no: #'",
  ),
};
const ANNOTATERB = {
  ...BASE,
  ...lockfile({ annotaterb: "4.22.0" }),
  ".annotaterb.yml": ":show_indexes: false\n:exclude_tests: [model, other]\n:show_enums: true\n",
  "lib/tasks/annotate_rb.rake": "AnnotateRb::Core.load_rake_tasks\n",
};

const annotated = async (files) => (await new MemoryRepo().commit(files).fix({ all: true, force: true })).commit();

async function init(repo) {
  const adoption = await planAdoption(await repo.snapshot());
  repo.commit(Object.fromEntries(adoption.edits.map(({ path, after }) => [path, after])));
  return adoption;
}

/** With the blocks taken out, nothing but the pins can bring them back. */
async function expectSameBlocksWithout(repo, leftovers, lockfiles) {
  const texts = () => [...repo.index.keys()].filter((path) => path.endsWith(".rb")).map((path) => repo.read(path));
  const before = texts();
  repo.commit({ ...Object.fromEntries(leftovers.map(({ path }) => [path, null])), ...lockfiles });
  expect(new Set(Object.values(await repo.statuses({ all: true })))).toEqual(new Set(["ok"]));
  await (await repo.remove()).commit().fix({ all: true });
  expect(texts()).toEqual(before);
}

test.each([
  ["annotate 3.2", ANNOTATE, ["Gemfile", RAKE]],
  ["annotaterb 4.22", ANNOTATERB, ["Gemfile", ".annotaterb.yml", "lib/tasks/annotate_rb.rake"]],
])("an app of %s drops its gem and config with no block changed", async (_, files, paths) => {
  const repo = await annotated(files);
  const { leftovers, affected } = await init(repo);
  expect([leftovers.map(({ path }) => path), affected]).toEqual([paths, []]);
  expect((await init(repo)).edits).toEqual([]);
  await expectSameBlocksWithout(repo, leftovers, NO_GEM);
  expect(await init(repo)).toMatchObject({ edits: [], leftovers: [] });
});

test("the file's own text stays, and wins", async () => {
  const own = "# Ours.\r\nshow_indexes: true # for now";
  const repo = await annotated({ ...ANNOTATERB, [OWN]: own });
  await init(repo);
  expect(repo.read(OWN).split("\r\n")).toEqual([
    ...own.split("\r\n"),
    "",
    expect.stringMatching(/^# /),
    "gem: annotaterb",
    "gem_version: 4.22.0",
    "infer_options: false",
    "exclude_tests: [model]",
    "",
  ]);
});

test("a file that cannot take more lines is refused", async () => {
  const repo = await annotated({ ...ANNOTATERB, [OWN]: "{ sort: true }\n" });
  await expect(init(repo)).rejects.toThrow(/^.schemanote.yml: cannot add .*gem_version: 4.22.0/);
});

test("each app of a monorepo gets its own file, with what the shared one said", async () => {
  const shared = "sort: true\nexclude: [old/app/models/post.rb]\n";
  const repo = await annotated({ ...under("old", ANNOTATE), ...under("new", ANNOTATERB), [OWN]: shared });
  const { edits, leftovers } = await init(repo);
  expect(edits.map(({ path }) => path)).toEqual([`new/${OWN}`, `old/${OWN}`]);
  expect(await repo.statuses({ all: true })).not.toHaveProperty(["old/app/models/post.rb"]);
  await expectSameBlocksWithout(repo, leftovers, { ...under("old", NO_GEM), ...under("new", NO_GEM) });
});

test("an inner app with nothing to pin does not take on the outer one's pins", async () => {
  const repo = await annotated({ ...ANNOTATE, ...under("inner", { ...BASE, ...NO_GEM, ".annotaterb.yml": null }) });
  expect(await init(repo)).toMatchObject({ edits: [{ path: OWN }, { path: `inner/${OWN}` }], affected: [] });
  expect((await init(repo)).edits).toEqual([]);
});

test("an option that Ruby computes is pinned as the blocks show it, and named", async () => {
  const repo = await annotated({ ...ANNOTATE, [RAKE]: rakeWith("position: 'after'") });
  repo.commit({ [RAKE]: `${rakeWith("position: Setting.where, routes: 'true'")}task :other\n` });
  const { notes, leftovers } = await init(repo);
  expect(repo.read(OWN)).toContain("\nposition: after\n");
  expect(notes).toEqual([expect.stringContaining(":2: position cannot"), expect.stringContaining("routes")]);
  expect(leftovers).toContainEqual({ path: RAKE, part: "the lines about the gem" });
});

test("blocks from before and after Bundler fell back to annotate 2.6 both stay", async () => {
  const locking = (annotate) => lockfile({ activerecord: "8.0.2", annotaterb: undefined, annotate });
  const bare = { ...BASE, ".annotaterb.yml": null, [POST]: model("Post"), [USER]: CLASS };
  const older = await annotated({ ...bare, ...locking("2.6.5"), [OWN]: "gem_version: 2.6.5" });
  const repo = await annotated({ ...bare, ...locking("3.2.0") });
  expect(older.read(POST)).not.toBe(repo.read(POST));
  repo.commit({ ...locking("2.6.5"), [POST]: older.read(POST) });
  expect((await init(repo)).affected).toEqual([]);
  expect(await repo.commit(locking()).statuses({ all: true })).toMatchObject({ [POST]: "ok", [USER]: "ok" });
});

test("files that no pin can keep as they are, are named", async () => {
  const repo = await annotated({ ...ANNOTATERB, ".annotaterb.yml": "format_markdown: true\n" });
  repo.commit({ [POST]: APP_FILES[POST], ".annotaterb.yml": "format_markdown: <%= markdown? %>\n" });
  expect((await init(repo)).affected).not.toEqual([]);
});
