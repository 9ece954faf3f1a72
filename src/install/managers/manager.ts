// What `install` and `doctor` ask of a hook manager, or of plain git.
import type { Hook } from "../launch.js";

export type ManagerName = "git" | "husky" | "lefthook" | "pre-commit" | "prek" | "overcommit";

export interface Problem {
  readonly what: string;
  readonly remedy: string;
  /** A step that `install` always leaves to the user, such as signing. */
  readonly isRoutine?: boolean;
}

/** What became of a file. */
export interface Change {
  readonly file: string;
  readonly outcome: string;
}

/** What a commit would do, found without running it. */
export interface Reading {
  /** The shell text that runs schemanote, if there is any. */
  readonly entry?: { readonly command: string; readonly file: string; readonly pathPrefix?: string } | undefined;
  /** Each keeps a commit from being checked, or from being made at all. */
  readonly problems: readonly Problem[];
  readonly notes: readonly string[];
}

export interface Manager {
  readonly name: ManagerName;
  /** Where our entry goes. */
  readonly file: string;
  /** Whether git's pre-commit hook is this manager's. */
  readonly isHookedIn: boolean;
  /** The command that hooks the manager into git. */
  readonly activation: readonly string[];
  /** Whether that command would put aside another's hook for this event. */
  displaces(event: string): boolean;
  add(hook: Hook): Change[];
  remove(): Change[];
  read(): Reading;
}

export const REINSTALL = "run schemanote install again";

export function changeOf(file: string, outcome: string | undefined): Change[] {
  return outcome ? [{ file, outcome }] : [];
}

/** A problem if the condition holds. */
export function problemIf(condition: unknown, what: string, remedy: string): Problem[] {
  return condition ? [{ what, remedy }] : [];
}

export function switchedOffBy(variable: string, isOff: (value: string) => boolean): Problem[] {
  const value = process.env[variable];
  return problemIf(
    value && isOff(value),
    `${variable}=${value} switches the hook off in this shell`,
    `unset ${variable}`,
  );
}
