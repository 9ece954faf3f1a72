import { printable } from "../util/printable.js";
import type { Colors } from "./terminal.js";

export function documentationText(docs: Readonly<Record<string, string>>, colors: Colors): string {
  const body = (text: string) => text.split("\n").map((line) => `${`  ${printable(line)}`.trimEnd()}\n`);
  return Object.entries(docs)
    .map(([name, text]) => `${colors.bold(printable(name))}\n${body(text).join("")}`)
    .join("\n");
}
