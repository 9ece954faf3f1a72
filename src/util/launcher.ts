import { join } from "node:path";

/** What src/launch/ hands to the command that it starts. */
export interface Launcher {
  /** The file that starts this command: dist/cli.js, or the executable. */
  readonly path: string;
  /** A file of the build, by its path in dist/. The executable has them inside it. */
  readFile(path: string): Buffer<ArrayBuffer>;
  /** Asked before V8's flags change. True if this run is to write the code cache, which is tied to the flags. */
  needsFlagsUnchanged(): boolean;
}

declare const SCHEMANOTE_LAUNCHER: Launcher | undefined;

/** Undefined in the library. */
export const launcher = typeof SCHEMANOTE_LAUNCHER === "undefined" ? undefined : SCHEMANOTE_LAUNCHER;

/** The file for a hook to run. */
export function ownCommand(): string {
  return launcher?.path ?? join(__dirname, "cli.js");
}
