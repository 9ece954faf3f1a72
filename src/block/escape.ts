const UNSAFE = /[^\t -~\xa0-\u2027\u202a-\ufffd]/g;
const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r" };

/** True if the lines are the same after either escape. */
export function needsNoEscape(lines: readonly string[]): boolean {
  const text = lines.join("#");
  return text.search(UNSAFE) === -1 && !text.includes("-*-") && !text.includes("<%") && !text.includes("%>");
}

/** A line that stays one inert comment, whatever the schema's text holds. YAML also breaks lines at U+2028. */
export function asComment(line: string): string {
  const flat = line.replace(
    UNSAFE,
    (character) => NAMED[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
  );
  const isDirective = flat.includes("-*-") && /-\*-(?:.*-\*-| SkipSchemaAnnotations)/.test(flat);
  return isDirective ? flat.replaceAll("-*", "-\\*") : flat;
}

/** Fixtures pass through ERB before YAML sees their comments. */
export function asFixtureComment(line: string, isInsideTag: boolean): string {
  const text = asComment(line).replaceAll("<%", "<\\%");
  return isInsideTag ? text.replaceAll("%>", "%\\>") : text;
}
