import { CONSTRAINT_READERS } from "./constraints.js";
import type { Piece } from "./pieces.js";

const COLUMN_LINE = /^ {4}t\.(\w+) "([^"]+)/gm;
/** With fewer, a table is too often in order by chance. */
const TELLING_COLUMNS = 4;
const ENOUGH_TABLES = 12;

/** Whether Rails sorted the columns by name. It goes by most tables, because a merge may have disturbed one. */
export function looksSorted(pieces: readonly Piece[]): boolean {
  let [sorted, unsorted] = [0, 0];
  for (const piece of pieces) {
    if (piece.name !== "create_table") continue;
    const names = columnNamesOf(piece);
    if (names.some((name, at) => name < (names[at - 1] ?? ""))) unsorted++;
    else if (names.length >= TELLING_COLUMNS) sorted++;
    if (sorted + unsorted === ENOUGH_TABLES) break;
  }
  return unsorted === 0 || sorted > unsorted;
}

function columnNamesOf(piece: Piece): string[] {
  // Cut text needs no parse.
  const lines = Array.from(piece.source().matchAll(COLUMN_LINE), ([, name = "", first]) => ({ name, args: [first] }));
  const statements = lines.length > 0 ? lines : piece.read().body;
  return statements.filter(({ name }) => !CONSTRAINT_READERS.has(name)).map(({ args }) => String(args[0]));
}
