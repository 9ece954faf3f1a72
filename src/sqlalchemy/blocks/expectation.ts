// What a class's block should say, as rows of cells, or why that is not known.
import type { Place } from "../../errors.js";
import { once, sortedBy, unique } from "../../util/collections.js";
import type { Options } from "../config.js";
import { nameOfColumn, type Constraint } from "../orm/constraints.js";
import type { Mapping } from "../orm/mapping.js";
import { Links } from "../orm/relationships.js";
import { targetNameOf } from "../orm/references.js";
import type { Table } from "../orm/tables.js";
import { PyClass } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { plain } from "../runtime/printing.js";
import { doubtAbout, External, Unknown } from "../runtime/values.js";
import type { Version } from "../types/catalogue.js";
import { Speller, type Compiler } from "../types/spelling.js";
import { ColumnCells, eitherCell, unknownCell, type Cell } from "./cells.js";
import { isExcludedTable } from "./excluded-tables.js";

export type Section = "Columns" | "Indexes" | "Foreign Keys" | "Relationships";

export interface Row {
  readonly section: Section;
  /** That of a column or a relationship. The cells of any other row are the whole of it. */
  readonly name: string;
  readonly cells: readonly Cell[];
  /** Neighbours that have the same may stand in any order, since sqlalchemy-annotate takes them from a set. */
  readonly rank?: string;
}

interface About {
  readonly className: string;
  readonly ancestry: readonly string[];
  readonly place: Place;
  /** The files that define it and its ancestors. */
  readonly sources: readonly string[];
  readonly table: string | undefined;
}

export interface ExpectedBlock extends About {
  readonly kind: "block";
  readonly table: string;
  readonly primaryKey: readonly string[];
  readonly rows: readonly Row[];
}

/** An `unsure` class may be a model, which matters only if there is a block beside it. */
export type Expectation =
  ExpectedBlock | (About & { readonly kind: "skipped" | "unsure" | "excluded"; readonly reason: string });

export class Describer {
  private readonly spellers: readonly Speller[];
  private readonly links: () => Links;

  constructor(
    private readonly options: Options,
    versions: readonly Version[],
    mappings: readonly Mapping[],
    compilers: readonly Compiler[],
    private readonly machine: Machine,
  ) {
    this.spellers = versions.map((version) => new Speller(options.dialect, version, compilers, machine));
    this.links = once(() => new Links(mappings, machine));
  }

  expectationOf(mapping: Mapping): Expectation {
    const { type, table } = mapping;
    const written = type.own("__tablename__");
    const name = table?.name || (typeof written === "string" ? written : undefined);
    const about = aboutOf(type, name);
    if (name !== undefined && isExcludedTable(name, this.options.exclude))
      return { ...about, kind: "excluded", reason: `the table ${name} is excluded` };
    const rows = mapping.doubt ?? this.machine.apart(type.place, () => this.rowsOf(mapping, table!));
    const doubt = mapping.doubt ?? rows;
    if (doubt instanceof Unknown)
      return { ...about, kind: "skipped", reason: `the block of ${type.name} depends on ${doubt.why}` };
    const primaryKey = table!.primaryKey.map(({ key }) => key!);
    return { ...about, kind: "block", table: table!.name, primaryKey, rows: doubt };
  }

  unsure(type: PyClass, { why }: Unknown): Expectation {
    return { ...aboutOf(type, undefined), kind: "unsure", reason: `whether ${type.name} is a model depends on ${why}` };
  }

  private rowsOf(mapping: Mapping, table: Table): Row[] | Unknown {
    const { options } = this;
    const of = (kind: Constraint["kind"]) => table.constraints.filter((it) => it.kind === kind);
    const indexes = options.include_indexes ? [...of("ix"), ...of("uq")] : [];
    const keys = options.include_foreign_keys ? of("fk") : [];
    const links = options.include_relationships ? this.links().of(mapping) : [];
    const unsettled = [
      ...indexes.map(({ finalName }) => finalName),
      ...of("fk").flatMap((key) => key.keys.map(targetNameOf)),
      ...keys.map(onDeleteOf),
    ].find((it) => it instanceof Unknown);
    if (links instanceof Unknown || unsettled) return unsettled ?? (links as Unknown);

    const columns = table.columns.map((column): Row => {
      const cells = this.spellers
        .map((speller) => new ColumnCells(table, speller, options.normalize_types, this.machine).of(column))
        .reduce((first, second) => first.map((cell, at) => eitherCell(cell, second[at]!)));
      return { section: "Columns", name: column.name!, cells };
    });
    // A key whose name is not known may stand anywhere, since the names order the rows and are not shown.
    const isOrdered = keys.every(({ finalName }) => !(finalName instanceof Unknown));
    return [
      ...(options.sort === "alphabetical" ? sortedBy(columns, ({ name }) => name) : columns),
      ...inRank(indexes.filter(({ kind, columns: { length } }) => kind === "ix" || length > 0).map(indexRow)),
      ...inRank(keys.map((key) => keyRow(key, isOrdered ? ((key.finalName as string | null) ?? "") : ""))),
      ...sortedBy(links, ({ name }) => name).map(({ name, direction, target }): Row => {
        const what = `the relationship ${mapping.type.name}.${name}`;
        const [way, goal] = [direction, target].map((it) =>
          it instanceof Unknown ? unknownCell(what, it, "\\S+") : it,
        );
        return { section: "Relationships", name, cells: [way!, goal!] };
      }),
    ];
  }
}

function aboutOf(type: PyClass, table: string | undefined): About {
  const ancestry = type.lineage.slice(1).map((it) => (it instanceof PyClass || it instanceof External ? it.name : "?"));
  const sources = unique(type.ownLineage.map(({ place }) => place.path));
  return { className: type.qualifiedName, ancestry, place: type.place, sources, table };
}

function inRank(rows: readonly Row[]): Row[] {
  return sortedBy(rows, ({ rank }) => rank!);
}

function indexRow({ kind, finalName, columns, isUnique }: Constraint): Row {
  const [name, names] = [(finalName as string | null) ?? "", columns.map(nameOfColumn)];
  const text = `${name || (kind === "uq" ? "(unnamed)" : "")} (${names.join(", ")})${isUnique ? " UNIQUE" : ""}`;
  return {
    section: "Indexes",
    name: "",
    cells: [text],
    rank: [kind, name, ...(kind === "uq" ? names : [])].join("\0"),
  };
}

function onDeleteOf({ keys }: Constraint): string | Unknown {
  const action = plain(keys[0]?.options.get("ondelete")) ?? "";
  return typeof action === "string" ? action : (doubtAbout(action) ?? new Unknown("an ondelete action"));
}

function keyRow(key: Constraint, rank: string): Row {
  const targets = key.keys.map((it) => targetNameOf(it) as string);
  const table = targets[0]?.slice(0, Math.max(0, targets[0].lastIndexOf("."))) ?? "";
  const columns = targets.map((target) => target.slice(target.lastIndexOf(".") + 1));
  const action = onDeleteOf(key) as string;
  const text = `${key.columns.map(nameOfColumn).join(", ")} -> ${table}.${columns.join(", ")}`;
  return {
    section: "Foreign Keys",
    name: "",
    cells: [text + (action && ` (ON DELETE ${action.toUpperCase()})`)],
    rank,
  };
}
