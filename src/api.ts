// The library's public types.

export type Status = "ok" | "stale" | "missing" | "orphaned" | "fixed" | "skipped" | "error";

/** One thing that a block has wrong. It is new if `before` is absent, and gone if `after` is. */
export interface Difference {
  /** Such as "column", "index" or "foreign key". */
  readonly thing: string;
  readonly name: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

export interface Finding {
  /** From the repository root, with forward slashes. */
  readonly path: string;
  readonly status: Status;
  readonly table?: string;
  /** Why the file was skipped or could not be checked, or what else explains its status. */
  readonly reason?: string;
  /** Where the block or the error is, or where a missing block would go. */
  readonly line?: number;
  /** The change as a unified diff. */
  readonly diff?: string;
  /** The same diff byte for byte, which `git apply` needs for a file that is not UTF-8. */
  readonly diffBytes?: Uint8Array;
  readonly differences?: readonly Difference[];
}

/** A file with a block that no model claims, such as a misnamed factory. */
export interface Unclaimed {
  readonly path: string;
  /** What the block's own `Table name:` says. */
  readonly table?: string;
}

export interface Result {
  /** Each file that was looked at, by path. */
  readonly files: readonly Finding[];
  /** How many files have each status that occurs. */
  readonly summary: Readonly<Partial<Record<Status, number>>>;
  /** Present where a whole run finds any. They have no bearing on the exit code. */
  readonly unclaimed?: readonly Unclaimed[];
  /** What the user should know about the run as a whole. */
  readonly notes: readonly string[];
  /** What the command would exit with: 0 if clean or fixed, 1 for drift, 2 if a file could not be checked. */
  readonly exitCode: 0 | 1 | 2;
}

export interface CommonOptions {
  /** Any folder in the repository. The default is the current one. */
  readonly cwd?: string | undefined;
  /** Files or folders, from `cwd`, that narrow the run. */
  readonly paths?: readonly string[] | undefined;
  /** Makes a skip fail. */
  readonly strict?: boolean | undefined;
  /** The gem's options by their config keys, over those of the app's config. */
  readonly settings?: Readonly<Record<string, string | boolean | readonly string[]>> | undefined;
  /** sqlalchemy-annotate's options by their config keys, over those of the app's config. */
  readonly sqlalchemy?: Readonly<Record<string, string | boolean | readonly string[]>> | undefined;
  /** A file to read in place of .annotaterb.yml, from `cwd`. */
  readonly configPath?: string | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface FixOptions extends CommonOptions {
  /** Every tracked file, not only what the staged change touches or alters. */
  readonly all?: boolean | undefined;
  /** Moves each block to the configured position. */
  readonly force?: boolean | undefined;
}

export interface CheckOptions extends FixOptions {
  /** Checks HEAD for what the change from the merge base with this ref touches or alters. */
  readonly since?: string | undefined;
  /** Checks every tracked file of this commit. */
  readonly rev?: string | undefined;
}

export interface RemoveOptions extends CommonOptions {
  /** Reports the changes as drift and writes nothing. */
  readonly dryRun?: boolean | undefined;
}

export interface GenerateOptions extends RemoveOptions {
  /** Moves each block to the configured position. */
  readonly force?: boolean | undefined;
}

/** Offsets are in bytes; lines start at 1. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

export interface SourceComment extends Span {
  /** With its `#`, or from `=begin` to `=end`. */
  readonly text: string;
}

export interface CommentedNode extends Span {
  /** Prism's name for it, such as "ClassNode". */
  readonly type: string;
  readonly leading: readonly SourceComment[];
  readonly trailing: readonly SourceComment[];
}
