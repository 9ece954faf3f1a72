import type { CheckOptions, GenerateOptions } from "../api.js";

export type Command =
  | "check"
  | "generate"
  | "remove"
  | "models"
  | "resolve"
  | "explain"
  | "docs"
  | "install"
  | "uninstall"
  | "doctor"
  | "init"
  | "post-commit"
  | "help"
  | "version";

export type OutputFormat = "text" | "json" | "github";

export interface Invocation {
  readonly command: Command;
  readonly format: OutputFormat;
  readonly options: CheckOptions & GenerateOptions & { readonly paths: readonly string[]; readonly until?: string };
  has(flag: string): boolean;
}

/** What hooks run, which is worth knowing without the parser. */
export function hookInvocation(argv: readonly string[]): Invocation | undefined {
  if (argv.length > 1 || !argv.every((word) => word === "check" || word === "--fix")) return undefined;
  return { command: "check", format: "text", options: { paths: [] }, has: (flag) => argv[0] === `--${flag}` };
}
