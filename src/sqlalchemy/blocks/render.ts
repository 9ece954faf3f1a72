// An expected block as lines, as near to an existing block as the truth allows. So to compare is to render.
import type { Difference } from "../../api.js";
import type { Cell } from "./cells.js";
import type { ExpectedBlock, Row, Section } from "./expectation.js";
import { END, KEY_LABEL, labelled, rowsIn, START, TABLE_LABEL, type FoundRow } from "./grammar.js";

export interface Rendered {
  readonly lines: readonly string[];
  /** Why each cell that is taken on trust from the existing block is. */
  readonly kept: readonly string[];
  /** Why `lines` must not be written. */
  readonly unwritable: string | undefined;
}

const TITLED: readonly Section[] = ["Indexes", "Foreign Keys", "Relationships"];
const THINGS = { Columns: "column", Indexes: "index", "Foreign Keys": "foreign key", Relationships: "relationship" };

export function render({ table, primaryKey, rows }: ExpectedBlock, existing: readonly string[] = []): Rendered {
  const found = rowsIn(existing);
  const kept = new Set<string>();
  let unwritable: string | undefined;
  const textOf = (cell: Cell, old: string | undefined) => {
    if (typeof cell === "string") return cell;
    const isKept = old !== undefined && new RegExp(`^(?:${cell.pattern})$`).test(old);
    if (cell.why && isKept) kept.add(cell.why);
    else unwritable ??= cell.why;
    return isKept ? old : (cell.text ?? "?");
  };
  const cellsOf = ({ section, name, cells }: Row) => {
    const old = name ? found.find((row) => row.section === section && row.name === name) : undefined;
    return cells.map((cell, at) => textOf(cell, old?.cells[at]));
  };

  const columns = rows.filter(({ section }) => section === "Columns");
  const lengthOf = ({ name }: Row) => Array.from(name).length;
  const width = columns.reduce((widest, row) => Math.max(widest, lengthOf(row)), 0);
  const lines = [
    START,
    "#",
    TABLE_LABEL + table,
    ...(primaryKey.length > 1 ? [KEY_LABEL + primaryKey.join(", ")] : []),
    "#",
  ];
  for (const row of columns) lines.push(`# ${row.name}${" ".repeat(width - lengthOf(row))} : ${cellsOf(row).join("")}`);
  for (const title of TITLED) {
    const own = inExistingOrder(
      rows.filter(({ section }) => section === title),
      found,
    );
    if (own.length > 0) lines.push("#", `# ${title}`);
    for (const row of own)
      lines.push(`#   ${row.name ? `${row.name} (${cellsOf(row).join(" ")})` : cellsOf(row).join("")}`);
  }
  lines.push("#", END);
  if (lines.some((line) => /[\n\r\0\p{Surrogate}]/u.test(line)))
    unwritable ??= `${table} has a name or a default that a comment cannot hold`;
  return { lines, kept: [...kept], unwritable };
}

function inExistingOrder(rows: readonly Row[], found: readonly FoundRow[]): Row[] {
  const free = found.map(({ cells }) => cells[0] as Cell | undefined);
  const places = rows.map(({ cells }, at) => {
    const place = free.indexOf(cells[0]);
    if (place !== -1) free[place] = undefined;
    return place === -1 ? found.length + at : place;
  });
  const groupOf = (at: number) =>
    rows[at]!.rank === undefined ? at : rows.findIndex(({ rank }) => rank === rows[at]!.rank);
  const order = rows.map((_, at) => at).toSorted((a, b) => groupOf(a) - groupOf(b) || places[a]! - places[b]!);
  return order.map((at) => rows[at]!);
}

export function differencesBetween(before: readonly string[], after: readonly string[]): Difference[] {
  const [old, fresh] = [before, after].map((lines) => {
    const labels = [
      ["table name", TABLE_LABEL],
      ["primary key", KEY_LABEL],
    ] as const;
    const heads = labels.map(([thing, label]) => ({ thing, name: "", text: labelled(lines, label) }));
    const facts = [...heads, ...rowsIn(lines).map(factOf)];
    return new Map(facts.map((fact) => [`${fact.thing} ${fact.name}`, fact]));
  });
  return [...new Map([...fresh!, ...old!])].flatMap(([key, { thing, name }]) => {
    const [was, is] = [old!.get(key)?.text, fresh!.get(key)?.text];
    return was === is ? [] : { thing, name, before: was, after: is };
  });
}

function factOf({ section, name, cells }: FoundRow): { thing: string; name: string; text: string | undefined } {
  const text = cells.join(section === "Relationships" ? " " : "");
  // An index or a key is better known by its columns than by its name.
  const columns = section === "Indexes" ? /\(([^()]*)\)(?: UNIQUE)?$/.exec(text)?.[1] : text.split(" -> ", 1)[0];
  return { thing: THINGS[section], name: name || `on ${columns}`, text };
}
