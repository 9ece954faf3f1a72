import { SchemanoteError } from "../../errors.js";
import { blockStatements, is, startOf, statementsOf, type Node } from "../../ruby/nodes.js";
import { parseRuby } from "../../ruby/parse.js";
import { argumentValues, asOptions, isKind, type Value } from "../../ruby/values.js";
import { SCHEMA_SIZE_LIMIT } from "../../util/limits.js";

/** One call of the schema's language, such as `create_table` or `t.string`. */
export interface Statement {
  /** "" for anything that is not a plain call. */
  readonly name: string;
  readonly args: readonly Value[];
  readonly options: ReadonlyMap<string, Value>;
  readonly body: readonly Statement[];
}

export interface Definition {
  readonly version: string | undefined;
  readonly statements: readonly { readonly statement: Statement; readonly offset: number }[];
}

function statementOf(node: Node): Statement {
  if (!is(node, "CallNode")) return { name: "", args: [], options: new Map(), body: [] };
  return statementFrom(node.name, argumentValues(node), blockStatements(node).map(statementOf));
}

export function statementFrom(name: string, args: Value[], body: readonly Statement[]): Statement {
  const last = args.at(-1);
  const options = asOptions(last);
  if (isKind(last, "hash")) {
    args.pop();
    if (last.entries.some(([key]) => typeof key !== "string")) options.set("**", null);
  }
  return { name, args, options, body };
}

export function parseDefinition(bytes: Buffer, path: string): Definition {
  const program = parseRuby(bytes, path, SCHEMA_SIZE_LIMIT).tree();
  const definitions = statementsOf(program).filter((node) => is(node, "CallNode") && node.name === "define");
  const [first] = definitions;
  if (!is(first, "CallNode")) {
    throw new SchemanoteError("no ActiveRecord::Schema.define block; the schema is empty or truncated", {
      path,
      line: 1,
    });
  }
  const version = asOptions(argumentValues(first)[0]).get("version");
  return {
    version: typeof version === "number" || typeof version === "bigint" ? `${version}` : undefined,
    statements: definitions
      .flatMap((node) => (is(node, "CallNode") ? blockStatements(node) : []))
      .map((node) => ({ statement: statementOf(node), offset: startOf(node) })),
  };
}
