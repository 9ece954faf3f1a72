import { expect, test } from "vitest";
import { attempt, tolerating, unlessBroken } from "../../../src/errors.ts";
import { gathering, need, NotLoaded, reading } from "../../../src/git/reading.ts";
import { RecordingSnapshot } from "../../../src/git/recording.ts";
import { partOf, withContents } from "../../../src/git/snapshot.ts";
import { MemoryRepo } from "../../support/memory.mjs";

const FILES = { "a.rb": "b.rb", "b.rb": "c.rb", "c.rb": "end" };
const PATHS = Object.keys(FILES);

async function opened(files = FILES) {
  const repo = new MemoryRepo().commit(files);
  return { snapshot: await repo.snapshot(), fetches: repo.fetches };
}

test("a blob that is not loaded is never taken for bad input", async () => {
  const { snapshot } = await opened();
  const read = () => snapshot.read("a.rb");
  expect(() => attempt(read)).toThrow(NotLoaded);
  expect(() => unlessBroken(read)).toThrow("a.rb was read before it was loaded");
  await expect(tolerating(async () => read())).rejects.toThrow(NotLoaded);
});

test("reading fetches what the work finds missing, with what is likely next", async () => {
  const follow = (snapshot) => () => PATHS.reduce((path) => snapshot.read(path).toString(), "a.rb");
  const [plain, guessing] = [await opened(), await opened()];
  expect(await reading(plain.snapshot, follow(plain.snapshot))).toBe("end");
  expect(await reading(guessing.snapshot, follow(guessing.snapshot), () => ["b.rb"])).toBe("end");
  expect([plain.fetches, guessing.fetches]).toEqual([
    [["a.rb"], ["b.rb"], ["c.rb"]],
    [["a.rb", "b.rb"], ["c.rb"]],
  ]);
});

test.each([
  ["need", (snapshot) => need(snapshot, PATHS)],
  ["gathering", (snapshot) => gathering(PATHS, (path) => snapshot.read(path))],
])("%s asks for all its files in one batch", async (_, work) => {
  const { snapshot, fetches } = await opened();
  await reading(snapshot, () => work(snapshot));
  expect(fetches).toEqual([PATHS]);
});

test("a fetch that brings nothing ends the run, and so does any other error", async () => {
  const { snapshot } = await opened();
  snapshot.load = async () => {};
  await expect(reading(snapshot, () => snapshot.read("a.rb"))).rejects.toThrow(NotLoaded);
  await expect(reading(snapshot, () => gathering([1], () => snapshot.read("none.rb")))).rejects.toThrow(
    "not in the snapshot",
  );
});

test("a part of a snapshot shows and reads only its own files", async () => {
  const { snapshot } = await opened();
  await snapshot.load(PATHS);
  const part = partOf(snapshot, ["b.rb", "none.rb", "a.rb"]);
  expect([part.paths, part.has("c.rb"), `${part.read("a.rb")}`]).toEqual([["a.rb", "b.rb"], false, "b.rb"]);
  expect(() => part.read("c.rb")).toThrow("not among the files");
});

test("a snapshot with other contents reads and searches them", async () => {
  const edited = withContents((await opened()).snapshot, new Map([["a.rb", Buffer.from("end")]]));
  expect([`${edited.read("a.rb")}`, await edited.search("end")]).toEqual(["end", ["c.rb", "a.rb"]]);
});

test.each([
  ["read", (it) => it.read("a.rb"), ["edit a", "delete a"]],
  ["reserved", (it) => it.reserve(["a.rb"]), ["edit a", "delete a"]],
  ["looked for", (it) => [it.has("a.rb"), it.has("new.rb")], ["delete a", "add"]],
  ["asked about links", (it) => it.isLink("b.rb"), ["link b"]],
  ["listed", (it) => it.paths, ["delete a", "add", "link b"]],
])("what was %s says which changes could alter the work", async (_, work, altering) => {
  const changes = {
    "edit a": { "a.rb": "x" },
    "delete a": { "a.rb": null },
    add: { "new.rb": "" },
    "link b": { "b.rb": { link: "c.rb" } },
  };
  const { snapshot } = await opened();
  const recording = new RecordingSnapshot(snapshot);
  await reading(snapshot, () => work(recording));
  const seen = [];
  for (const [name, change] of Object.entries(changes))
    if (recording.couldDifferIn((await opened({ ...FILES, ...change })).snapshot, Object.keys(change))) seen.push(name);
  expect(seen).toEqual(altering);
});

test("a recording lists what was read or reserved, and not what was looked for", async () => {
  const { snapshot } = await opened();
  const recording = new RecordingSnapshot(snapshot);
  await reading(snapshot, () => [recording.read("a.rb"), recording.has("b.rb"), recording.reserve(["c.rb"])]);
  expect(recording.filesRead).toEqual(["a.rb", "c.rb"]);
});

test("a fetch that brings only some of the files ends the run at once", async () => {
  const { snapshot } = await opened();
  const load = snapshot.load.bind(snapshot);
  snapshot.load = (paths) => load(paths.slice(0, 1));
  await expect(reading(snapshot, () => need(snapshot, PATHS))).rejects.toMatchObject({ name: "NotLoaded" });
});
