// The sections below the columns, one function each.
import type { Deferral, ForeignKey, Index, Named, Table } from "../schema/table.js";
import { sortedBy } from "../util/collections.js";
import { squish } from "../util/text.js";
import { formatOf, type Previous, type Row, type SectionTitle, type Style } from "./subject.js";
import { fit, lengthOf, longest } from "./width.js";

interface Item {
  readonly name: string;
  readonly details: string;
  /** Markdown puts the members of an index or a key in a list of their own. */
  readonly markdown?: { readonly members: readonly string[]; remarks(): string };
}

const GENERATED_NAME = /^(?:fk|chk|uniq|excl)_rails_[\da-f]{10}$/;

const words = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(" ");
const deferrable = (deferral: Deferral | undefined) => deferral && `DEFERRABLE INITIALLY ${deferral.toUpperCase()}`;

function indexItem(index: Index, { options, traits }: Style): Item {
  const { showsIndexDetails: detailed } = traits;
  const members =
    typeof index.keys === "string"
      ? [index.keys]
      : index.keys.map(({ column, opclass, order }) =>
          words(column, traits.showsOpclasses && opclass, detailed && order),
        );
  const flags: [string, boolean | string | undefined][] = [
    ["INCLUDE", options.show_indexes_include && Boolean(index.include?.length) && `(${index.include?.join(",")})`],
    ["UNIQUE", index.unique],
    ["NULLS NOT DISTINCT", traits.showsNullsNotDistinct && index.nullsNotDistinct],
    ["WHERE", detailed && index.where],
    ["USING", detailed && index.using !== "btree" && index.using],
    ["COMMENT", options.show_indexes_comments && index.comment],
  ];
  const shown = flags.filter((flag) => flag[1]);
  const spell = (keyword: (word: string) => string) =>
    shown.map(([word, value]) => words(keyword(word), value !== true && value)).join(" ");
  return {
    name: index.name,
    details: words(
      `(${members.join(",")})`,
      spell((word) => word),
    ),
    markdown: { remarks: () => spell((word) => `_${word.toLowerCase().replaceAll(" ", "_")}_`), members },
  };
}

function foreignKeyItem(key: ForeignKey, { options, traits }: Style): Item {
  const list = (names: readonly string[]) =>
    traits.showsCompositeKeys ? `[${names.join(", ")}]` : `["${names.join('", "')}"]`;
  const isComposite = key.columns.length > 1;
  const from = isComposite ? list(key.columns) : key.columns[0];
  const to = isComposite ? list(key.toColumns) : key.toColumns[0];
  const reference = `${from} => ${key.toTable}${isComposite && traits.showsCompositeKeys ? "" : "."}${to}`;
  const actions = words(
    traits.showsKeyActions && key.onDelete && `ON DELETE => ${key.onDelete}`,
    traits.showsKeyActions && key.onUpdate && `ON UPDATE => ${key.onUpdate}`,
    traits.showsDeferrable && deferrable(key.deferrable),
  );
  const isShortened =
    traits.shortensKeyNames &&
    !options.show_complete_foreign_keys &&
    (key.nameIsGuess || /^fk_rails_[\da-f]{10}$/.test(key.name));
  return {
    name: isShortened ? "fk_rails_..." : key.name || `${from}`,
    details: words(`(${reference})`, actions),
    markdown: { remarks: () => actions && `_${actions}_`, members: [reference] },
  };
}

/** `identity` is the text by which the existing block's row for the same thing is known. */
function withKnownName(
  item: Item,
  { nameIsGuess }: Named,
  identity: string,
  section: SectionTitle,
  previous: Previous,
): Item {
  if (!nameIsGuess || !GENERATED_NAME.test(item.name)) return item;
  const twins = previous.block?.rows.filter(
    (row) => row.section === section && GENERATED_NAME.test(row.name) && row.lines.join("").includes(identity),
  );
  const name = twins?.find((row) => row.name === item.name)?.name ?? twins?.[0]?.name ?? item.name;
  if (name !== item.name) previous.kept.push(`the name ${name}, which the dump leaves out`);
  return { ...item, name };
}

