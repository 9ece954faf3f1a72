// What the planner asks of a framework. Nothing in plan/ knows Rails, Ruby or Python.
import type { CommonOptions } from "../api.js";
import type { Snapshot } from "../git/snapshot.js";
import type { Explanation } from "./explain.js";
import type { Verdict } from "./verdict.js";

/** What is about to be committed, or what a branch has done. */
export interface Change {
  /** Every path that reads differently, through links too, with those that the change adds or deletes. */
  readonly paths: ReadonlySet<string>;
  readonly before: Snapshot;
}

export interface Opening {
  readonly snapshot: Snapshot;
  /** Absent for a run over one commit. */
  readonly change: Change | undefined;
  /** The last commit, for a run over the working tree. It says what the app's blocks were like. */
  readonly lastCommit?: Snapshot | undefined;
  /** The files that the run is about; absent for all. An app that has read none of them may be broken. */
  readonly near?: readonly string[] | undefined;
  /** The caller's options. `configPath` starts at the repository root. */
  readonly options: Pick<CommonOptions, "settings" | "sqlalchemy" | "configPath">;
}

/** Finds a framework's apps in a snapshot, and sets each of them up. */
export type Framework = (opening: Opening) => Promise<Producer[]>;

/** Counts one step of work as done, or more steps as due. */
export interface Progress {
  expect(steps: number): void;
  step(): void;
}

export interface Judging {
  /** Moves each block to the configured position. */
  readonly force?: boolean | undefined;
  readonly progress?: Progress | undefined;
}

/** A verdict, and what it rests on. A staged run holds those of two snapshots against each other. */
export interface Judgement {
  readonly verdict: Verdict;
  /** The file that was to be judged, where the verdict blames another, such as its broken base class. */
  readonly of?: string | undefined;
  /** The same in two snapshots exactly when the file should hold the same blocks. */
  expected(): string;
  /** The same in two snapshots exactly when the file's tables are, even if they can only be skipped. */
  tables(): string;
}

/** What setting an app up has found. */
export interface AppFacts {
  readonly framework: "Rails" | "SQLAlchemy";
  /** The app's folder. */
  readonly root: string;
  /** The tool whose bytes are written, and the file that names its version. */
  readonly tool: { readonly name: string; readonly version: string; readonly from: string };
  readonly dumps: readonly string[];
  readonly configs: readonly string[];
  /** What the user should hear about the setup, such as an option that cannot be worked out. */
  readonly problems: readonly string[];
  /** What the tool's config asks of the tool's own command, which `schemanote models` stands in for. */
  readonly asksFor?: { readonly force: boolean; readonly frozen: boolean };
}

/** Puts one file's recomputed blocks into any version of it. */
export interface BlockWriter {
  readonly table: string | undefined;
  write(bytes: Buffer): Buffer;
}

/** One app in one snapshot. Bad input in a file is an `error` verdict; in the app as a whole, a SchemanoteError. */
export interface Producer {
  readonly facts: AppFacts;
  /** Of every file of the app, or of those among `paths`, which get the same verdicts either way. */
  judge(paths: readonly string[] | undefined, judging: Judging): Promise<Judgement[]>;
  /** The same app in another snapshot, with no change under review; undefined if it is not there. */
  in(snapshot: Snapshot): Promise<Producer | undefined>;
  /** The untouched files whose judgement the change may alter. Too many is safe, and undefined means all. */
  reachOf(change: Change): Promise<readonly string[] | undefined>;
  /**
   * Those of `paths` whose judgement is made by reading one of `inputs`: a dump, a config or a base class.
   * `withCopies` adds the files that carry a copy of an input's own block.
   */
  dependants(inputs: readonly string[], paths: readonly string[], withCopies: boolean): Promise<string[]>;
  /** By its path alone, whether the file is of a kind that the app keeps blocks in. */
  mayCarryBlock(path: string): boolean;
  /** The blocks in any version of a file; none if the file is not the app's, is excluded, or asks to be left alone. */
  blocksIn(path: string, bytes: Buffer): { readonly table: string | undefined; readonly text: Buffer }[];
  /** `isDraft`: a working copy or one side of a merge, where a syntax error is the user's business. */
  withoutBlocks(path: string, bytes: Buffer, isDraft: boolean): Buffer;
  /** Or why there is none. What the snapshot does not settle is taken from the blocks of the `earlier` versions. */
  writerFor(path: string, earlier: readonly Buffer[]): Promise<BlockWriter | string>;
  /** Undefined for a file that is not the app's. */
  explain(path: string): Promise<Explanation | undefined>;
}
