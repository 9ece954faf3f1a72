/** Items that end at a semicolon or at the end of a line. */
export const list = (text) => text.trim().split(/\s*[;\n]\s*/);

/** A query with a column for each expression, named c0, c1 and so on. */
export function select(expressions, from = "pets") {
  const items = list(expressions).map((item, at) => `${item} AS c${at}`);
  return `SELECT ${items.join(", ")} FROM ${from}`;
}

/** Each view's statements by its name, of those in the adapter's module that schema.rb can hold, or of all. */
export function viewsOf(module, { prefix = "v_", all = true } = {}) {
  const named = (name) => prefix + name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const queries = Object.entries({ ...module.queries, ...(all && module.needingSql) });
  const statements = Object.entries({ ...module.statements, ...(all && module.statementsNeedingSql) });
  return Object.fromEntries([
    ...queries.map(([name, query]) => [named(name), `CREATE VIEW ${named(name)} AS ${query}`]),
    ...statements.map(([name, text]) => [named(name), text.replaceAll("VIEW_", named(name))]),
  ]);
}

/** MySQL and SQLite take one at a time. */
export const statementsIn = (text) =>
  text
    .trim()
    .split(/;\s+(?=CREATE|COMMENT|ALTER)|;$/)
    .filter(Boolean);
