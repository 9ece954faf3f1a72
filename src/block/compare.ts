// The one rule that accepts a block: each open cell takes the block's text if it can, and the rest must be equal.
import { once, sameItems, unique } from "../util/collections.js";
import {
  isOpen,
  openNamesOf,
  textOf,
  type Cell,
  type Cells,
  type ColumnCells,
  type ItemCells,
  type LostOrder,
  type OpenCell,
} from "./cells.js";
import { withoutPadding } from "./distance.js";
import type { ExpectedBlock } from "./expected.js";
import { readBlock } from "./grammar.js";
import { columnIn, headIn, itemIn, type Found } from "./read-cells.js";
import { layOut, type LaidOut, type Rendered } from "./render.js";
import type { Block, Row, Style } from "./subject.js";

type Escape = (line: string) => string;

export interface Comparison {
  readonly agrees: boolean;
  /** The block to write, with the existing text of each cell that accepts it. */
  readonly block: Rendered;
  /** Why `block` must not be written, as when a new cell is unknown. Only where it does not agree. */
  readonly unwritable: string | undefined;
}

/** The open cells that were met, in words. */
interface Notes {
  readonly kept: string[];
  readonly lacking: string[];
}

/** `escape` is what the file needs done to a line that is written to it. */
export function compare({ cells }: ExpectedBlock, existing: Block | undefined, escape: Escape): Comparison {
  const { tableName, layout } = cells;
  const notes: Notes = { kept: [], lacking: [] };
  const block = { ...layOut(filledFrom(existing, cells, notes)), kept: unique(notes.kept) };
  // Inferring options asks only for the block, many times over.
  const agrees = once(() => existing !== undefined && saysTheSame(existing, block, layout.traits, escape));
  const unwritable = once(() => {
    if (agrees()) return undefined;
    if (notes.lacking.length > 0) return `a block for ${tableName} needs ${unique(notes.lacking).join("; ")}`;
    if (readsBack(block, layout.traits, escape)) return undefined;
    return `${tableName} has a name or a type that a block cannot show`;
  });
  return {
    block,
    get agrees() {
      return agrees();
    },
    get unwritable() {
      return unwritable();
    },
  };
}

function filledFrom(existing: Block | undefined, cells: Cells, notes: Notes): Cells {
  const rowsOf = (title: Row["section"]) => existing?.rows.filter(({ section }) => section === title) ?? [];
  const oldColumns = new Map(rowsOf("Columns").map((row) => [row.name, row]));
  const columns = cells.columns.map((row) => {
    const old = oldColumns.get(row.name);
    return filled(row, (open) => (old ? columnIn(old, existing!.format, open) : {}), row.name, notes);
  });
  return {
    ...cells,
    head: filled(cells.head, () => (existing ? headIn(existing) : {}), cells.tableName, notes),
    columns: cells.lostOrder ? inOrderOf([...oldColumns.keys()], columns, cells.lostOrder, notes) : columns,
    sections: cells.sections.map(({ title, rows }) => ({ title, rows: filledItems(rows, rowsOf(title), notes) })),
  };
}

function accepts(cell: Cell, text: string | undefined): text is string {
  if (text === undefined) return false;
  return text === textOf(cell) || (isOpen(cell) && (cell.kind === "unknown" || cell.accepts(text)));
}

/** The row, with the text that `find` has for each open cell that accepts it. */
function filled<Shape extends object>(
  row: Shape,
  find: (open: readonly (keyof Shape)[]) => Found<Shape>,
  owner: string,
  notes: Notes,
): Shape {
  const open = openNamesOf(row);
  if (open.length === 0) return row;
  const found = find(open);
  const texts: Partial<Record<keyof Shape, string>> = {};
  for (const name of open) {
    const cell = row[name] as OpenCell;
    const text = found[name];
    const inWords = `${cell.what} of ${owner}, ${cell.why}`;
    if (accepts(cell, text)) {
      texts[name] = text;
      if (text !== cell.text || (text && cell.kind === "unknown")) notes.kept.push(inWords);
    } else if (!cell.isWritable) notes.lacking.push(inWords);
  }
  return { ...row, ...texts };
}

/** `names` are the block's columns. One that is new to it was most likely added last. */
function inOrderOf(names: readonly string[], columns: ColumnCells[], lost: LostOrder, notes: Notes): ColumnCells[] {
  const ranks = new Map(names.map((name, rank) => [name, rank]));
  const rankOf = ({ name }: ColumnCells) => ranks.get(name) ?? (name === lost.key ? -1 : names.length);
  if (lost.isWhole) {
    notes.kept.push("the order of the columns, which the dump has lost");
    return columns.toSorted((a, b) => rankOf(a) - rankOf(b));
  }
  const [key, ...others] = columns;
  if (!key || key.name !== lost.key) return columns;
  const place = others.findLastIndex((other) => rankOf(other) < rankOf(key)) + 1;
  if (place > 0) notes.kept.push(`the place of ${key.name}, which the dump has lost`);
  return others.toSpliced(place, 0, key);
}

/** An old row is known by its name. Where the name is open, it is known by its list, and serves one row only. */
function filledItems(rows: readonly ItemCells[], oldRows: readonly Row[], notes: Notes): ItemCells[] {
  const unclaimed = once(
    () => new Set(oldRows.filter(({ name }) => !rows.some((row) => row.name === name)).map(itemIn)),
  );
  return rows.map((row) => {
    const { name, list } = row;
    if (!isOpen(name))
      return filled(row, () => oldRows.filter((it) => it.name === name).map(itemIn)[0] ?? {}, name, notes);
    const fitting = [...unclaimed()].filter((it) => accepts(name, it.name) && accepts(list, it.list));
    const found = fitting.find(({ details }) => accepts(row.details, details)) ?? fitting[0] ?? {};
    unclaimed().delete(found);
    return filled(row, () => found, `(${textOf(list)})`, notes);
  });
}

function saysTheSame(existing: Block, expected: Block, traits: Style["traits"], escape: Escape): boolean {
  const sameText = (found: string | undefined, wanted: string | undefined) => found === (wanted && escape(wanted));
  // Only its column rows tell a YARD block from a bare one.
  const showsFormat =
    expected.rows[0]?.section === "Columns" || [existing, expected].some(({ format }) => format === "markdown");
  if (showsFormat && existing.format !== expected.format) return false;
  if (!sameText(existing.tableLabel, expected.tableLabel) || !sameText(existing.databaseName, expected.databaseName))
    return false;
  if (!sameItems(existing.titles, expected.titles)) return false;
  // The gem leaves the padding of rows that it does not compare as it finds it, so any padding is its own.
  const keyOf = (section: string, text: string) =>
    section + (traits.comparedRow.test(text) ? text : withoutPadding(text));
  const found = existing.rows.map(({ section, lines }) => keyOf(section, lines.join("\n")));
  const wanted = expected.rows.map(({ section, lines }) =>
    keyOf(section, lines.map((line) => escape(line).trimEnd()).join("\n")),
  );
  return traits.rowOrderCounts ? sameItems(found, wanted) : sameItems(found.toSorted(), wanted.toSorted());
}

/** A block that would not be recognised whole once written would grow on every run. */
function readsBack(block: LaidOut, traits: Style["traits"], escape: Escape): boolean {
  const reading = readBlock(block.lines.map((line) => escape(line).trim()));
  return reading?.length === block.lines.length && saysTheSame(reading, block, traits, escape);
}
