// The functions, aggregates and composite types that a dump defines.
import { append, once } from "../../../util/collections.js";
import { NAME, plainName } from "../../sql/statement-heads.js";
import type { Field, Source } from "../rules.js";
import { keywords, Stream } from "../stream.js";
import { UNKNOWN, type Types, type Value } from "./types.js";

const HEAD = new RegExp(String.raw`^CREATE\s+(?:OR\s+REPLACE\s+)?(FUNCTION|AGGREGATE|TYPE)\s+(${NAME})`, "i");
const MODES = keywords("IN OUT INOUT VARIADIC");
const AFTER_RETURNS =
  keywords(`LANGUAGE AS IMMUTABLE STABLE VOLATILE STRICT CALLED RETURNS SECURITY PARALLEL COST ROWS SET
  BEGIN RETURN WINDOW LEAKPROOF SUPPORT TRANSFORM`);
const POLYMORPHIC = /\bany(?:element|array|compatible|compatiblearray|enum|nonarray)$/;

interface Defined {
  readonly kind: string;
  readonly schema: string | undefined;
  /** The statement from after the name. */
  readonly rest: string;
}

export class Routines {
  private readonly byName = once(() => {
    const byName = new Map<string, Defined[]>();
    for (const statement of this.source.statements()) {
      const [head, kind, written] = HEAD.exec(statement) ?? [];
      if (!head) continue;
      const [name, schema] = plainName(written!, "postgresql").split(".").toReversed();
      append(byName, name!, { kind: kind!.toUpperCase(), schema, rest: statement.slice(head.length) });
    }
    return byName;
  });

  constructor(
    private readonly source: Source,
    private readonly types: Types,
  ) {}

  private find(name: string, schema: string | undefined): Defined[] {
    return (
      this.byName()
        .get(name)
        ?.filter((it) => !schema || !it.schema || it.schema === schema) ?? []
    );
  }

  /** What each function of that name would give, of those that take so many arguments. */
  results(name: string, schema: string | undefined, args: readonly (() => Value)[]): Value[] {
    return this.find(name, schema).flatMap(({ kind, rest }) => {
      if (kind === "TYPE") return [];
      const stream = Stream.over(rest, "postgresql");
      const parameters = stream.group().split().map(readParameter);
      const inputs = parameters.filter(({ mode }) => mode !== "OUT");
      const most = inputs.some(({ mode }) => mode === "VARIADIC") ? Infinity : inputs.length;
      if (args.length > most || args.length < inputs.filter(({ isOptional }) => !isOptional).length) return [];
      const typed = (written: string) => this.types.unsized(this.resolve(written, inputs, args));
      if (kind === "AGGREGATE") return this.ofAggregate(stream.group(), typed);
      if (!stream.accept("RETURNS")) return UNKNOWN;
      const outputs = stream.accept("TABLE")
        ? stream.group().split().map(readParameter)
        : parameters.filter(({ mode }) => mode.endsWith("OUT"));
      if (outputs.length > 1) {
        return { row: outputs.map(({ text }) => ({ name: text.name(), value: typed(text.text()) })) };
      }
      stream.accept("SETOF");
      // The one column of a TABLE has a name, which RETURNS itself has not.
      const isTable = stream.peek(-1)?.kind === "group";
      if (isTable) outputs[0]?.text.name();
      const written =
        (isTable ? outputs[0]?.text : stream.until((keyword) => AFTER_RETURNS.has(keyword)))?.text() ?? "";
      const value = this.resolve(written, inputs, args);
      return value.row ? value : this.types.unsized(value);
    });
  }

  /** A polymorphic result has the type of the argument that is declared the same way. */
  private resolve(written: string, inputs: readonly Parameter[], args: readonly (() => Value)[]): Value {
    if (!POLYMORPHIC.test(written)) return this.types.written(written);
    return args[inputs.findIndex(({ text }) => POLYMORPHIC.exec(text.text())?.[0] === written)]?.() ?? UNKNOWN;
  }

  /** With no final function, an aggregate gives its state. */
  private ofAggregate(options: Stream, typed: (written: string) => Value): Value {
    const settings = options.split();
    if (settings.some((setting) => setting.keyword() === "FINALFUNC")) return UNKNOWN;
    const state = settings.find((setting) => setting.accept("STYPE", "="));
    return state ? typed(state.text()) : UNKNOWN;
  }

  /** Those of a table or a composite type. */
  fieldsOf(written: string): readonly Field<Value>[] | undefined {
    const full = plainName(written, "postgresql");
    const table = this.source.table(full);
    if (table)
      return table.orderIsLost
        ? undefined
        : table.columns.map((column) => ({ name: column.name, value: this.types.stored(column) }));
    const [name, schema] = full.split(".").toReversed();
    const [type, other] = this.find(name!, schema).filter(({ kind }) => kind === "TYPE");
    const stream = type && !other ? Stream.over(type.rest, "postgresql") : undefined;
    if (!stream?.accept("AS") || !stream.atGroup) return undefined;
    return stream
      .group()
      .split()
      .map((item) => ({
        name: item.name(),
        value: this.types.written(item.until((keyword) => keyword === "COLLATE").text()),
      }));
  }
}

interface Parameter {
  readonly mode: string;
  /** Its name, if it has one, and its type. */
  readonly text: Stream;
  readonly isOptional: boolean;
}

function readParameter(item: Stream): Parameter {
  const mode = MODES.has(item.keyword()) ? item.next().keyword : "IN";
  const text = item.until((keyword) => keyword === "DEFAULT" || keyword === "=");
  return { mode, text, isOptional: !item.done };
}
