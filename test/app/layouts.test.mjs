import { expect, test } from "vitest";
import {
  app,
  APP_FILES,
  BLOCK,
  CLASS,
  emptyRepo,
  generated,
  lockfile,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  schemaOf,
  table,
  under,
  USER,
} from "../support/app.mjs";

const DOG = "app/models/dog.rb";
const SEVERAL =
  "development:\n  primary:\n    adapter: postgresql\n    host: <%= ENV['H'] %>\n  animals:\n    adapter: mysql2\n";
const named = (name) => BLOCK.replace("users\n", `users\n# Database name: ${name}\n`);

test.each(["connects_to database: { writing: :animals }", "establish_connection :animals"])(
  "%s picks the dump, the adapter and the name",
  (connection) => {
    const repo = generated({
      "config/database.yml": SEVERAL,
      "db/animals_schema.rb": schemaOf(table("dogs")),
      "app/models/animal_record.rb": model("AnimalRecord", `self.abstract_class = true\n  ${connection}`),
      [DOG]: model("Dog", "", "AnimalRecord"),
    });
    expect(repo.read(DOG)).toMatch(/# Database name: animals\n.*:string\(255\)/s);
    expect(repo.read(USER)).toBe(named("primary") + CLASS);
  },
);

test.each([
  ["is absent", {}, "ok"],
  ["leaves it to ERB", { "config/database.yml": `<% if ENV["MANY"] %>\n${SEVERAL}<% end %>\n` }, "ok"],
  ["has one database", { "config/database.yml": "development:\n  adapter: postgresql\n" }, "stale"],
])("a Database name line where database.yml %s", (_, files, status) => {
  expect(app({ ...files, [USER]: named("primary") + CLASS }).statuses("--all")[USER]).toBe(status);
});

test("a model in a database with no dump is skipped", () => {
  const { files } = app({ "config/database.yml": SEVERAL, [DOG]: model("Dog", "establish_connection :animals") }).json(
    "--all",
    DOG,
  );
  expect(files).toMatchObject([{ status: "skipped", reason: "the database animals has no committed dump" }]);
});

test("an engine takes its prefix from isolate_namespace and its schema from the dummy app", () => {
  const repo = emptyRepo().write({
    ...lockfile(),
    "lib/blog/engine.rb": "module Blog\n  class Engine < ::Rails::Engine\n    isolate_namespace Blog\n  end\nend\n",
    "app/models/blog/entry.rb": model("Blog::Entry"),
    "test/dummy/db/schema.rb": schemaOf(table("blog_entries")),
  });
  expect(repo.json("generate").files).toMatchObject([
    { path: "app/models/blog/entry.rb", status: "fixed", table: "blog_entries" },
  ]);
});

test("globs in model_dir and root_dir reach into packs", () => {
  const config = "model_dir: [app/models, 'packs/*/app/models']\nroot_dir: ['', 'packs/*']\n";
  const repo = generated({
    ".annotaterb.yml": config,
    [USER]: null,
    ...under("packs/auth", { [USER]: CLASS, "spec/models/user_spec.rb": "x\n" }),
  });
  expect(repo.read("packs/auth/spec/models/user_spec.rb")).toBe(`${BLOCK}x\n`);
});

test("each app of a monorepo has its own schema, and one that keeps no annotations is left alone", () => {
  const plain = { [SCHEMA]: APP_FILES[SCHEMA], [USER]: CLASS };
  const repo = emptyRepo()
    .commit({ ...under("a", APP_FILES), ...under("b", APP_FILES), ...under("c", plain) })
    .stage(under("b", MIGRATION));
  expect(repo.statuses()).toEqual({ [`b/${USER}`]: "stale" });
  expect(Object.keys(repo.statuses("--all"))).toEqual([`a/${POST}`, `a/${USER}`, `b/${POST}`, `b/${USER}`]);
});

test("with both dumps committed, schema_format decides", () => {
  const sql = { "db/structure.sql": "CREATE TABLE public.users (id bigint PRIMARY KEY, from_sql text);\n" };
  expect(generated(sql).read(USER)).not.toContain("from_sql");
  expect(
    generated({ ...sql, "config/application.rb": "config.active_record.schema_format = :sql\n" }).read(USER),
  ).toContain("from_sql");
});
