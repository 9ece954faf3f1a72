import type Picocolors from "picocolors";
import { colorLibrary } from "../util/libraries.js";
import { printable } from "../util/printable.js";

export type Colors = ReturnType<typeof Picocolors.createColors>;

/** picocolors would also colour whenever CI is set, which breaks a diff that is piped to `git apply`. */
export function colorsFor(stream: { readonly isTTY?: boolean }): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR ? !/^(?:0|false)$/.test(FORCE_COLOR) : undefined;
  return colorLibrary().createColors(!NO_COLOR && (isForced ?? (stream.isTTY === true && TERM !== "dumb")));
}

export function paintDiff(diff: string, colors: Colors): string {
  const paints: Readonly<Record<string, (text: string) => string>> = {
    "+": colors.green,
    "-": colors.red,
    "@": colors.cyan,
  };
  const lines = diff.trimEnd().split(/\r?\n/).map(printable);
  return lines.map((line, at) => `${(at < 3 ? colors.bold : (paints[line.charAt(0)] ?? String))(line)}\n`).join("");
}
