import type { Sides } from "./merge-file.js";

const MARKER = /^(<{7}|\|{7}|={7}|>{7})(?: (.*))?$/;

/** The names that git gave the sides of a conflict. */
export function labelsIn(bytes: Buffer): Sides<string> {
  const lines = bytes.toString().split(/\r?\n/);
  const label = (sign: string) => lines.find((line) => line.startsWith(`${sign.repeat(7)} `))?.slice(8);
  return [label("|") ?? "base", label("<") ?? "ours", label(">") ?? "theirs"];
}

/** What a conflicted file says on each side, whatever its line endings, labels and style of markers. */
export function bothSidesOf(bytes: Buffer): string {
  const ours: string[] = [];
  const theirs: string[] = [];
  let within = ">";
  for (const line of bytes.toString("latin1").split(/\r?\n/)) {
    const sign = MARKER.exec(line)?.[1]?.charAt(0);
    if (sign && (sign === "<" || within !== ">")) within = sign;
    else {
      if (within === ">" || within === "<") ours.push(line);
      if (within === ">" || within === "=") theirs.push(line);
    }
  }
  return JSON.stringify([ours, theirs]);
}
