import type { CommonOptions } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { editText, linkStats } from "../install/files.js";
import { planAdoption, type ConfigEdit } from "../rails/adoption.js";
import { unifiedDiff } from "../report/diff.js";
import type { Initialisation } from "../report/init.js";
import { doctor } from "./doctor.js";
import { openWorkingTree } from "./working.js";
import { openWorkspace, type Workspace } from "./workspace.js";

/** Pins, in the working tree, what the apps' blocks owe to their gem. It deletes nothing and stages nothing. */
export async function init({
  cwd,
  dryRun = false,
}: Pick<CommonOptions, "cwd"> & { dryRun?: boolean | undefined }): Promise<Initialisation> {
  const workspace = await openWorkspace({ cwd });
  const { snapshot } = await openWorkingTree(workspace);
  const { edits, leftovers, affected, notes } = await planAdoption(snapshot);
  for (const edit of edits) await refuseUnseen(workspace, edit);
  for (const { path, before = "", after } of dryRun ? [] : edits) {
    editText(workspace.repository.absolute(path), (text) => {
      if (text !== before) throw new SchemanoteError("it changed while schemanote was running; run it again", { path });
      return after;
    });
  }
  return {
    isWritten: !dryRun && edits.length > 0,
    files: edits.map((edit) => ({ path: edit.path, diff: diffOf(edit) })),
    deletable: leftovers,
    affected,
    notes,
    doctor: await doctor({ cwd }, "working tree"),
    exitCode: affected.length > 0 ? 1 : 0,
  };
}

function diffOf({ path, before, after }: ConfigEdit): string {
  const diff = unifiedDiff(path, Buffer.from(before ?? ""), Buffer.from(after)).toString();
  return before === undefined ? diff.replace(/^--- .*/m, "new file mode 100644\n--- /dev/null") : diff;
}

/** A new file has to be one that git will see, and must take no other's place. */
async function refuseUnseen({ repository }: Workspace, { path, before }: ConfigEdit): Promise<void> {
  if (before !== undefined) return;
  if (linkStats(repository.absolute(path)))
    throw new SchemanoteError("something is there that git ignores or cannot read; move it away", { path });
  const ignored = await repository.text(["check-ignore", "--", `./${path}`], { accept: (code) => code === 1 });
  if (ignored) throw new SchemanoteError("git ignores this path, and the file has to be committed", { path });
}
