import { expect, test } from "vitest";
import { app, BLOCK, model, SCHEMA, schemaOf, table } from "../support/app.mjs";
import { Repo } from "../support/repo.mjs";

const NAMES = Array.from("abcdefghijklmnopqrst", (letter) => `${letter}_item`);

test("a blobless clone fetches its blobs together, and once", () => {
  const origin = app({
    [SCHEMA]: schemaOf(table("posts"), table("users"), ...NAMES.map((name) => table(`${name}s`))),
    ...Object.fromEntries(
      NAMES.map((name) => [
        `app/models/${name}.rb`,
        BLOCK.replace("users", `${name}s`) + model(`${name[0].toUpperCase()}Item`),
      ]),
    ),
  });
  origin.git("config", "uploadpack.allowFilter", "true");
  origin.git("clone", "--quiet", "--filter=blob:none", "--no-checkout", `file://${origin.root}`, "../clone");
  const clone = new Repo(origin.path("../clone"), { init: false });
  const check = () => {
    const env = { GIT_TRACE: clone.write({ "../trace": "" }).path("../trace") };
    const { stdout } = clone.runWith({ env }, "--rev", "HEAD", "--format", "json");
    return {
      ...JSON.parse(stdout).summary,
      fetches: clone.read("../trace").match(/built-in: git fetch/g)?.length ?? 0,
    };
  };
  const { ok, fetches } = check();
  expect(ok).toBe(22);
  expect(fetches).toBeGreaterThan(0);
  expect(fetches).toBeLessThan(5);
  expect(check()).toEqual({ ok: 22, fetches: 0 });
});
