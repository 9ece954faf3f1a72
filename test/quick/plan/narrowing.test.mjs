// Each way in which a run does less than read everything. The answers are held against --all elsewhere.
import { expect, test, vi } from "vitest";
import { BLOCK, CLASS, lockfile, MIGRATION, model, POST, SCHEMA, STALE_BLOCK, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const SPEC = "spec/models/user_spec.rb";
const FACTORY = "spec/factories/users.rb";
const RELATED = { [SPEC]: `${BLOCK}x\n`, [FACTORY]: `${BLOCK}x\n`, "spec/models/post_spec.rb": "x\n" };
const touch = (path) => ({ [path]: (text) => `${text}# More.\n` });

/** What the change reaches, and the models whose claims it took to judge the touched files. */
async function workFor(repo) {
  const { producers, change } = await repo.open();
  const [producer] = producers;
  const claimOf = vi.spyOn(producer.claims, "of");
  const reached = await producer.reachOf(change);
  await producer.judge([...change.paths], {});
  return { reached, asked: [...new Set(claimOf.mock.calls.flat())].toSorted() };
}

test.each([
  ["a controller", { "app/controllers/a_controller.rb": "y\n" }, []],
  ["a method of a model", { [USER]: BLOCK + model("User", "def run = 1") }, [USER]],
  ["a method in lib", { "lib/tool.rb": "class Tool\n  def run = 2\nend\n" }, []],
  ["a spec", touch(SPEC), [USER]],
  ["a factory whose block is right", touch(FACTORY), [USER]],
  ["a new spec of no model", { "spec/models/other_spec.rb": "x\n" }, []],
  ["a gem that bears on no block", lockfile({ rack: "3.0.0" }), []],
  ["a migration's own file", { "db/migrate/1_a.rb": "x\n" }, []],
])("a change to %s reads no other model", async (_, change, asked) => {
  const files = {
    ...RELATED,
    "app/controllers/a_controller.rb": "x\n",
    "lib/tool.rb": "class Tool\n  def run = 1\nend\n",
  };
  expect(await workFor(memoryApp(files).stage(change))).toEqual({ reached: [], asked });
});

test("a factory whose block is wrong may be another model's, so every model is read", async () => {
  const { asked } = await workFor(memoryApp(RELATED).stage({ [FACTORY]: `${STALE_BLOCK}x\n` }));
  expect(asked).toContain(POST);
});

test("a factory is claimed by any model of its table", async () => {
  const member = { [USER]: null, "app/models/member.rb": BLOCK + model("Member", 'self.table_name = "users"') };
  expect(
    await memoryApp(member)
      .stage({ [FACTORY]: "x\n" })
      .statuses(),
  ).toEqual({ [FACTORY]: "missing" });
});

test.each([
  ["a migration", MIGRATION],
  ["a macro", { [USER]: BLOCK + model("User", "self.ignored_columns += %w[name]") }],
])("%s reads every model, and reaches the files of those that it alters", async (_, change) => {
  const { reached, asked } = await workFor(memoryApp(RELATED).stage(change));
  expect(reached).toEqual([USER, SPEC, FACTORY]);
  expect(asked).toContain(POST);
});

test("another setup reaches every file", async () => {
  expect((await workFor(memoryApp().stage({ ".annotaterb.yml": "sort: true\n" }))).reached).toBeUndefined();
});

test("a commit of a controller fetches the config alone", async () => {
  const repo = memoryApp({ "config/application.rb": "x\n" }).stage({ "app/controllers/a_controller.rb": "y\n" });
  await repo.check();
  expect(repo.fetches.flat()).not.toContain(SCHEMA);
  expect(repo.fetches.flat()).not.toContain(USER);
});

test.each([3, 30, 400])(
  "a chain of %i base classes outside app/models takes a bounded number of fetches",
  async (length) => {
    const chain = Array.from({ length }, (_, at) => [
      `lib/base${at}.rb`,
      model(`Base${at}`, "self.abstract_class = true", at > 0 && at < 40 ? `Base${at - 1}` : "ApplicationRecord"),
    ]);
    const repo = memoryApp({
      ...Object.fromEntries(chain),
      [USER]: BLOCK + model("User", "", `Base${Math.min(length, 40) - 1}`),
    });
    expect(await repo.stage(touch(USER)).statuses()).toEqual({ [USER]: "ok" });
    expect(repo.fetches.length).toBeLessThanOrEqual(4);
  },
);

test("a block that is exactly right is not read row by row, and any other is", async () => {
  const rowsReadFor = async (block) => {
    const { producers } = await memoryApp({ [USER]: block + CLASS }).open({ all: true });
    const styleFor = vi.spyOn(producers[0].conventions(), "styleFor");
    const [{ verdict }] = await producers[0].judge([USER], {});
    return [verdict.status, styleFor.mock.calls.some(([, existing]) => existing)];
  };
  expect(await rowsReadFor(BLOCK)).toEqual(["ok", false]);
  expect(await rowsReadFor(BLOCK.replace("users", "users "))).toEqual(["ok", true]);
});
