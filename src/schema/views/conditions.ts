// Conditions are up to half of a query's text, and no column's type depends on one. Dropping them with one regular
// expression is much quicker than making tokens of them.

const MOST_LEVELS = 8;
const QUOTED = `'[^']*'|"[^"]*"`;
const PLAIN = `[^()'"]*`;

function balanced(levels: number): string {
  const group = levels > 0 ? String.raw`|\(${balanced(levels - 1)}\)` : "";
  return `${PLAIN}(?:(?:${QUOTED}${group})${PLAIN})*`;
}

const CONDITION = new RegExp(String.raw`(${QUOTED})|( (?:WHERE|ON|WHEN) \()${balanced(MOST_LEVELS)}(?=\))`, "g");
/** With any of these, a quote may not be what it seems. */
const ESCAPE_OR_COMMENT = /\\'|\$\w*\$|--|\/\*/;
const LONGEST_QUERY = 200_000;

/** Empties the parentheses after WHERE, ON and WHEN, as far as that is plainly safe. */
export function withoutConditions(sql: string): string {
  return sql.length > LONGEST_QUERY || ESCAPE_OR_COMMENT.test(sql) ? sql : sql.replace(CONDITION, "$1$2");
}
