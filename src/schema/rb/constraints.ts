import { asStrings, type Value } from "../../ruby/values.js";
import { cryptoLibrary } from "../../util/libraries.js";
import { indexBehindExclusion, indexBehindUnique } from "../constraint-indexes.js";
import { Unreadable, type Dialect, type Mutable, type Named, type Table } from "../table.js";
import { StatementOptions, words } from "./options.js";
import type { Statement } from "./statements.js";

interface Context {
  readonly table: Mutable<Table>;
  readonly tableName: string;
  readonly dialect: Dialect;
  /** Absent where no name needs resolving. */
  readonly printedName?: (table: string) => string;
}

type Reader = (subject: Value | undefined, statement: Statement, context: Context) => void;

const INDEX_OPTIONS = words(
  "name unique order opclass where using include nulls_not_distinct comment length type enabled algorithm if_not_exists",
);
const FOREIGN_KEY_OPTIONS = words("name column primary_key on_delete on_update deferrable validate if_not_exists");
const CHECK_OPTIONS = words("name validate if_not_exists");
const UNIQUE_OPTIONS = words("name deferrable nulls_not_distinct");
const EXCLUSION_OPTIONS = words("name using where deferrable");

function textOf(subject: Value | undefined, { name }: Statement): string {
  if (typeof subject !== "string") throw new Unreadable(`an argument of ${name} is not a literal`);
  return subject;
}

function namesOf(subject: Value | undefined, statement: Statement): string[] {
  return asStrings(subject) ?? [textOf(subject, statement)];
}

function nameOf(options: StatementOptions, kind: string, identifier: string): Named {
  const name = options.text("name");
  return name ? { name } : new GeneratedName(kind, identifier);
}

/** Most blocks shorten such a name, and then the hash library need not load. */
class GeneratedName implements Named {
  readonly nameIsGuess = true;

  constructor(
    private readonly kind: string,
    private readonly identifier: string,
  ) {}

  get name(): string {
    const digest = cryptoLibrary()
      .createHash("sha256")
      .update(`${this.identifier}_${this.kind}`)
      .digest("hex")
      .slice(0, 10);
    return `${this.kind === "unique" ? "uniq" : this.kind}_rails_${digest}`;
  }
}

const index: Reader = (subject, statement, { table, tableName }) => {
  const options = new StatementOptions(statement, INDEX_OPTIONS);
  const columns = namesOf(subject, statement);
  const isExpression = typeof subject === "string" && /\W/.test(subject);
  const keys = columns.map((column) => ({
    column,
    order: options.textFor("order", column)?.toUpperCase(),
    opclass: options.textFor("opclass", column),
  }));
  table.indexes.push({
    name: options.text("name") ?? `index_${tableName}_on_${columns.join("_and_")}`,
    keys: isExpression ? subject : keys,
    unique: options.flag("unique") ?? false,
    nullsNotDistinct: options.flag("nulls_not_distinct"),
    where: options.text("where"),
    using: options.text("using"),
    include: options.names("include"),
    comment: options.text("comment"),
  });
};

const foreignKey: Reader = (subject, statement, { table, tableName, dialect, printedName }) => {
  const options = new StatementOptions(statement, FOREIGN_KEY_OPTIONS);
  const toTable = textOf(subject, statement);
  const columns = options.names("column") ?? [`${dialect.singularize(toTable.replace(/^.*\./, ""))}_id`];
  const named =
    dialect.adapter === "sqlite" ? { name: "" } : nameOf(options, "fk", `${tableName}_${columns.join("_and_")}`);
  table.foreignKeys.push(
    Object.assign(named, {
      columns,
      toTable: printedName?.(toTable) ?? toTable,
      toColumns: options.names("primary_key") ?? ["id"],
      onDelete: options.text("on_delete"),
      onUpdate: options.text("on_update"),
      deferrable: options.deferral(),
    }),
  );
};

const checkConstraint: Reader = (subject, statement, { table, tableName }) => {
  const options = new StatementOptions(statement, CHECK_OPTIONS);
  const expression = textOf(subject, statement);
  const validated = options.flag("validate") !== false;
  table.checks.push(Object.assign(nameOf(options, "chk", `${tableName}_${expression}`), { expression, validated }));
};

const uniqueConstraint: Reader = (subject, statement, { table, tableName }) => {
  const options = new StatementOptions(statement, UNIQUE_OPTIONS);
  const columns = namesOf(subject, statement);
  const named = nameOf(options, "unique", `${tableName}_${columns.join("_and_")}`);
  const constraint = Object.assign(named, { columns, deferrable: options.deferral() });
  table.uniques.push(constraint);
  table.indexes.push(indexBehindUnique(constraint, options.flag("nulls_not_distinct") ?? false));
};

const exclusionConstraint: Reader = (subject, statement, { table, tableName }) => {
  const options = new StatementOptions(statement, EXCLUSION_OPTIONS);
  const expression = textOf(subject, statement);
  const constraint = Object.assign(nameOf(options, "excl", `${tableName}_${expression}`), {
    expression,
    using: options.text("using"),
    // Active Record cuts a bare column's name down to "".
    where: options.get("where") === "" ? "" : options.text("where"),
    deferrable: options.deferral(),
  });
  table.exclusions.push(constraint);
  table.indexes.push(indexBehindExclusion(constraint));
};

/** By the name inside `create_table`. At the top level, each has `add_` before it. */
export const CONSTRAINT_READERS: ReadonlyMap<string, Reader> = new Map([
  ["index", index],
  ["foreign_key", foreignKey],
  ["check_constraint", checkConstraint],
  ["unique_constraint", uniqueConstraint],
  ["exclusion_constraint", exclusionConstraint],
]);
