// Everything that `install` adds stands between two marks, so that `uninstall` can take exactly that out again.

const OPENING = "# schemanote: begin";
const CLOSING = "# schemanote: end";

export function marked(lines: readonly string[]): string[] {
  return [OPENING, ...lines, CLOSING];
}

export function withoutMarked(lines: readonly string[]): string[] {
  const start = lines.findIndex((line) => line.trim() === OPENING);
  const end = lines.findIndex((line, at) => at > start && line.trim() === CLOSING);
  return start === -1 || end === -1 ? [...lines] : withoutMarked(lines.toSpliced(start, end - start + 1));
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
