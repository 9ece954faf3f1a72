// Attributes of a mapped class that are not plain columns.
import { doubtAbout, Unknown, type Args, type Value } from "../runtime/values.js";
import { Column } from "./columns.js";
import { coreOf, SqlExpression } from "./sql-expressions.js";

export class Relationship extends SqlExpression {
  constructor(readonly args: Args) {
    super();
  }

  override get isSchema(): boolean {
    return true;
  }

  option(name: string): Value {
    return this.args.keywords.get(name) ?? this.args.positional[["argument", "secondary"].indexOf(name)] ?? null;
  }
}

/** `backref("name", ...)`. */
export class Backref extends SqlExpression {
  constructor(readonly name: Value) {
    super();
  }
}

/** `deferred`, `column_property` or `composite`, any of which may declare the columns that it is given. */
export class ColumnGroup extends SqlExpression {
  readonly columns: readonly Column[];
  readonly doubt: Unknown | undefined;

  constructor(kind: string, { positional, rest }: Args) {
    const values = positional.map(coreOf);
    const columns = values.filter((value) => value instanceof Column);
    super(columns[0]?.mentions);
    this.columns = columns;
    // A composite names and types its columns after the fields of a dataclass.
    const isImplied =
      columns.some(({ name, type }) => name === undefined || type === undefined) || (values.length < 2 && !rest);
    const unknown = values.map(doubtAbout).find((doubt) => doubt?.isSchema);
    this.doubt =
      rest ?? unknown ?? (kind === "composite" && isImplied ? new Unknown("the fields of a composite") : undefined);
  }

  override get isSchema(): boolean {
    return this.columns.length > 0 || this.doubt !== undefined;
  }
}
