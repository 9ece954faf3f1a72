import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Repository } from "./repository.js";

export type Sides<T> = readonly [base: T, ours: T, theirs: T];

export interface Merged {
  readonly bytes: Buffer;
  readonly isClean: boolean;
}

const MOST_CONFLICTS = 127;

export async function mergeFile(repository: Repository, sides: Sides<Buffer>, labels: Sides<string>): Promise<Merged> {
  const folder = mkdtempSync(join(tmpdir(), "schemanote-"));
  try {
    const order = [1, 0, 2] as const;
    const files = order.map((side) => join(folder, `${side}`));
    for (const [at, side] of order.entries()) writeFileSync(files[at]!, sides[side]);
    // A label may be a commit's subject, and simple-git refuses an argument that so much as mentions some options.
    const standIn = basename(folder);
    const args = ["merge-file", "--stdout", ...order.map((side) => `-L${standIn}${side}`), "--", ...files];
    const { stdout, exitCode } = await repository.run(args, { accept: (conflicts) => conflicts <= MOST_CONFLICTS });
    const labelled = stdout
      .toString("latin1")
      .replace(new RegExp(`${standIn}(\\d)`, "g"), (_, side: string) =>
        Buffer.from(labels[Number(side)]!).toString("latin1"),
      );
    return { bytes: Buffer.from(labelled, "latin1"), isClean: exitCode === 0 };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
