import { expect, test } from "vitest";
import { CLASS, model, POST, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const entry = (name, database, more = "") => `  ${name}:\n    adapter: postgresql\n    database: ${database}\n${more}`;
const development = (...entries) => ({ "config/database.yml": `development:\n${entries.join("")}` });
const MAIN = entry("primary", "yard");
const SOMETIMES = (text) => `<% if ENV["MORE"] %>\n${text}<% end %>\n`;

async function databaseLine(files) {
  const repo = await memoryApp({ [USER]: CLASS, ...files }).fix({ all: true });
  return /Database name: (\w+)/.exec(repo.read(USER))?.[1];
}

test.each([
  ["a setting", [MAIN, entry("old", "old", SOMETIMES("    sslmode: require\n"))], "primary"],
  [
    "printed settings",
    [MAIN, entry("old", "old", "<% %w[a].each do |key| %>\n    <%= key %>\n<% end %>\n")],
    "primary",
  ],
  ["an entry", [MAIN, SOMETIMES(entry("old", "old"))], undefined],
  ["a replica", [MAIN, entry("old", "old", SOMETIMES("    replica: true\n"))], undefined],
])("a new block's database, where ERB decides %s", async (_, entries, name) => {
  expect(await databaseLine(development(...entries))).toBe(name);
});

test("where no database.yml says, a new block names its database if the others do, and an old one stays", async () => {
  const named = { [POST]: (text) => text.replace("posts\n", "posts\n# Database name: primary\n") };
  const repo = await memoryApp({ [USER]: CLASS })
    .commit(named)
    .fix({ all: true });
  expect(repo.read(USER)).toContain("# Database name: primary\n");
  expect(await memoryApp().commit(named).statuses({ all: true })).toEqual({ [POST]: "ok", [USER]: "ok" });
});

test.each([
  ["yard", "yard", "missing"],
  ["<%= ENV['A'] %>", "<%= ENV['A'] %>", "missing"],
  ["<%= ENV['A'] %>", "<%= ENV['B'] %>", "skipped"],
  ["yard", "other", "skipped"],
])("a second connection has the first one's dump only if %s is %s", async (first, second, status) => {
  const user = model("User", "establish_connection :bulk");
  const repo = memoryApp({ ...development(entry("primary", first), entry("bulk", second)), [USER]: user });
  expect((await repo.statuses({ all: true }))[USER]).toBe(status);
});

test.each([
  ["development:\n  pool: <%= 5 %>\n adapter: [\n", [expect.stringMatching(/^config\/database.yml:3: malformed YAML/)]],
  ["<%\n a = 1\n%>\ndevelopment: 5\n", [expect.stringMatching(/^config\/database.yml:4: development must have/)]],
  ["development:\n  <%= settings %>\n   - a\n", []],
  ["development: postgres://localhost/yard\n", []],
])("the notes on %j", async (text, notes) => {
  expect((await memoryApp({ "config/database.yml": text }).check({ all: true })).notes).toEqual(notes);
});
