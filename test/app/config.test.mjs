import { expect, test } from "vitest";
import {
  app,
  BLOCK,
  CLASS,
  emptyRepo,
  APP_FILES,
  generated,
  lockfile,
  model,
  SCHEMA,
  schemaOf,
  table,
  USER,
  userWith,
} from "../support/app.mjs";

const AFTER = `${CLASS}\n${BLOCK}`;
const INDEXED = ['t.string "name"', 't.index ["name"], name: "by_name"'];
const LEGACY = { ...lockfile({ annotaterb: undefined, annotate: "3.2.0" }), ".annotaterb.yml": null };

test.each([
  [".annotaterb.yml", ":position: :after\n"],
  ["config/annotaterb.yml", "\uFEFFposition: 'after'  \r\nsort: no\r\n"],
  [".config/.annotaterb.yml", "position_in_test: &where after\nposition_in_class: *where\n"],
  [".config/annotaterb/config.yml", "position: after\nmodel_dir: [\n  app/models\n]\nrequire: <%= raise %>\n"],
  [".annotaterb.yml", Buffer.from("\uFEFFposition: after\n", "utf16le")],
  [".schemanote.yml", "position: after\n"],
])("reads %s", (path, text) => {
  expect(generated({ ".annotaterb.yml": null, [path]: text, [USER]: CLASS }).read(USER)).toBe(AFTER);
});

test.each([
  [
    "adapter: postgresql\nshcema_path: a\n",
    '.schemanote.yml:2: unknown key "shcema_path"; did you mean "schema_path"?',
  ],
  ["\n\nadapter: postgres\n", /.schemanote.yml:3: .*did you mean "postgresql"/],
  ["position: aftre\n", /.schemanote.yml:1: .*did you mean "after"/],
  ["gem_version: 4.20\n", /.schemanote.yml:1: .*a version such as 4.24.0/],
  ["schema_path: ../schema.rb\n", /.schemanote.yml:1: .*inside the repository/],
])(".schemanote.yml with %j is refused", (text, message) => {
  const { status, stderr } = app({ ".schemanote.yml": text }).run("--all");
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test(".schemanote.yml sets the adapter, the schema's path, the gem and what to exclude", () => {
  const own = "adapter: mysql2\nschema_path: dump/main.rb\ngem_version: 2.7.4\nexclude: ['**/post.rb']\n";
  const repo = generated({ ".schemanote.yml": own, "dump/main.rb": APP_FILES[SCHEMA] });
  expect(repo.read(USER)).toMatch(/:bigint\(8\).*:string\(255\)/s);
  expect(repo.statuses("generate")).toEqual({ [USER]: "ok" });
});

test("the legacy gem's config is read from any rake file, and a missing key takes that gem's fallback", () => {
  const rake = (code) =>
    userWith(INDEXED, {
      ...LEGACY,
      "lib/tasks/x.rake": `if Rails.env.development?\n  task(:x) do\n${code}\n  end\nend\n`,
    });
  expect(rake("Annotate.set_defaults('position_in_class' => 'after')")).toBe(AFTER);
  expect(rake("Annotate.set_defaults(show_indexes: 'Yes')")).toContain("by_name");
  expect(rake("options = {}\noptions['show_indexes'] = true\nAnnotate.set_defaults(options)")).toContain("by_name");
});

test("related files of each kind get the block, and the opt-in kinds only when asked for", () => {
  const usual = [
    "spec/models/user_spec.rb",
    "test/models/user_test.rb",
    "spec/factories/users.rb",
    "test/factories/user_factory.rb",
    "spec/fabricators/user_fabricator.rb",
    "spec/fixtures/users.yml",
    "app/serializers/user_serializer.rb",
  ];
  const optIn = [
    "app/controllers/users_controller.rb",
    "app/helpers/users_helper.rb",
    "spec/requests/users_spec.rb",
    "app/admin/users.rb",
    "app/forms/deep/user_form.rb",
  ];
  const files = Object.fromEntries([...usual, ...optIn].map((path) => [path, "x\n"]));
  const annotatedUnder = (config) => {
    const repo = generated({ ...files, ".annotaterb.yml": config });
    return Object.keys(files).filter((path) => repo.read(path) === `${BLOCK}x\n`);
  };
  expect(annotatedUnder("")).toEqual(usual);
  const on =
    "exclude_controllers: false\nexclude_helpers: false\nexclude_scaffolds: false\nactive_admin: true\nadditional_file_patterns: ['app/forms/**/%MODEL_NAME%_form.rb']\n";
  expect(annotatedUnder(on)).toEqual([...usual, ...optIn]);
  expect(
    annotatedUnder("exclude_tests: true\nexclude_factories: true\nexclude_fixtures: true\nexclude_serializers: true\n"),
  ).toEqual([]);
});

test.each([
  "format_markdown: true\nposition: after\n",
  "classified_sort: false\nshow_indexes: false\nexclude_tests: true\n",
  "simple_indexes: true\nhide_limit_column_types: integer,boolean\nwrapper_open: a\nwrapper_close: b\n",
])("with no config, %j is inferred from the app's blocks", (config) => {
  const names = ["ant", "bee", "cat", "dog"];
  const sources = names.flatMap((name) => [
    [`app/models/${name}.rb`, model(name.replace(/./, (first) => first.toUpperCase()))],
    [`spec/models/${name}_spec.rb`, "x do\nend\n"],
  ]);
  const bare = Object.fromEntries(sources);
  const schema = schemaOf(
    ...names.map((name) =>
      table(`${name}s`, ['t.string "name"', 't.string "age"', `t.index ["name"], name: "${name}_name"`]),
    ),
  );
  const repo = emptyRepo().write({
    ...APP_FILES,
    ...bare,
    [USER]: null,
    "app/models/post.rb": null,
    [SCHEMA]: schema,
    ".annotaterb.yml": config,
  });
  repo.run("generate");
  repo.write({ ".annotaterb.yml": null }).commit();
  expect(repo.run("--all").status).toBe(0);
  repo
    .write({
      "app/models/dog.rb": bare["app/models/dog.rb"],
      "spec/models/dog_spec.rb": bare["spec/models/dog_spec.rb"],
    })
    .run("generate");
  expect(repo.git("diff")).toBe("");
});

test("with no config, a table's first index is drift if the app's other blocks show indexes", () => {
  const schema = (users) => ({ [SCHEMA]: schemaOf(table("posts", INDEXED), table("users", users)) });
  const repo = app({ ...LEGACY, ...schema() });
  repo.run("models", "--show-indexes");
  expect(repo.commit().stage(schema(INDEXED)).statuses()).toEqual({ [USER]: "stale" });
});
