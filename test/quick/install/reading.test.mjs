// How hooks and configs are read, with no repository.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseConfig } from "../../../src/install/config-values.ts";
import { modeOf } from "../../../src/install/entry.ts";
import { commandLine, scriptLine, searchingLines } from "../../../src/install/launch.ts";
import { findOwnJob, readJob } from "../../../src/install/managers/lefthook-jobs.ts";
import { withoutMarked } from "../../../src/install/marked-lines.ts";
import { findEarlyEnd, placeForEntry } from "../../../src/install/shell/flow.ts";
import { scratchFolder } from "../../support/app.mjs";

test.each([
  ["schemanote", "check"],
  ["npx --no schemanote --fix", "fix"],
  ["cd api && bundle exec schemanote check --strict", "check"],
  ["command -v schemanote >/dev/null && schemanote --fix", "fix"],
  ["sh -c 'schemanote post-commit'", "post-commit"],
  ["node tools/schemanote/dist/cli.js --fix", "fix"],
  ["schemanote check # or --fix", "check"],
  ["# schemanote --fix", undefined],
  ["echo run schemanote --fix", undefined],
  ["schemanote generate", undefined],
  ["cat .schemanote.yml", undefined],
  ["if ! command -v schemanote; then", undefined],
])("%j makes schemanote do %s", (command, mode) => {
  expect(modeOf(command)).toBe(mode);
});

test.each([
  { from: "project", binFolder: "web/node_modules/.bin" },
  { from: "PATH" },
  { from: "setting" },
  { from: "gem", gemfile: "Gemfile" },
])("every form of an entry from $from is recognised", (launch) => {
  const forms = (word) => [
    commandLine(launch, word),
    scriptLine(launch, word),
    searchingLines({ launch, needsNode: true }, word).join("\n"),
  ];
  expect(["check", "--fix"].map((word) => forms(word).map(modeOf))).toEqual([
    Array(3).fill("check"),
    Array(3).fill("fix"),
  ]);
  expect(commandLine(launch, "--fix")).not.toMatch(/["'\n]/);
});

function scriptBeside(files) {
  const root = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  return { root, file: join(root, "pre-commit") };
}

const HELPERS = {
  "env.sh": "export A=1\ndie() { exit 1; }\n",
  "run.sh": "work\nexit $?\n",
  "outer.sh": ". ./run.sh\n",
};

test.each([
  ["exit 0", true],
  ["work; exit", true],
  ["A=1 exec other", true],
  ["if a; then\n  b\nfi\nexit 0", true],
  ['. "$(dirname -- "$0")/run.sh"', true],
  ["source ${0%/*}/outer.sh", true],
  ['[ -n "$CI" ] && exit 0', false],
  ["a ||\n  exit 0", false],
  ["if a; then\n  exit 0\nfi", false],
  ['. "$TOOLS/unknown.sh"', false],
  ["a || exit 1", undefined],
  ["exec 1>&2", undefined],
  ["# exit", undefined],
  [". ./env.sh", undefined],
  ['[ -s "$NVM_DIR/nvm.sh" ] && \\. "$NVM_DIR/nvm.sh"', undefined],
])("whether %j is likely to end a hook: %s", (text, isLikely) => {
  expect(findEarlyEnd(text.split("\n"), scriptBeside(HELPERS))?.isLikely).toBe(isLikely);
});

test.each([
  ["#!/bin/sh\nexport A=1\n. ./env.sh\n|# Lint.\nlint"],
  ['#!/bin/sh\n. "$(dirname "$0")/_/husky.sh"\n|lint'],
  ["#!/bin/sh\n|. ./run.sh"],
  ['#!/bin/sh\n|. "$TOOLS/unknown.sh"'],
  ['#!/bin/sh\n|export A="one\ntwo"'],
  ["#!/bin/sh\n|set -e; exec other"],
  ["#!/bin/sh\n|export A=1 &&\n  lint"],
])("our lines go at the bar in %j", (text) => {
  const lines = text.split("\n");
  const plain = lines.map((line) => line.replace(/^\|/, ""));
  expect(placeForEntry(plain, scriptBeside(HELPERS))).toBe(lines.findIndex((line) => line.startsWith("|")));
});

test("an opening mark that has lost its end takes none of the user's lines", () => {
  const [opening, closing] = ["# schemanote: begin", "# schemanote: end"];
  expect(withoutMarked([opening, "theirs", opening, "ours", closing])).toEqual([opening, "theirs"]);
});

test("JSON with comments is read, and what looks like one in a string stays", () => {
  expect(parseConfig('// a\n{ "b": "c // d,}", /* e */ "f": [1,], }', "a.jsonc")).toEqual({ b: "c // d,}", f: [1] });
});

const JOB = { name: "notes", run: "schemanote" };

test.each([
  [{ skip: ["merge", "rebase", { ref: "release/*" }], jobs: [JOB] }, []],
  [{ only: [{ ref: "main" }], jobs: [JOB] }, []],
  [{ skip: true, jobs: [JOB] }, ["skip"]],
  [{ jobs: [{ ...JOB, only: [{ ref: "topic" }] }] }, ["only"]],
  [{ exclude_tags: ["slow"], commands: { a: { ...JOB, tags: "rails slow" } } }, ["exclude_tags"]],
  [{ exclude_tags: ["notes"], jobs: [JOB] }, ["exclude_tags"]],
  [{ jobs: [{ glob: "*.rb", group: { jobs: [JOB] } }] }, ["glob"]],
  [{ files: "git diff", exclude: ["db/*"], jobs: [JOB] }, ["files", "exclude"]],
  [{ exclude: ["db/*"], jobs: [{ run: "schemanote # {files}", files: "echo lefthook.yml" }] }, []],
  [{ exclude: ["*.yml"], jobs: [{ run: "schemanote # {files}", files: "echo lefthook.yml" }] }, ["exclude"]],
])("lefthook's %j is switched off by %j", (hook, keys) => {
  const { problems } = readJob(findOwnJob({ "pre-commit": hook }, "pre-commit"), "main", "lefthook.yml");
  expect(problems.map(({ what }) => what.split('"')[1])).toEqual(keys);
});

test("a condition that is a command is reported as not tried", () => {
  const job = findOwnJob({ "pre-commit": { skip: [{ run: "test -f x" }], jobs: [JOB] } }, "pre-commit");
  expect(readJob(job, "main", "lefthook.yml")).toEqual({ problems: [], notes: [expect.stringContaining("not tried")] });
});
