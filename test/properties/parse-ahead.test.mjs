// The second thread, against the main one.
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { app, BLOCK, MIGRATION, model, scratchFolder } from "../support/app.mjs";
import { loadBundled } from "../support/bundle.mjs";

const SOURCES = [
  (name) => BLOCK + model(name, "", "User"),
  (name) => BLOCK + model(name, "self.ignored_columns = %w[name]", "User"),
  (name) => Buffer.from(`# encoding: Shift_JIS\n${model(name, 'self.table_name = "\x95\x5c"')}`, "latin1"),
  (name) => model(name, "def broken(", "User"),
  (name) => model(name, `${"[".repeat(200)}${"]".repeat(200)}`, "User"),
];
const modelsOf = (length) =>
  Object.fromEntries(
    Array.from({ length }, (_, at) => [`app/models/m${at}.rb`, SOURCES[at % 50 < 5 ? at % 5 : 0](`M${at}`)]),
  );

test.skipIf(availableParallelism() < 2)("the thread really parses, and gives what the main one would", async () => {
  const { startParsingAhead, takeParsedAhead, serializeParse } = loadBundled(
    "test/support/parsers.mjs",
    scratchFolder(),
  );
  const sources = Object.values(modelsOf(250)).map((text) => Buffer.from(text));
  // The thread works in order, so once it has done one of these it has done all the others.
  const markers = Array.from({ length: 600 }, () => Buffer.from("x\n"));
  startParsingAhead(sources.length)([...sources, ...markers]);
  while (markers.length > 0 && !takeParsedAhead(markers.pop())) await sleep(100);
  const taken = sources.map(takeParsedAhead);
  expect(taken.filter(Boolean)).toHaveLength(245);
  expect(taken).toEqual(sources.map(serializeParse));
});

test("a run with the thread has the findings of one without", () => {
  const repo = app(modelsOf(1000));
  // A run over a path has no second thread.
  const [ahead, alone] = [repo.json("--all"), repo.json("--all", "app")];
  expect(ahead).toEqual(alone);
  expect(ahead.summary).toEqual({ ok: 922, stale: 20, skipped: 20, error: 40 });
  expect(ahead.files.find(({ status }) => status === "skipped").table).toBe("表");
});

test("a migration that also deletes a model is not handed to the thread as a file", () => {
  const models = Array.from({ length: 250 }, (_, at) => [`app/models/m${at}.rb`, `class M${at}\nend\n`]);
  const repo = app(Object.fromEntries(models)).stage({ ...MIGRATION, "app/models/m7.rb": null });
  expect(repo.statuses()).toEqual({ "app/models/user.rb": "stale" });
});
