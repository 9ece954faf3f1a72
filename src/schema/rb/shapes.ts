// Most lines of a schema differ only in their strings: `t.string "name", null: false`. Prism reads each such
// shape once, and the strings are filled in.
import { is, statementsOf } from "../../ruby/nodes.js";
import { parseTolerantly } from "../../ruby/parse.js";
import { argumentValues, isList, type Value } from "../../ruby/values.js";
import { remember } from "../../util/collections.js";
import { statementFrom, type Statement } from "./statements.js";

// Nothing here can start another kind of string or a comment, nor escape or interpolate inside a string.
const PLAIN_LINE = /^(?:[\w .,:[\]{}=>|()-]|"[^"\\#]*"(?= *(?:[,\]})]|=>|do |$)))*$/;
const NAMED_LINE = /^((?: {4}t\.\w+| {2}create_table) ")(\w+)("(?:,.*)?)$/;
const LONGEST_LINE = 2000;
const NO_BODY: readonly Statement[] = [];

interface Template {
  readonly name: string;
  readonly args: readonly Value[];
}

export class Shapes {
  private readonly templates = new Map<string, Template | undefined>();
  private readonly namelessLines = new Map<string, Statement | undefined>();

  constructor(private readonly path: string) {}

  /** A statement as Rails lays it out, one call a line. Undefined if a line is not a whole call. */
  read(source: string): Statement | undefined {
    const lines = source.trimEnd().split("\n");
    const body = lines
      .slice(1, -1)
      .filter(Boolean)
      .map((line) => this.readLine(line, "", NO_BODY));
    return body.includes(undefined)
      ? undefined
      : this.readLine(lines[0]!, lines.length > 1 ? "\nend" : "", body as Statement[]);
  }

  /** Lines that differ only in their first name share their options, which readers can then cache by. */
  private readLine(line: string, ending: string, body: readonly Statement[]): Statement | undefined {
    const match = NAMED_LINE.exec(line);
    if (!match) return this.readShape(line, ending, body);
    const nameless = `${match[1]}a${match[3]}`;
    const twin = remember(this.namelessLines, nameless, () => this.readShape(nameless, ending, NO_BODY));
    if (twin?.args[0] !== "a") return this.readShape(line, ending, body);
    return { name: twin.name, args: twin.args.with(0, match[2]!), options: twin.options, body };
  }

  private readShape(line: string, ending: string, body: readonly Statement[]): Statement | undefined {
    const strings: string[] = [];
    const isPlain = line.length < LONGEST_LINE && PLAIN_LINE.test(line);
    const shape = isPlain ? line.replace(/"([^"]*)"/g, (_, text: string) => `"${strings.push(text) - 1}"`) : line;
    const template = remember(this.templates, shape, () => this.parse(shape + ending));
    return (
      template &&
      statementFrom(
        template.name,
        template.args.map((value) => (isPlain ? filled(value, strings) : value)),
        body,
      )
    );
  }

  private parse(code: string): Template | undefined {
    const source = parseTolerantly(Buffer.from(code), this.path);
    const [node, another] = source.errors.length === 0 ? statementsOf(source.tree()) : [];
    return is(node, "CallNode") && !another ? { name: node.name, args: argumentValues(node) } : undefined;
  }
}

/** A symbol is a string too, but never starts with a digit. */
function filled(value: Value, strings: readonly string[]): Value {
  if (typeof value === "string") return value.charCodeAt(0) <= 0x39 ? (strings[Number(value)] ?? value) : value;
  if (typeof value !== "object" || value === null) return value;
  if (isList(value)) return value.map((item) => filled(item, strings));
  if (value.kind === "hash")
    return { kind: "hash", entries: value.entries.map(([key, item]) => [filled(key, strings), filled(item, strings)]) };
  if (value.kind === "range") return { ...value, from: filled(value.from, strings), to: filled(value.to, strings) };
  if (value.kind === "call" && value.receiver) return { ...value, receiver: filled(value.receiver, strings) };
  // A lambda is an SQL default, whose text is never shown.
  return value;
}
