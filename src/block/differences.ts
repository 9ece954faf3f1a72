// What changed between two blocks, as data for report/ to put into words.
import type { Difference } from "../api.js";
import { append } from "../util/collections.js";
import { squish } from "../util/text.js";
import { withoutPadding } from "./distance.js";
import type { Block, Row } from "./subject.js";

const THINGS: Readonly<Record<Row["section"], string>> = {
  Columns: "column",
  Indexes: "index",
  "Foreign Keys": "foreign key",
  "Check Constraints": "check constraint",
  "Unique Constraints": "unique constraint",
  "Exclusion Constraints": "exclusion constraint",
  Enums: "enum",
};

/** A row's facts as the bare format spells them, without its name. */
function detailsOf({ section, name, lines }: Row): string {
  const [first = "", ...members] = lines.map((line) => line.slice(1).replace(/\*\*|`|<\/?tt>|\*::/g, ""));
  const rest = first.slice(first.indexOf(name) + name.length);
  if (section === "Columns")
    return squish(`${rest} ${members.join("").replace("@return", "")}`.replace(/(?:^|(?<=[\s)])):(?=\w)|\|/g, " "));
  if (members.length === 0) return squish(rest.replace(/^:/, ""));
  const remarks = rest
    .replace(/^ \(|\)?:$/g, "")
    .replace(/\b_([a-z_]+)_\b/g, (_, word: string) => word.toUpperCase().replaceAll("_", " "));
  return squish(
    `(${members.map((member) => member.replace(/^\s*\* /, "")).join(",")}) ${remarks.replace(/^_|_$/g, "")}`,
  );
}

/** An index or a key is better known by its columns than by its name. */
function labelOf(row: Row): string {
  const details = detailsOf(row);
  if (row.section === "Foreign Keys") return `on ${details.slice(1, details.indexOf(" =>"))}`;
  const columns = row.section === "Indexes" ? /^\(([^()]*)\)/.exec(details)?.[1] : undefined;
  return columns ? `on ${columns.replaceAll(",", ", ")}` : row.name;
}

function identityOf(row: Row): string {
  return `${row.section} ${row.section === "Foreign Keys" ? labelOf(row) : row.name}`;
}

export function differencesBetween(existing: Block, expected: Block): Difference[] {
  if (existing.format !== expected.format)
    return [{ thing: "format", name: "", before: existing.format, after: expected.format }];
  const differences: Difference[] = [];
  for (const [thing, field] of [
    ["table name", "tableLabel"],
    ["database name", "databaseName"],
  ] as const) {
    if (existing[field] !== expected[field])
      differences.push({ thing, name: "", before: existing[field], after: expected[field] });
  }
  const unmatched = new Map<string, Row[]>();
  for (const row of existing.rows) append(unmatched, identityOf(row), row);
  for (const row of expected.rows) {
    const old = unmatched.get(identityOf(row))?.shift();
    if (old && withoutPadding(old.lines.join("")) === withoutPadding(row.lines.join(""))) continue;
    const [before, after] =
      old && old.name !== row.name
        ? [`named ${old.name}`, `named ${row.name}`]
        : [old && detailsOf(old), detailsOf(row)];
    differences.push({ thing: THINGS[row.section], name: labelOf(row), before, after });
  }
  const wanted = new Set(expected.rows.map(identityOf));
  for (const row of [...unmatched.values()].flat()) {
    const thing = (wanted.has(identityOf(row)) ? "duplicate " : "") + THINGS[row.section];
    differences.push({ thing, name: labelOf(row), before: detailsOf(row), after: undefined });
  }
  return differences;
}
