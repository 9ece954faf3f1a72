const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r" };

/** A line that stays one inert comment, whatever the schema's text holds. YAML also breaks lines at U+2028. */
export function asComment(line: string): string {
  const flat = line.replace(
    /[^\t -~\xa0-\u2027\u202a-\ufffd]/g,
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
