import type { Index } from "../schema/table.js";
import { once } from "../util/collections.js";
import {
  isOpen,
  LOST_COMMENT,
  spellings,
  unknown,
  withoutGuess,
  type Cell,
  type Cells,
  type OpenCell,
} from "./cells.js";
import { columnsOf } from "./columns.js";
import { unescapedText } from "./escape.js";
import { layOut } from "./render.js";
import { sectionsOf } from "./sections.js";
import { formatOf, type Style, type Subject } from "./subject.js";

/** What a block should say. It depends on no existing block. */
export interface ExpectedBlock {
  readonly cells: Cells;
  /** The same for two expected blocks exactly when they say the same, the schema's version aside. */
  fingerprint(): string;
  /** Whole lines that `compare` accepts as they are, unless one needs an escape. Only for finding: `compare` gives what to write. */
  readonly exactText: string | undefined;
}

export function expectedBlock(subject: Subject, style: Style): ExpectedBlock {
  const cells = cellsOf(subject, style);
  const lines = once(() => layOut(cells).lines);
  // With no column, the lines below a block could be taken for its rows.
  const exactText = once(() => (cells.columns.length > 0 ? unescapedText(lines()) : undefined));
  return {
    cells,
    get exactText() {
      return exactText();
    },
    fingerprint: () =>
      [
        ...lines().filter((line) => !line.startsWith("# Schema version:")),
        ...openCellsIn(cells).map(({ kind, what }) => `${kind} ${what}`),
        cells.lostOrder?.isWhole ? "in any order" : "",
      ].join("\n"),
  };
}

function cellsOf(subject: Subject, style: Style): Cells {
  const { options, traits } = style;
  const { table } = subject;
  const indexes = indexesSeen(subject, traits);
  const { columns, lostOrder, hasRoomForComments, hiddenLabels } = columnsOf(subject, indexes, style);
  const findsVersion = !traits.asksConnectionForVersion || subject.runtime.rails.connectionKnowsVersion;
  const showsComment = options.with_comment && options.with_table_comments;
  return {
    tableName: subject.tableName,
    head: {
      comment: showsComment ? (table.comment ?? (table.commentsAreUnknown ? LOST_COMMENT : "")) : "",
      databaseName: databaseNameOf(subject, style),
    },
    columns,
    lostOrder,
    sections: sectionsOf(indexes === table.indexes ? table : { ...table, indexes }, style),
    layout: {
      format: formatOf(options),
      traits,
      commentsBesideNames: options.position_of_column_comment === "with_name",
      hasRoomForComments,
      hiddenLabels,
      schemaVersion: () => (options.include_version && findsVersion ? subject.schemaVersion() : undefined),
    },
  };
}

function openCellsIn({ head, columns, sections }: Cells): OpenCell[] {
  const open: OpenCell[] = [];
  for (const row of [head, ...columns, ...sections.flatMap(({ rows }) => rows)]) {
    for (const cell of Object.values(row)) if (typeof cell !== "string" && isOpen(cell)) open.push(cell);
  }
  return open;
}

function indexesSeen({ table, runtime }: Subject, traits: Style["traits"]): readonly Index[] {
  const { indexes } = table;
  const hasOrder = ({ keys }: Index) => typeof keys !== "string" && keys[0]?.order;
  if (traits.showsUniformOrder || !runtime.rails.foldsUniformOrder || !indexes.some(hasOrder)) return indexes;
  // Rails reports an order that all of an index's columns share as one value, which older gems do not expect.
  return indexes.map((index) => {
    const { keys } = index;
    if (typeof keys === "string" || keys.some(({ order }) => order !== keys[0]?.order)) return index;
    return { ...index, keys: keys.map((key) => ({ ...key, order: key.column === "desc" ? key.order : undefined })) };
  });
}

function databaseNameOf({ database: { name, isOneOfSeveral }, likelyNamesDatabase }: Subject, style: Style): Cell {
  const { options, traits, gemIsPinned } = style;
  if (!traits.showsDatabaseName || options.ignore_database_name || options.ignore_multi_database_name) return "";
  if (isOneOfSeveral === false) return "";
  const [what, why] = ["the Database name line", "which the committed files do not settle"];
  if (isOneOfSeveral === undefined) return unknown((likelyNamesDatabase && name) || "", what, why);
  if (name === undefined) return gemIsPinned ? withoutGuess(unknown("", what, why)) : unknown("", what, why);
  // An older gem writes no such line.
  return gemIsPinned ? name : spellings(name, (text) => text === "", what, why);
}
