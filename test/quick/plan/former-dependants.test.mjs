import { expect, test } from "vitest";
import { BLOCK, model, SCHEMA, schemaOf, table, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

test("a model as an argument stands for the file that its change leaves to another model", async () => {
  const factory = "spec/factories/people.rb";
  const on = (name, body = "") => model(name, `self.table_name = "people"\n  ${body}`);
  const repo = memoryApp({
    [SCHEMA]: schemaOf(table("people"), table("posts"), table("users")),
    "app/models/member.rb": on("Member", "self.ignored_columns += %w[name]"),
    [USER]: on("User"),
    [factory]: "x\n",
  });
  (await repo.fix({ all: true })).commit().stage({ [USER]: BLOCK + model("User") });
  expect(await repo.statuses({ paths: [USER] })).toEqual({ [USER]: "ok", [factory]: "stale" });
});
