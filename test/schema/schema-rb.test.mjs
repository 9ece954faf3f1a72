import { expect, test } from "vitest";
import {
  app,
  BLOCK,
  CLASS,
  generated,
  lockfile,
  POST,
  SCHEMA,
  schemaOf,
  table,
  USER,
  userWith,
} from "../support/app.mjs";

test.each([
  ['t.vector "v", limit: 3', "v  :vector(3)"],
  ['t.citext "v", default: "a"', 'v  :citext           default("a")'],
  ['t.geography "v", limit: { srid: 4326, type: "st_point", geographic: true }', "v  :geography        point, 4326"],
  ['t.date "v", default: "0000-01-01"', "v  :date             default(Thu, 01 Jan 0000)"],
  ['t.datetime "v", default: -> { "now()" }', "v  :datetime"],
  ['t.float "v", default: 1.0e-07', "v  :float            default(1.0e-07)"],
])("%s", (line, row) => {
  expect(/^# {2}(v.*)/m.exec(userWith([line]))?.[1]).toBe(row);
});

test("a default's fraction of a second, which the dump leaves out, is kept", () => {
  const repo = generated({ [SCHEMA]: schemaOf(table("users", ['t.datetime "at", default: "2021-03-04 05:06:07"'])) });
  const statusWith = (time) =>
    repo.write({ [USER]: (text) => text.replace(/05:06:\S+/, time) }).statuses("generate", "--dry-run")[USER];
  expect(["05:06:07.250000000", "05:06:08.000000000"].map(statusWith)).toEqual(["ok", "stale"]);
});

test("the app's datetime_type renames timestamps", () => {
  const files = {
    "config/initializers/pg.rb": "ActiveRecord::ConnectionAdapters::PostgreSQLAdapter.datetime_type = :timestamptz\n",
  };
  expect(userWith(['t.datetime "a"', 't.timestamp "b"'], files)).toMatch(/a {2}:datetime\n# {2}b {2}:timestamp\n/);
});

test("an unknown statement is passed over, and a table in a heredoc is not read", () => {
  const others = `  create_function :f, sql_definition: <<-'SQL'\n${table("users", ['t.string "wrong"'])}  SQL\n  create_trigger("t").on("users").after(:insert) { "x" }\n`;
  expect(generated({ [SCHEMA]: schemaOf(table("users"), others), [USER]: CLASS }).read(USER)).toBe(BLOCK + CLASS);
});

test.each([
  [table("users", ['t.string "name", sparkle: true']), 'unknown option "sparkle"'],
  [table("users", ['t.string "name", default: "#{1}", comment: "a" "b"']), "a default is not a literal"],
  [table("users", ['t.hologram "name"']), 'unknown column type "hologram"'],
  ['  create_view "users", version: 1\n', "the dump does not have its query"],
  ['# Could not dump table "users" because of following StandardError\n', "Rails could not dump it"],
])("%j skips only that table", (statement, reason) => {
  expect(app({ [SCHEMA]: schemaOf(table("posts"), statement) }).json("--all").files).toMatchObject([
    { path: POST, status: "ok" },
    { path: USER, status: "skipped", reason: expect.stringContaining(reason) },
  ]);
});

test("before Rails 5.1 the implicit key is an integer, and indexes stand at the top level", () => {
  const schema = schemaOf(table("users"), '  add_index "users", ["name"], name: "by_name", using: :btree\n').replace(
    "[7.2]",
    "",
  );
  expect(generated({ ...lockfile({ activerecord: "5.0.7" }), [SCHEMA]: schema }).read(USER)).toMatch(
    /id {3}:integer.*by_name {2}\(name\)\n/s,
  );
});

test("a generated key's full name is kept, since a renamed table keeps the old one", () => {
  const repo = generated({
    [SCHEMA]: schemaOf(table("users", ['t.bigint "post_id"']), '  add_foreign_key "users", "posts"\n'),
    ".annotaterb.yml": "show_complete_foreign_keys: true\n",
  });
  expect(repo.read(USER)).toMatch(/fk_rails_[\da-f]{10} {2}\(post_id => posts.id\)/);
  repo.write({ [USER]: (text) => text.replace(/fk_rails_\w+/, "fk_rails_0123456789") });
  expect(repo.statuses("generate", USER)).toEqual({ [USER]: "ok" });
});
