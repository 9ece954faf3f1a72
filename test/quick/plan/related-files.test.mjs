// Files whose block is another file's model's, or no model's.
import { describe, expect, test, vi } from "vitest";
import { plan } from "../../../src/plan/plan.ts";
import {
  BLOCK,
  CLASS,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  schemaOf,
  STALE_BLOCK,
  table,
  USER,
} from "../../support/app.mjs";
import { linkTo, memoryApp } from "../../support/memory.mjs";

const all = { all: true };
const FACTORY = "spec/factories/users.rb";
const CHECKING = { ".schemanote.yml": "unclaimed: check\n" };
const HIDES = "self.ignored_columns += %w[name]";
const blockOf = (name) => BLOCK.replace("users", name);

/** The staged run's statuses, and whether it took every model to reach them. */
async function stagedWork(repo) {
  const { producers, ...request } = await repo.open();
  const readAll = vi.spyOn(producers[0].claimants, "all");
  const { verdicts } = await plan(producers, { ...request, paths: [] });
  return [Object.fromEntries(verdicts.map(({ path, status }) => [path, status])), readAll.mock.calls.length > 0];
}

describe("in an app whose factories have no blocks", () => {
  const NAMES = ["Ant", "Bee", "Cat"];
  const files = {
    ".annotaterb.yml": null,
    [SCHEMA]: schemaOf(...["ants", "bees", "cats", "posts", "users"].map((name) => table(name))),
  };
  for (const name of NAMES) {
    const word = name.toLowerCase();
    files[`app/models/${word}.rb`] = blockOf(`${word}s`) + model(name);
    files[`spec/factories/${word}s.rb`] = "x\n";
  }
  const member = { [USER]: null, "app/models/member.rb": BLOCK + model("Member", 'self.table_name = "users"') };

  test("a new factory gets none, and no other model is read for it", async () => {
    expect(await stagedWork(memoryApp({ ...files, ...member }).stage({ [FACTORY]: "x\n" }))).toEqual([{}, false]);
  });

  test.each([
    ["has a block", STALE_BLOCK, "stale"],
    ["is a link", linkTo("ants.rb"), "skipped"],
  ])("one that %s is still judged", async (_, content, status) => {
    expect(
      await memoryApp({ ...files, ...member })
        .stage({ [FACTORY]: content })
        .statuses(),
    ).toEqual({ [FACTORY]: status });
  });
});

test("a stale spec, or a stale model, takes no look at the models of other names", async () => {
  const spec = "spec/models/user_spec.rb";
  const repo = memoryApp().stage({ [spec]: STALE_BLOCK, [USER]: STALE_BLOCK + CLASS });
  expect(await stagedWork(repo)).toEqual([{ [USER]: "stale", [spec]: "stale" }, false]);
});

test("a staged run writes the block that a whole run would, where two model files have one name", async () => {
  const spec = "spec/models/user_spec.rb";
  const files = {
    ".annotaterb.yml": "model_dir: [lib/models, app/models]\n",
    "lib/models/user.rb": model("User", 'self.table_name = "posts"'),
  };
  const [staged, whole] = [memoryApp(files).stage({ [spec]: "x\n" }), memoryApp({ ...files, [spec]: "x\n" })];
  expect((await staged.fix()).read(spec)).toBe((await whole.fix(all)).read(spec));
});

test("a factory is not orphaned while another of its models only cannot be checked", async () => {
  const files = { "app/models/member.rb": `${BLOCK}(`, [FACTORY]: BLOCK };
  const statuses = await memoryApp(files)
    .stage({ [SCHEMA]: schemaOf(table("posts")) })
    .statuses();
  expect([statuses[USER], statuses[FACTORY]]).toEqual(["orphaned", "skipped"]);
});

test("a dropped table orphans no text that only looks like a block", async () => {
  const repo = memoryApp({ [USER]: `${CLASS}<<A\n${BLOCK}A\n` }).stage({ [SCHEMA]: schemaOf(table("posts")) });
  expect(await repo.statuses()).toEqual({ [USER]: "skipped" });
});

