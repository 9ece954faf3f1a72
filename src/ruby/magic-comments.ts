const DIRECTIVE =
  /^#\s*(?:(?:en)?coding|frozen[-_]string[-_]literal|warn[-_]indent|shareable[-_]constant[-_]value|typed|rbs[-_]inline)\s*:\s*\S/i;

/** A comment that speaks to Ruby, the shell, a type checker or an editor, and so is nobody's documentation. */
export function isMagicComment(comment: string): boolean {
  return DIRECTIVE.test(comment) || /^#!\s*\/|^#\s*(?:-\*-.*-\*-|vim:\s)/.test(comment);
}
