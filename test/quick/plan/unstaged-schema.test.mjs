// Blocks that are staged without the migration that wrote them.
import { expect, test } from "vitest";
import { allowForUnstagedSchema } from "../../../src/plan/unstaged-schema.ts";
import {
  APP_FILES,
  BLOCK,
  CLASS,
  MIGRATED_BLOCK,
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

const AHEAD = { [USER]: MIGRATED_BLOCK + CLASS };

/** By path, the verdicts of a whole run, before and after a look at the `working` files. */
async function verdictsOf(files, working) {
  const repo = memoryApp(files);
  const { verdicts } = await repo.plan({ all: true });
  const { producers, snapshot } = await repo.open({ all: true });
  const asked = [];
  const readWorking = (path) => asked.push(path) && (path in working ? Buffer.from(working[path]) : undefined);
  const allowed = await allowForUnstagedSchema(producers[0], snapshot, verdicts, readWorking);
  const [plain, seen] = [verdicts, allowed].map((list) => Object.fromEntries(list.map((it) => [it.path, it])));
  return { plain, seen, asked };
}

const applied = (verdict, text) => `${verdict.applyTo(Buffer.from(text))}`;

test("a block that is right for the working schema is stale, with the reason, and its working copy is spared", async () => {
  const { plain, seen } = await verdictsOf({ ...AHEAD, [POST]: model("Post") }, MIGRATION);
  expect(seen[USER]).toMatchObject({
    status: "stale",
    after: Buffer.from(BLOCK + CLASS),
    reason: "the block matches a change to db/schema.rb that is not staged; stage it with git add db/schema.rb",
  });
  expect(applied(seen[USER], `${AHEAD[USER]}x\n`)).toBe(`${AHEAD[USER]}x\n`);
  expect(applied(seen[USER], STALE_BLOCK + CLASS)).toBe(BLOCK + CLASS);
  expect(seen[POST]).toBe(plain[POST]);
});

test("a block that is right for neither gets no such reason, but a working copy that is ahead is spared", async () => {
  const { seen } = await verdictsOf({ [USER]: STALE_BLOCK + CLASS }, MIGRATION);
  expect(seen[USER].reason).toBeUndefined();
  expect(applied(seen[USER], AHEAD[USER])).toBe(AHEAD[USER]);
});

test("the advice names each dump that has unstaged changes, by its real path", async () => {
  const [dogs, cats] = ["dogs", "cats"].map((name) => schemaOf(table(name)));
  const files = {
    ...AHEAD,
    [SCHEMA]: null,
    db: linkTo("dumps"),
    "dumps/schema.rb": APP_FILES[SCHEMA],
    "dumps/a_schema.rb": dogs,
    "dumps/b_schema.rb": dogs,
    "dumps/c_schema.rb": dogs,
  };
  const working = {
    "dumps/schema.rb": MIGRATION[SCHEMA],
    "dumps/a_schema.rb": cats,
    "dumps/b_schema.rb": dogs,
    "dumps/c_schema.rb": dogs.replaceAll("\n", "\r\n"),
  };
  expect((await verdictsOf(files, working)).seen[USER].reason).toContain(
    "a change to dumps/schema.rb, dumps/a_schema.rb that",
  );
});

test.each([
  ["is the staged one", { [SCHEMA]: APP_FILES[SCHEMA] }],
  ["is deleted", {}],
  ["is broken", { [SCHEMA]: "(" }],
  ["lacks the table", { [SCHEMA]: schemaOf(table("posts")) }],
])("nothing changes where the working schema %s", async (_, working) => {
  const { plain, seen } = await verdictsOf(AHEAD, working);
  expect(seen[USER]).toBe(plain[USER]);
});

test("the working tree is not read where no block is stale", async () => {
  expect((await verdictsOf({ [POST]: model("Post") }, MIGRATION)).asked).toEqual([]);
});
