import { diffLibrary } from "../util/libraries.js";
import { quotePath } from "../util/paths.js";

function headerName(side: string, path: string): string {
  const name = `${side}/${path}`;
  return /["\\\0-\x1f\x7f-\x9f]/.test(name) ? quotePath(name) : Buffer.from(name).toString("latin1");
}

/** As git writes it. The files are diffed as bytes, so that it applies whatever their encoding. */
export function unifiedDiff(path: string, before: Buffer, after: Buffer): Buffer {
  const { hunks } = diffLibrary().structuredPatch("", "", before.toString("latin1"), after.toString("latin1"), "", "", {
    context: 3,
  });
  const [from, to] = [headerName("a", path), headerName("b", path)];
  const tab = path.includes(" ") ? "\t" : "";
  const range = (start: number, count: number) => `${count === 0 ? start - 1 : start},${count}`;
  const lines = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  return Buffer.from(`diff --git ${from} ${to}\n--- ${from}${tab}\n+++ ${to}${tab}\n${lines.join("\n")}\n`, "latin1");
}
