// The shortcut that needs the built command. test/quick/properties/ has the others.
import { expect, test } from "vitest";
import { app, BLOCK, model } from "../support/app.mjs";

test("parsing ahead on a second thread changes no finding", () => {
  const sources = [
    (name) => BLOCK + model(name, "", "User"),
    (name) => BLOCK + model(name, "self.ignored_columns = %w[name]", "User"),
    (name) => Buffer.from(`# encoding: Shift_JIS\n${model(name, 'self.table_name = "\x95\x5c"')}`, "latin1"),
    (name) => model(name, "def broken(", "User"),
    (name) => model(name, `${"[".repeat(200)}${"]".repeat(200)}`, "User"),
  ];
  const repo = app(
    Object.fromEntries(
      Array.from({ length: 1000 }, (_, at) => [`app/models/m${at}.rb`, sources[at % 50 < 5 ? at % 5 : 0](`M${at}`)]),
    ),
  );
  // A run over a path has no second thread.
  const [ahead, alone] = [repo.json("--all"), repo.json("--all", "app")];
  expect(ahead).toEqual(alone);
  expect(ahead.summary).toEqual({ ok: 922, stale: 20, skipped: 20, error: 40 });
  expect(ahead.files.find(({ status }) => status === "skipped").table).toBe("表");
});
