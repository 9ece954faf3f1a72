// Recognises a command that runs schemanote, whoever wrote it, and tries those that `install` writes.
import { join } from "node:path";
import { isFile, readText } from "./files.js";
import { gemfileIn, LAUNCHER, READ_ONLY_VARIABLE } from "./gem-launcher.js";
import { commandLine, PATH_SETTING, searchingLines } from "./launch.js";
import { commitEnvironment, findShell, runProgram, type Outcome } from "./programs.js";

// The command word, as a path or a variable, and then its arguments.
const CALL = /(?:^|[\s/"'$])schemanote(?:-hook|\.exe|\.cmd|\/dist\/cli\.js)?["']?(?=$|[\s'])(?<args>[^|&;\n#]*)$/;
const NO_CALL = /^\s*(?:echo|printf|test|\[|(?:if )?!? ?(?:command -v|which|type|hash|grep))\s/;
const OTHER_COMMANDS =
  /^(?:generate|remove|resolve|explain|docs|install|uninstall|doctor|init|help|version|--version)\b/;

export type Mode = "check" | "fix" | "post-commit";

/** What the shell text makes schemanote do, if it runs it at all. */
export function modeOf(command: string): Mode | undefined {
  // The gem's lines name schemanote many times before they run it.
  const statements = command
    .replace(/^[^]*exec "\$exe"/, "schemanote")
    .replace(/(?:^|\s)#.*/gm, "")
    .replace(/\$\([^()]*command -v schemanote[^()]*\)/g, "schemanote")
    .split(/\n|&&|\|\||[;{]/);
  for (const statement of statements) {
    const args = NO_CALL.test(statement) ? undefined : CALL.exec(statement.trim())?.groups?.args?.trim();
    if (args === undefined || OTHER_COMMANDS.test(args)) continue;
    return args.startsWith("post-commit") ? "post-commit" : /(?:^|\s)--fix\b/.test(args) ? "fix" : "check";
  }
  return undefined;
}

/** Written afresh from the entry's form, so that nothing else in a committed file is run. */
function versionScript(command: string, root: string): string | undefined {
  const argument = "--version";
  if (command.includes(LAUNCHER) && !isFile(join(root, LAUNCHER))) return `echo "${LAUNCHER} is missing" >&2; exit 1`;
  const gemfile = gemfileIn(command.includes(LAUNCHER) ? (readText(join(root, LAUNCHER)) ?? "") : command);
  if (gemfile) return searchingLines({ launch: { from: "gem", gemfile }, needsNode: false }, argument).join("\n");
  const searched = /PATH="([\w./-]+):\$PATH"; command -v schemanote/.exec(command)?.[1];
  if (searched) {
    const needsNode = command.includes("command -v node");
    return searchingLines({ launch: { from: "project", binFolder: searched }, needsNode }, argument).join("\n");
  }
  if (command.includes(PATH_SETTING)) return commandLine({ from: "setting" }, argument);
  const word = /^\s*(?:sh -c '?|exec )?((?:[\w./-]*node_modules\/\.bin\/)?schemanote)(?![\w.-])/m.exec(command)?.[1];
  return word && `${word} ${argument}`;
}

export interface Trial {
  readonly root: string;
  /** Folders that the manager puts first on the PATH. */
  readonly pathPrefix: string | undefined;
  /** Whether a gem's hook may write down where its executable is. */
  readonly mayWrite: boolean;
}

/** Starts schemanote as the entry does, and asks for its version. Undefined for an entry that cannot be tried. */
export function tryEntry(command: string, { root, pathPrefix, mayWrite }: Trial): Outcome | undefined {
  const [script, shell] = [versionScript(command, root), findShell()];
  if (!script || !shell) return undefined;
  const env = { ...commitEnvironment(), ...(!mayWrite && { [READ_ONLY_VARIABLE]: "1" }) };
  return runProgram(shell, ["-c", pathPrefix ? `PATH=${pathPrefix}:$PATH; ${script}` : script], root, env);
}
