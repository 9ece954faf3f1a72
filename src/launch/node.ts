#!/usr/bin/env node
// dist/cli.js. Starts the command from V8's code cache, and lets the first runs of each kind add to that cache.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "./cache-folder.js";
import { canWriteCodeCache, readCodeCache, writeCodeCache } from "./code-cache.js";
import { compileCommand, runCommand } from "./command.js";

/** A digest of dist/command.js. */
declare const SCHEMANOTE_BUILD: string;

const OLDEST_NODE = 20;
const RUNS_OF_EACH_KIND = 2;
const MOST_RUNS = 40;
const FAILED = 2;

// The build writes this file for Node 12, so that an old Node gets this far.
if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
  const advice = `install Node ${OLDEST_NODE} or newer (this one is ${process.execPath})`;
  console.error(`schemanote: Node ${process.versions.node} is too old; ${advice}`);
  process.exit(FAILED);
}

const readFile = (path: string) => readFileSync(join(__dirname, path));
const firstWord = /^[a-z-]+$/.exec(process.argv[2] ?? "")?.[0] ?? "";
// A cache is loaded whole, so a hook's has nothing that only the other commands call.
const purpose = /^(?:-|check$|$)/.test(firstWord) ? "checks" : "others";
const cachePath = join(cacheFolder(__dirname), `${process.version}-${process.platform}-${process.arch}-${purpose}`);
const stored = readCodeCache(cachePath);
const cache = stored?.build === SCHEMANOTE_BUILD ? stored : undefined;
const script = compileCommand(readFile("command.js"), cache?.bytecode);
const earlierRuns = cache && !script.cachedDataRejected ? cache.runs : [];

// Runs of one kind call much the same functions. The flags change when a run comes to parse Ruby.
let kind = firstWord;
let areFlagsUnchanged = true;

function addsToCache(): boolean {
  const isNew = earlierRuns.length < MOST_RUNS && earlierRuns.filter((run) => run === kind).length < RUNS_OF_EACH_KIND;
  return areFlagsUnchanged && isNew && canWriteCodeCache(cachePath);
}

function needsFlagsUnchanged(): boolean {
  kind = `${firstWord} parsing`;
  return (areFlagsUnchanged = addsToCache());
}

process.once("exit", (code) => {
  if (code === FAILED || !addsToCache()) return;
  const runs = [...earlierRuns, kind];
  writeCodeCache(cachePath, { build: SCHEMANOTE_BUILD, runs, bytecode: script.createCachedData() });
});

runCommand(script, __dirname, { path: __filename, readFile, needsFlagsUnchanged });