test("a broken dump outside db/ ends the run, and is no model's fault", async () => {
  const repo = memoryApp({
    ".schemanote.yml": "schema_path: lib/tables.rb\n",
    "lib/tables.rb": "(",
    "db/cache_schema.rb": schemaOf(),
  });
  await expect(repo.check(all)).rejects.toThrow("lib/tables.rb:1: syntax");
  await expect(memoryApp({ [SCHEMA]: "(" }).check(all)).rejects.toThrow("db/schema.rb:1: syntax");
});

test("a model that is broken in another way than before is listed", async () => {
  const base = "app/models/base.rb";
  const abstractOn = (parent) => ({ [base]: model("Base", "self.abstract_class = true", parent) });
  const repo = memoryApp({
    "app/models/one.rb": "class One <",
    "app/models/two.rb": "class Two\n",
    ...abstractOn("One"),
    [USER]: BLOCK + model("User", "", "Base"),
  });
  expect(await repo.stage(abstractOn("Two")).statuses({ paths: [USER] })).toEqual({ "app/models/two.rb": "error" });
});

describe("under unclaimed: check", () => {
  const odd = { ...CHECKING, "lib/odd.rb": `${BLOCK}x\n` };

  test("a block is checked once, at its real path, and only in a Ruby or YAML file", async () => {
    const links = { "lib/link.rb": linkTo("odd.rb"), also: linkTo("lib"), "lib/a.yml.example": BLOCK };
    const repo = memoryApp(CHECKING).stage({ ...odd, ...links });
    expect(await repo.statuses()).toEqual({ "lib/odd.rb": "ok" });
    expect(await repo.statuses(all)).toEqual({ [POST]: "ok", [USER]: "ok", "lib/odd.rb": "ok" });
  });

  test("a block beside a syntax error is reported, not passed over", async () => {
    expect((await memoryApp({ ...odd, "lib/odd.rb": `${BLOCK}(` }).statuses(all))["lib/odd.rb"]).toBe("error");
  });

  test("a dropped table orphans the block that names it, though it has no model", async () => {
    const repo = memoryApp({ ...odd, [USER]: null }).stage({ [SCHEMA]: schemaOf(table("posts")) });
    expect(await repo.statuses()).toEqual({ "lib/odd.rb": "orphaned" });
  });

  test("a change that alters no model reaches no other file", async () => {
    const { producers, change } = await memoryApp(odd)
      .stage({ [USER]: (text) => `${text}\n` })
      .open();
    expect(await producers[0].reachOf(change)).toEqual([]);
  });

  test.each([
    ["lib/tool.rb", []],
    ["app/models/concerns/hiding.rb", [USER, "lib/odd.rb"]],
  ])("%s as an argument stands for %j", async (path, files) => {
    const code = {
      "lib/tool.rb": "",
      "app/models/concerns/hiding.rb": `module Hiding\n  included { ${HIDES} }\nend\n`,
    };
    const repo = memoryApp({ ...odd, ...code, [USER]: model("User", "include Hiding") });
    expect(Object.keys(await repo.statuses({ ...all, paths: [path] }))).toEqual(files);
  });
});

test("a config among other arguments still stands for every file, and so does a base class beside a dump", async () => {
  const repo = memoryApp({ "lib/tool.rb": "", "db/cache_schema.rb": schemaOf(), ...MIGRATION });
  for (const paths of [
    ["lib/tool.rb", ".annotaterb.yml"],
    ["app/models/application_record.rb", "db/cache_schema.rb"],
  ])
    expect(await repo.statuses({ ...all, paths })).toEqual({ [POST]: "ok", [USER]: "stale" });
});

test("each file counts once, though a fetch interrupts the run", async () => {
  const { producers, ...request } = await memoryApp({
    "lib/base.rb": model("Base", "self.abstract_class = true"),
    [POST]: blockOf("posts") + model("Post", "", "Base"),
  })
    .stage({ [FACTORY]: STALE_BLOCK, "lib/tool.rb": "" })
    .open();
  const counts = { due: 0, done: 0 };
  const progress = { expect: (steps) => (counts.due += steps), step: () => counts.done++ };
  await producers[0].judge([...request.change.paths], { progress });
  expect(counts).toEqual({ due: 1, done: 1 });
});
