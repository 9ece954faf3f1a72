// How a hook gets to the gem's executable. Its path differs with each machine and version, and only Ruby knows it.
// So a few lines of shell ask Ruby once, keep the answer in the git folder, and ask again when the version changes.
import { rmSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { SchemanoteError } from "../errors.js";
import { changing, editText, readText, removeIfEmpty } from "./files.js";
import { shellQuoted } from "./shell/quote.js";

/** The committed script that a manager's entry runs. */
export const LAUNCHER = "bin/schemanote-hook";
/** In the git folder: the executable's path, and the versions that it was found for. */
export const ANSWER_FILE = "schemanote-gem";
/** Set to keep the lines from writing the answer down. */
export const READ_ONLY_VARIABLE = "SCHEMANOTE_READ_ONLY";

const HEADER = "# Made by `schemanote install`. Commit it: git hooks run the schemanote gem's executable through it.";
const ASK = `ruby -e 'require "schemanote"; print Schemanote.executable'`;

/** They end in `exec`. `gemfile` is from the repository root, and need not exist. */
export function gemLines(gemfile: string, args: string): string[] {
  const lockfile = shellQuoted(gemfile.endsWith("gems.rb") ? gemfile.replace(/rb$/, "locked") : `${gemfile}.lock`);
  return [
    "# Ruby is asked where the executable is only when the gem's locked or installed versions change.",
    `gemfile=${shellQuoted(gemfile)}`,
    `if [ -d .git ]; then answer=.git/${ANSWER_FILE}; else answer=$(git rev-parse --git-path ${ANSWER_FILE}); fi`,
    "exe='' known=''",
    `if [ -f "$answer" ]; then { read -r exe; read -r known; } <"$answer"; fi`,
    "versions() {",
    `  echo $(grep -sE '^(    schemanote \\(|  revision: )' ${lockfile}) "\${exe%/schemanote-[0-9]*}"/schemanote-[0-9]*`,
    "}",
    `if [ ! -x "$exe" ] || [ "$known" != "$(versions)" ]; then`,
    `  if grep -sq '^    schemanote (' ${lockfile}; then`,
    "    exe=$(",
    "      unset GIT_DIR GIT_INDEX_FILE BUNDLE_LOCKFILE",
    `      export BUNDLE_GEMFILE="$PWD/$gemfile"`,
    `      cd ${shellQuoted(`./${posix.dirname(gemfile)}`.replace(/\/\.$/, ""))} && bundle exec ${ASK} | tail -n 1`,
    "    )",
    "  else",
    `    exe=$(${ASK} 2>/dev/null || echo "$exe")`,
    "  fi",
    `  [ -x "$exe" ] ||`,
    `    { echo "schemanote: the gem was not found. Run bundle install, or skip hooks once with git commit --no-verify." >&2; exit 2; }`,
    `  [ -n "\${${READ_ONLY_VARIABLE}-}" ] || printf '%s\\n%s\\n' "$exe" "$(versions)" >"$answer"`,
    "fi",
    `exec "$exe" ${args}`,
  ];
}

export function gemfileIn(script: string): string | undefined {
  const word = /^\s*gemfile=(.+?)\r?$/m.exec(script)?.[1];
  return word?.replace(/^'(.*)'$/, "$1").replaceAll("'\\''", "'");
}

export function writeLauncher(root: string, gemfile: string): string | undefined {
  const script = ["#!/bin/sh", HEADER, ...gemLines(gemfile, '"$@"'), ""].join("\n");
  const replace = (text: string) => {
    if (text === "" || text.includes(HEADER)) return text.replaceAll("\r\n", "\n") === script ? text : script;
    throw new SchemanoteError("schemanote did not write this file, and needs its name; rename it", { path: LAUNCHER });
  };
  return editText(join(root, LAUNCHER), replace, 0o755);
}

export function removeLauncher(root: string): boolean {
  const file = join(root, LAUNCHER);
  if (!readText(file)?.includes(HEADER)) return false;
  changing(file, () => rmSync(file));
  removeIfEmpty(dirname(file));
  return true;
}
