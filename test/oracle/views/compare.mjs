// Holds the columns that are worked out from a dump against those that Active Record reported.
import { railsTraitsOf } from "../../../src/app/traits.ts";
import { readSchema } from "../../../src/schema/read-schema.ts";

export function schemaOf(text, path, adapter, more = {}) {
  const searchPath = adapter === "postgresql" ? ["$user", "public"] : [];
  const dialect = { adapter, searchPath, singularize: (word) => word, rails: railsTraitsOf("8.1.4"), ...more };
  return readSchema(Buffer.from(text), path, dialect);
}

/** As describe.rb writes it. */
export function typeText({ type, precision = "", scale = "", limit, array, unsigned }) {
  const size = type === "decimal" ? `(${precision},${scale})` : limit === undefined ? "" : `(${limit})`;
  return `${type}${size}${array ? "[]" : ""}${unsigned ? " unsigned" : ""}`;
}

const byValue = (text = null) => (/^[\d.]+$/.test(text) ? Number(text) : text);

function differences(column, [name, type, literal, nullable, comment]) {
  const cells = {
    name: [column.name, name],
    type: [typeText(column), type],
    default: [byValue(column.default), byValue(literal)],
    nullable: [column.nullable, nullable],
    comment: [column.comment ?? null, comment],
  };
  return Object.entries(cells)
    .filter(([cell, [ours, theirs]]) => ours !== theirs && !column.unknown?.includes(cell))
    .map(([cell, [ours, theirs]]) => `${cell} ${JSON.stringify(ours)}, not ${JSON.stringify(theirs)}`);
}

/** The number of `exact` columns, and a line for each that is `unknown` in part or `wrong`, and each `skipped` view. */
export function compare(schema, reported) {
  const result = { exact: 0, unknown: [], wrong: [], skipped: [] };
  for (const [view, theirs] of Object.entries(reported)) {
    const { table, reason } = schema.lookup(view);
    if (!table) result.skipped.push(`${view}: ${reason}`);
    else if (table.columns.length !== theirs.length) result.wrong.push(`${view}: ${table.columns.length} columns`);
    else {
      for (const [at, column] of table.columns.entries()) {
        const faults = differences(column, theirs[at]);
        if (faults.length > 0) result.wrong.push(`${view}.${column.name}: ${faults.join("; ")}`);
        else if (column.unknown) result.unknown.push(`${view}.${column.name}: ${column.unknown.join(", ")}`);
        else result.exact++;
      }
    }
  }
  return result;
}
