const UNSAFE = /[^\t -~\xa0-\u2027\u202a-\ufffd]/g;
const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r" };

const NEEDS_ESCAPE = new RegExp(String.raw`${UNSAFE.source}|-\*-|<%|%>`);

/** The lines with their endings, if they are the same after either escape. */
export function unescapedText(lines: readonly string[]): string | undefined {
  return NEEDS_ESCAPE.test(lines.join(" ")) ? undefined : `${lines.join("\n")}\n`;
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