function withKnownSpelling(item: Item, { block, kept }: Previous): Item {
  const row = block?.rows.find(({ section, name }) => section === "Check Constraints" && name === item.name)?.lines[0];
  const details = row?.slice(row.indexOf("(", row.indexOf(item.name) + item.name.length)).replace(/`$/, "");
  const essence = (text: string) => text.replace(/[()\s]/g, "");
  if (!details || details === item.details || essence(details) !== essence(item.details)) return item;
  kept.push(`the parentheses in ${item.name}, which the dump spells differently`);
  return { ...item, details };
}

type Section = (
  table: Table,
  style: Style,
  named: (item: Item, source: Named, identity?: string) => Item,
  previous: Previous,
) => Item[] | false;

const SECTIONS: Readonly<Record<SectionTitle, Section>> = {
  Indexes: ({ indexes }, style) =>
    style.options.show_indexes &&
    indexes
      .filter(({ backsConstraint }) => style.traits.listsConstraintIndexes || !backsConstraint)
      .map((index) => indexItem(index, style)),
  "Foreign Keys": ({ foreignKeys }, style, named) =>
    style.options.show_foreign_keys &&
    sortedBy(foreignKeys, ({ columns }) => (columns.length > 1 ? `[${columns.join(", ")}]` : `${columns[0]}`)).map(
      (key) => {
        const item = foreignKeyItem(key, style);
        return named(item, key, (formatOf(style.options) === "markdown" ? "`" : "(") + item.markdown?.members[0]);
      },
    ),
  "Check Constraints": ({ checks }, { options, traits }, named, previous) =>
    options.show_check_constraints &&
    checks.map((check) => {
      const details = words(`(${squish(check.expression)})`, traits.showsNotValid && !check.validated && "NOT VALID");
      const item = named({ name: check.name, details }, check);
      return check.spellingIsGuess ? withKnownSpelling(item, previous) : item;
    }),
  "Unique Constraints": ({ uniques }, { options }, named) =>
    options.show_unique_constraints &&
    uniques.map((it) =>
      named({ name: it.name, details: words(`(${it.columns.join(", ")})`, deferrable(it.deferrable)) }, it),
    ),
  "Exclusion Constraints": ({ exclusions }, { options }, named) =>
    options.show_exclusion_constraints &&
    exclusions.map((it) => {
      const details = words(
        `(${it.expression})`,
        it.using && `USING ${it.using}`,
        it.where && `WHERE (${it.where})`,
        deferrable(it.deferrable),
      );
      return named({ name: it.name, details }, it);
    }),
  Enums: ({ enums }, { options }) =>
    options.show_enums && enums.map(({ name, labels }) => ({ name, details: labels.join(", ") })),
};

export function sectionRows(section: SectionTitle, table: Table, style: Style, previous: Previous): Row[] {
  const named = (item: Item, source: Named, identity = item.details) =>
    withKnownName(item, source, identity, section, previous);
  const unsorted = SECTIONS[section](table, style, named, previous);
  if (!unsorted || unsorted.length === 0) return [];
  const items = sortedBy(unsorted, ({ name }) => name);
  const width = longest(items.map(({ name }) => lengthOf(name))) + 1;
  const isMarkdown = formatOf(style.options) === "markdown";
  return items.map((item) => ({
    section,
    name: item.name,
    lines: isMarkdown ? markdownLines(item) : [`#  ${fit(item.name, width)} ${item.details}`.trimEnd()],
  }));
}

function markdownLines({ name, details, markdown }: Item): string[] {
  if (!markdown) return [`# * \`${name}\`: \`${details}\``];
  const remarks = markdown.remarks();
  return [
    `# * \`${name}\`${remarks && ` (${remarks})`}:`,
    ...markdown.members.map((member) => `#     * **\`${member}\`**`),
  ];
}
