// Decides where a fix may be written. Hook managers hide unstaged lines while hooks run. Afterwards some put them
// back by line number, so a block that has grown moves them, and some reset or restage files, which undoes a fix.
//
// To hide a file's lines, a manager must write the file. So a file that has not been written since the commit began
// hides nothing, under any manager. Knowing the manager only ever allows more than that rule does.
import { splitRecords, type Entries } from "../../git/entries.js";
import type { Moment } from "../../git/processes.js";
import type { Repository } from "../../git/repository.js";
import { WorkingFiles } from "../../git/working-tree.js";
import type { Edit } from "../../plan/verdict.js";
import { remember } from "../../util/collections.js";
import { debug } from "../../util/debug.js";
import { statsOf, writtenAt } from "./files.js";
import { lefthookJobs } from "./lefthook-config.js";
import { waiterFor } from "./other-jobs.js";
import { findSetting, lastCommitTime, type Setting } from "./setting.js";
import { isLefthooks, isStashedSince, patchesSince, type Patch } from "./traces.js";

export type Permission =
  /** The index, and every working copy but the `hidden` ones. */
  | { readonly writes: "both"; readonly hidden: ReadonlySet<string> }
  | { readonly writes: "working tree" }
  | { readonly writes: "nothing"; readonly reason: string };

/** A file's time comes from a clock that may lag by this much. */
const CLOCK_LAG_MS = 10;
/** Each manager that is known by name takes longer than this to hide anything, or leaves a patch, or rolls back. */
const MANAGER_START_MS = 30;
/** With no commit to date it by, a patch counts if it is this recent, and the file was written just after it. */
const PATCH_LIFE_MS = 3_600_000;
const HIDING_TAKES_MS = 60_000;

const BOTH: Permission = { writes: "both", hidden: new Set() };

export class Guard {
  /** Settles when the manager's other jobs have ended; with false, if that is not known. */
  readonly otherJobsEnded: () => Promise<boolean>;
  private readonly setting: Setting;
  /** As first seen. What a formatter writes later is not hiding, which comes before any job. */
  private readonly writeTimes = new Map<string, number>();

  constructor(private readonly repository: Repository) {
    this.setting = findSetting(repository.root);
    const { runner, managers, began } = this.setting;
    const jobs = runner === "unseen" ? lefthookJobs(repository.root) : undefined;
    this.otherJobsEnded = jobs?.mayRunAtOnce && jobs.mayRestage ? async () => false : waiterFor(managers);
    debug(() => `fix: run by ${runner}${began ? `, which began ${Date.now() - began.earliest} ms ago at most` : ""}`);
  }

  get hasOtherJobs(): boolean {
    return this.setting.managers.length > 0 || this.setting.runner === "unseen";
  }

  async permit(edits: readonly Edit[], entries: Entries): Promise<Permission> {
    const { root } = this.repository;
    const { began } = this.setting;
    const patches = patchesSince(root, began ? began.earliest - CLOCK_LAG_MS : Date.now() - PATCH_LIFE_MS);
    const patchFor = (edit: Edit) => patches.find((patch) => this.isHiddenIn(patch, edit, entries));
    const patch = edits.map(patchFor).find(Boolean);
    const runner = this.runnerGiven(patch);
    const hidden = edits.filter((edit) => patchFor(edit) ?? this.mayBeHidden(edit, runner)).map(({ path }) => path);

    const keepsIndex =
      runner === "scripts" || (runner === "lefthook" && hidden.length > 0 && !lefthookJobs(root).mayRestage);
    if (keepsIndex) return { writes: "both", hidden: new Set(hidden) };
    if (hidden.length > 0) return refusal(runner, hidden[0]!, patch && !began ? patch.file : undefined);
    // The pre-commit framework loses unstaged work if a hook changes both sides.
    if (runner === "pre-commit") return { writes: "working tree" };
    const mayReset = runner !== "nobody" && runner !== "lefthook" && runner !== "lint-staged";
    const stashed = mayReset ? await this.anythingHidden(runner) : undefined;
    return stashed ? refusal(runner, stashed) : BOTH;
  }

