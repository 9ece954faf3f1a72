import { isBuiltin } from "node:module";
import { Script } from "node:vm";
import type { Launcher } from "../util/launcher.js";

/** dist/command.js is one function with these parameters. */
type Command = (load: (name: string) => unknown, folder: string, launcher: Launcher) => void;

/** util/stack-trace.ts knows the bundle's frames by this name. */
const FILENAME = "schemanote:command.js";

export function compileCommand(source: Buffer, cachedData: Buffer | undefined): Script {
  return new Script(source.toString(), { filename: FILENAME, cachedData });
}

export function runCommand(script: Script, folder: string, launcher: Launcher): void {
  // simple-git's logger would print under an app's DEBUG=*, and opens standard error to choose its colours.
  delete process.env.DEBUG;
  process.env.DEBUG_COLORS = "no";
  // Windows would otherwise look for git.exe in the repository before the PATH.
  if (process.platform === "win32") process.env.NoDefaultCurrentDirectoryInExePath = "1";
  (script.runInThisContext() as Command)(loadBuiltin, folder, launcher);
}

// Everything else is in the bundle, so a library's optional package is never taken from the user's node_modules.
function loadBuiltin(name: string): unknown {
  if (isBuiltin(name)) return require(name);
  throw new Error(`${name} is not part of schemanote`);
}
