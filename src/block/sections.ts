// The sections below the columns, one function each.
import type { Deferral, ForeignKey, Index, Named, Table } from "../schema/table.js";
import { sortedBy } from "../util/collections.js";
import { squish } from "../util/text.js";
import { LOST_COMMENT, spellings, unknown, withoutGuess, type Cell, type ItemCells, type Section } from "./cells.js";
import { sqlCell } from "./sql-spelling.js";
import { formatOf, SECTION_TITLES, type SectionTitle, type Style } from "./subject.js";

const GENERATED_NAME = /^(?:fk|chk|uniq|excl)_rails_[\da-f]{10}$/;
const LEFT_OUT = "which the dump leaves out";

export function words(...parts: (string | false | undefined)[]): string {
  let text = "";
  for (const part of parts) if (part) text = text ? `${text} ${part}` : part;
  return text;
}

const deferrable = (deferral: Deferral | undefined) => deferral && `DEFERRABLE INITIALLY ${deferral.toUpperCase()}`;
const bracketed = (names: readonly string[]) => `[${names.join(", ")}]`;
const inspected = (names: readonly string[]) => `["${names.join('", "')}"]`;

function nameCell({ name, nameIsGuess }: Named): Cell {
  return nameIsGuess ? spellings(name, (text) => GENERATED_NAME.test(text), "the name", LEFT_OUT) : name;
}

function indexCells(index: Index, { commentsAreUnknown }: Table, { options, traits }: Style): ItemCells {
  const { showsIndexDetails: detailed } = traits;
  const { keys, include, where, using } = index;
  const isMarkdown = formatOf(options) === "markdown";
  const keyword = (word: string) => (isMarkdown ? `_${word.toLowerCase().replaceAll(" ", "_")}_` : word);
  const members =
    typeof keys === "string"
      ? undefined
      : keys.map(({ column, opclass, order }) =>
          opclass || order ? words(column, traits.showsOpclasses && opclass, detailed && order) : column,
        );
  const details = words(
    options.show_indexes_include && Boolean(include?.length) && `${keyword("INCLUDE")} (${include?.join(",")})`,
    index.unique && keyword("UNIQUE"),
    traits.showsNullsNotDistinct && index.nullsNotDistinct && keyword("NULLS NOT DISTINCT"),
    detailed && where && `${keyword("WHERE")} ${where}`,
    detailed && using !== "btree" && using && `${keyword("USING")} ${using}`,
  );
  return {
    name: nameCell(index),
    list: members ? members.join(",") : sqlCell(keys as string),
    details: where ? sqlCell(details) : where === "" && detailed ? withAnyCondition(details) : details,
    comment: options.show_indexes_comments ? (index.comment ?? (commentsAreUnknown ? LOST_COMMENT : "")) : "",
    members,
  };
}

/** schema.rb loses an exclusion's condition that is only a column, but its index still has it. */
function withAnyCondition(details: string): Cell {
  const accepts = (text: string) => text.replace(/^(?:WHERE|_where_) \S+ ?/, "") === details;
  return withoutGuess(spellings(details, accepts, "the condition", LEFT_OUT));
}

function foreignKeyCells(key: ForeignKey, { options, traits }: Style): ItemCells {
  const { columns, toColumns, toTable } = key;
  const isComposite = columns.length > 1;
  const list = !isComposite
    ? `${columns[0]} => ${toTable}.${toColumns[0]}`
    : traits.showsCompositeKeys
      ? `${bracketed(columns)} => ${toTable}${bracketed(toColumns)}`
      : `${inspected(columns)} => ${toTable}.${inspected(toColumns)}`;
  const actions = words(
    traits.showsKeyActions && key.onDelete && `ON DELETE => ${key.onDelete}`,
    traits.showsKeyActions && key.onUpdate && `ON UPDATE => ${key.onUpdate}`,
    traits.showsDeferrable && deferrable(key.deferrable),
  );
  const details = actions && formatOf(options) === "markdown" ? `_${actions}_` : actions;
  const named = (name: Cell, nameWidth?: number): ItemCells => ({ name, list, details, comment: "", nameWidth });

  if (key.nameIsUnknown) return named(withoutGuess(unknown(key.name, "the name", LEFT_OUT)));
  const shortens = traits.shortensKeyNames && !options.show_complete_foreign_keys;
  if (shortens && (key.nameIsGuess || /^fk_rails_[\da-f]{10}$/.test(key.name))) return named("fk_rails_...");
  if (key.name) return named(nameCell(key));
  if (!isComposite) return named(columns[0] ?? "");
  return traits.namesCompositeKeys ? named(bracketed(columns)) : named(inspected(columns), columns.length);
}

const SECTIONS: Readonly<Record<SectionTitle, (table: Table, style: Style) => ItemCells[] | false>> = {
  Indexes: (table, style) =>
    style.options.show_indexes &&
    table.indexes
      .filter(({ backsConstraint }) => style.traits.listsConstraintIndexes || !backsConstraint)
      .map((index) => indexCells(index, table, style)),
  "Foreign Keys": ({ foreignKeys }, style) =>
    style.options.show_foreign_keys &&
    sortedBy(foreignKeys, ({ columns }) => (columns.length > 1 ? bracketed(columns) : `${columns[0]}`)).map((key) =>
      foreignKeyCells(key, style),
    ),
  "Check Constraints": ({ checks }, { options, traits }) =>
    options.show_check_constraints &&
    checks.map((check) => ({
      name: nameCell(check),
      list: sqlCell(squish(check.expression), check.spellingIsGuess),
      details: traits.showsNotValid && !check.validated ? "NOT VALID" : "",
      comment: "",
    })),
  "Unique Constraints": ({ uniques }, { options }) =>
    options.show_unique_constraints &&
    uniques.map((it) => ({
      name: nameCell(it),
      list: it.columns.join(", "),
      details: deferrable(it.deferrable) ?? "",
      comment: "",
    })),
  "Exclusion Constraints": ({ exclusions }, { options }) =>
    options.show_exclusion_constraints &&
    exclusions.map((it) => ({
      name: nameCell(it),
      list: sqlCell(it.expression),
      details: sqlCell(
        words(
          it.using && `USING ${it.using}`,
          it.where !== undefined && `WHERE (${it.where})`,
          deferrable(it.deferrable),
        ),
      ),
      comment: "",
    })),
  Enums: ({ enums }, { options }) =>
    options.show_enums &&
    enums.map(({ name, labels }) => ({ name, list: "", details: labels.join(", "), comment: "" })),
};

export function sectionsOf(table: Table, style: Style): Section[] {
  const sections: Section[] = [];
  for (const title of SECTION_TITLES) {
    const rows = SECTIONS[title](table, style);
    if (rows && rows.length > 0) sections.push({ title, rows });
  }
  return sections;
}
