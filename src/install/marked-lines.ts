// Everything that `install` adds stands between two marks, so that `uninstall` can take exactly that out again.

const OPENING = "# schemanote: begin";
const CLOSING = "# schemanote: end";

export function marked(lines: readonly string[]): string[] {
  return [OPENING, ...lines, CLOSING];
}

/** The first marked lines, with their marks. */
export function findMarked(lines: readonly string[]): { start: number; lines: string[] } | undefined {
  const first = lines.findIndex((line) => line.trim() === OPENING);
  const end = lines.findIndex((line, at) => at > first && line.trim() === CLOSING);
  // The nearest opening, so that one whose closing mark was deleted does not take the user's lines with it.
  const start = lines.findLastIndex((line, at) => at < end && line.trim() === OPENING);
  return start === -1 ? undefined : { start, lines: lines.slice(start, end + 1) };
}

export function withoutMarked(lines: readonly string[]): string[] {
  const found = findMarked(lines);
  return found ? withoutMarked(lines.toSpliced(found.start, found.lines.length)) : [...lines];
}

export function indented(lines: readonly string[], depth: number): string[] {
  return lines.map((line) => " ".repeat(depth) + line);
}

/** Edits text as lines, and keeps its BOM, its line endings and a missing final newline. */
export function editLines(text: string, edit: (lines: string[]) => string[]): string {
  const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const eol = text.includes("\r\n") && !/(?<!\r)\n/.test(text) ? "\r\n" : "\n";
  const lines = text.slice(bom.length).split(eol);
  const ending = lines.at(-1) === "" ? [lines.pop()!] : [];
  return bom + [...edit(lines), ...ending].join(eol);
}
