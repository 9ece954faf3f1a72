// Which columns a block shows, and in which order.
import type { Index } from "../schema/table.js";
import { LOST_COMMENT, type Cells, type Layout } from "./cells.js";
import { columnCells } from "./column-cells.js";
import { inOrder } from "./column-order.js";
import type { Style, Subject } from "./subject.js";

type Columns = Pick<Cells, "columns" | "lostOrder"> & Pick<Layout, "hasRoomForComments" | "hiddenLabels">;

export function columnsOf(subject: Subject, indexes: readonly Index[], style: Style): Columns {
  const { options, traits } = style;
  const { table, translatedColumns } = subject;
  const all = traits.showsTranslatedColumns ? table.columns.concat(translatedColumns) : table.columns;
  const shown = inOrder(style.withoutIgnored(all), options);

  const hasComments = table.columns.some(({ comment }) => comment !== undefined);
  const showsComments = options.with_comment && options.with_column_comments;
  const absentComment = showsComments && table.commentsAreUnknown ? LOST_COMMENT : "";
  const hasRoomForComments =
    hasComments && options.position_of_column_comment === "with_name" && (showsComments || traits.hiddenCommentsWiden);
  const key = shown[0]?.name === table.primaryKey[0] ? table.primaryKey[0] : undefined;
  const isLost = table.orderIsLost || table.keyPlaceIsLost;
  return {
    columns: shown.map((column) => {
      const comment = showsComments && hasComments ? column.comment : undefined;
      return columnCells(column, comment ?? absentComment, subject, indexes, style);
    }),
    lostOrder: isLost && !options.classified_sort && !options.sort ? { key, isWhole: table.orderIsLost } : undefined,
    hasRoomForComments,
    hiddenLabels: traits.ignoredColumnsWiden ? all : hasRoomForComments && !showsComments ? shown : [],
  };
}
