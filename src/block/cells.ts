// What a block should say, as rows of cells. It is worked out with no sight of the block that a file has.
import type { Traits } from "../app/traits.js";
import type { Format, SectionTitle } from "./subject.js";

/** A string is a known cell, and "" one that is known to show nothing. */
export type Cell = string | OpenCell;

/** A cell that the committed files do not settle to the byte. */
export type OpenCell = Spellings | Unknown;

interface Open {
  /** What is written where a block has no text to keep. */
  readonly text: string;
  /** False if `text` is unlikely to be the gem's, so that it must not be written. */
  readonly isWritable: boolean;
  /** For messages, as in "the default" and "which only Ruby can print". */
  readonly what: string;
  readonly why: string;
}

/** What it says is known, but not which way the gem spells it. */
interface Spellings extends Open {
  readonly kind: "spellings";
  accepts(text: string): boolean;
}

/** Any text may be the gem's, or none. */
interface Unknown extends Open {
  readonly kind: "unknown";
}

export function spellings(text: string, accepts: (text: string) => boolean, what: string, why: string): OpenCell {
  return { kind: "spellings", text, accepts, isWritable: true, what, why };
}

export function unknown(guess: string, what: string, why: string): OpenCell {
  return { kind: "unknown", text: guess, isWritable: true, what, why };
}

/** The same cell, where only a block's own text will do. */
export function withoutGuess(cell: OpenCell): OpenCell {
  return { ...cell, isWritable: false };
}

export function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell.text;
}

export function isOpen(cell: unknown): cell is OpenCell {
  return typeof cell === "object" && !Array.isArray(cell);
}

export function openNamesOf<Row extends object>(row: Row): (keyof Row)[] {
  const names: (keyof Row)[] = [];
  for (const name in row) if (typeof row[name] !== "string" && isOpen(row[name])) names.push(name);
  return names;
}

export const LOST_COMMENT = unknown("", "the comment", "which the dump leaves out");

export type HeadCells = {
  readonly comment: Cell;
  readonly databaseName: Cell;
};

/** Each attribute has its whole text, such as "default(0)" or "not null". */
export type ColumnCells = {
  readonly name: string;
  readonly comment: Cell;
  readonly type: Cell;
  /** What YARD shows in place of the type and the attributes. */
  readonly rubyClass: Cell;
  readonly default: Cell;
  readonly unsigned: Cell;
  readonly notNull: Cell;
  readonly primaryKey: Cell;
  readonly array: Cell;
  readonly spatial: Cell;
  readonly indexes: Cell;
  readonly enumType: Cell;
  readonly generated: Cell;
  /** What a person has added at the end of the row, with the space before it. */
  readonly remark: Cell;
};

/** An index, a key, a constraint or an enum. */
export type ItemCells = {
  readonly name: Cell;
  /** What stands in parentheses: the columns, the reference or the expression. An enum has none. */
  readonly list: Cell;
  readonly details: Cell;
  readonly comment: Cell;
  /** The parts of a list that Markdown gives a line each, if there are several. */
  readonly members?: readonly string[] | undefined;
  /** The room that the gem gives the name, if not its length. */
  readonly nameWidth?: number | undefined;
};

export interface Section {
  readonly title: SectionTitle;
  readonly rows: readonly ItemCells[];
}

/** What the dump does not settle of the columns' order. */
export interface LostOrder {
  /** The key that the dump has first, as most tables do. */
  readonly key: string | undefined;
  /** Otherwise only the key's place is unknown. */
  readonly isWhole: boolean;
}

export interface Cells {
  readonly tableName: string;
  readonly head: HeadCells;
  readonly columns: readonly ColumnCells[];
  readonly lostOrder: LostOrder | undefined;
  /** Only those that have rows. */
  readonly sections: readonly Section[];
  readonly layout: Layout;
}

/** How the cells become lines. */
export interface Layout {
  readonly format: Format;
  readonly traits: Traits;
  readonly commentsBesideNames: boolean;
  /** The gem makes room for comments, even if no row shows one. */
  readonly hasRoomForComments: boolean;
  /** Names and comments that are not shown, but that the gem makes room for. */
  readonly hiddenLabels: readonly { readonly name: string; readonly comment?: string | undefined }[];
  schemaVersion(): string | undefined;
}