  /** A trace in git's folder shows a manager where the processes show none. */
  private runnerGiven(patch: Patch | undefined): Setting["runner"] {
    const { runner, began } = this.setting;
    if (runner !== "nobody" && runner !== "unseen" && runner !== "scripts") return runner;
    if (patch) return isLefthooks(patch) ? "lefthook" : "unknown";
    return runner === "scripts" && isStashedSince(this.repository.root, began!.earliest) ? "unknown" : runner;
  }

  private isHiddenIn(patch: Patch, edit: Edit, entries: Entries): boolean {
    const delay = this.writtenAt(edit.path) - patch.savedAt;
    const isJustAfter = delay >= -CLOCK_LAG_MS && delay < HIDING_TAKES_MS;
    // lint-staged leaves its patch behind after putting the lines back.
    return isJustAfter && patch.covers(edit.path, entries.get(edit.path)?.id ?? "") && this.isAsStaged(edit);
  }

  private mayBeHidden(edit: Edit, runner: Setting["runner"]): boolean {
    const { began } = this.setting;
    // Unstaged lines that are in sight again were hidden, if at all, by a command that has ended.
    if (began) return this.isWrittenSince(began, runner, edit.path) && (runner !== "scripts" || this.isAsStaged(edit));
    if (this.setting.runner !== "unseen") return false;
    // Nothing dates the commit. git makes a file anew when it checks it out.
    const { birthtimeMs = 0, ctimeMs = 0 } = statsOf(this.repository.absolute(edit.path)) ?? {};
    return (birthtimeMs || ctimeMs) > lastCommitTime(this.repository.root) && this.isAsStaged(edit);
  }

  /** A manager that has hidden any file's lines may reset the whole tree and the index to put them back. */
  private async anythingHidden(runner: Setting["runner"]): Promise<string | undefined> {
    const { began } = this.setting;
    const { root } = this.repository;
    if (!began) return isStashedSince(root, lastCommitTime(root)) ? "the working tree" : undefined;
    const tracked = splitRecords(await this.repository.text(["ls-files", "-z"]));
    // A submodule's folder changes whenever a file in it does.
    const isFile = (path: string) => !statsOf(this.repository.absolute(path))?.isDirectory();
    return tracked.find((path) => this.isWrittenSince(began, runner, path) && isFile(path));
  }

  /** A time too close to call counts as since, unless the runner is known to be slower than that, or to hide nothing. */
  private isWrittenSince({ earliest, latest }: Moment, runner: Setting["runner"], path: string): boolean {
    const isKnown = runner !== "unknown" && runner !== "unseen";
    const isCallable = runner === "scripts" || (isKnown && latest - earliest <= MANAGER_START_MS);
    return this.writtenAt(path) > (isCallable ? latest : earliest - CLOCK_LAG_MS);
  }

  private writtenAt(path: string): number {
    return remember(this.writeTimes, path, () => writtenAt(this.repository.absolute(path)));
  }

  private isAsStaged({ path, before }: Edit): boolean {
    const withoutReturns = (bytes: Buffer | undefined) => bytes?.toString("latin1").replaceAll("\r", "");
    return withoutReturns(new WorkingFiles(this.repository).readIfPlain(path)) === withoutReturns(before);
  }
}

function refusal(runner: Setting["runner"], path: string, patchFile?: string): Permission {
  const who = ["unknown", "unseen", "nobody"].includes(runner) ? "a hook or its manager" : runner;
  const reason =
    `Nothing was fixed: ${who} may be hiding unstaged changes (${path} was rewritten), and putting them back ` +
    "would move them or undo the fix. Stage your change, run schemanote --fix yourself, and then a plain git commit.";
  return { writes: "nothing", reason: patchFile ? `${reason} If no hook is running, delete ${patchFile}` : reason };
}
