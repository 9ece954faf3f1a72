// Most lines of a schema differ only in their strings and numbers: `t.string "name", limit: 20`. Prism reads each
// such shape once, and the literals are filled in.
import { is, statementsOf } from "../../ruby/nodes.js";
import { parseTolerantly } from "../../ruby/parse.js";
import { argumentValues, isKind, isList, type Value } from "../../ruby/values.js";
import { remember } from "../../util/collections.js";
import { statementFrom, type Statement } from "./statements.js";

/** A string with nothing to escape or interpolate, or a number that is an option's whole value. */
const LITERAL = /("[^"\\#]*"|(?<=: )(?:-?[1-9]\d{0,14}|-?\d{1,15}\.\d+|0)(?=,|$))/;
/** Where a literal stood. No line holds one. */
const GAP = "\n";
// Nothing here can start another kind of string or a comment, so that each gap is really a literal.
const PLAIN_SHAPE = /^(?:[\w .,:[\]{}=>|()-]|\n(?= *(?:[,\]})]|=>|do |$)))*$/;
const NAMED_LINE = /^((?: {4}t\.\w+| {2}create_table) ")(\w+)("(?:,.*)?)$/;
const LONGEST_LINE = 2000;
const NO_BODY: readonly Statement[] = [];

/** `parts` are a line's code and its literals, by turns. */
type Filler = (parts: readonly string[]) => Value;
type Template = (parts: readonly string[], body: readonly Statement[]) => Statement;

export class Shapes {
  private readonly templates = new Map<string, Template | undefined>();
  private readonly namelessLines = new Map<string, Statement | undefined>();

  constructor(private readonly path: string) {}

  /** A statement as Rails lays it out, one call a line. Undefined if a line is not a whole call. */
  read(source: string): Statement | undefined {
    const lines = source.trimEnd().split("\n");
    const body: Statement[] = [];
    for (let at = 1; at < lines.length - 1; at++) {
      if (!lines[at]) continue;
      const statement = this.readLine(lines[at]!, "", NO_BODY);
      if (!statement) return undefined;
      body.push(statement);
    }
    return this.readLine(lines[0]!, lines.length > 1 ? "\nend" : "", body);
  }

  /** Lines that differ only in their first name share their options, which readers can then cache by. */
  private readLine(line: string, ending: string, body: readonly Statement[]): Statement | undefined {
    const match = NAMED_LINE.exec(line);
    if (!match) return this.readShape(line, ending, body);
    const nameless = `${match[1]}a${match[3]}`;
    const alike =
      this.namelessLines.get(nameless) ??
      remember(this.namelessLines, nameless, () => this.readShape(nameless, ending, NO_BODY));
    if (alike?.args[0] !== "a") return this.readShape(line, ending, body);
    const args = alike.args.length === 1 ? [match[2]!] : alike.args.with(0, match[2]!);
    return { name: alike.name, args, options: alike.options, body };
  }

  private readShape(line: string, ending: string, body: readonly Statement[]): Statement | undefined {
    const parts = line.length < LONGEST_LINE ? line.split(LITERAL) : [line];
    let shape = parts[0]!;
    for (let at = 2; at < parts.length; at += 2) shape += GAP + parts[at];
    const template = remember(this.templates, shape, () => this.templateOf(shape, ending));
    return template ? template(parts, body) : this.parse(line + ending, body);
  }

  private templateOf(shape: string, ending: string): Template | undefined {
    if (shape.length >= LONGEST_LINE || !PLAIN_SHAPE.test(shape)) return undefined;
    let part = -1;
    const sample = this.parse(shape.replaceAll(GAP, () => `"${(part += 2)}"`) + ending, NO_BODY);
    // An option's name could be a gap too.
    if (!sample || [...sample.options.keys()].some(isGap)) return undefined;
    const args = sample.args.map(fillerOf);
    const options = Array.from(sample.options, ([key, value]) => ({ key, fill: fillerOf(value) }));
    return (parts, body) => {
      const filled = new Map<string, Value>();
      for (const { key, fill } of options) filled.set(key, fill(parts));
      return { name: sample.name, args: args.map((fill) => fill(parts)), options: filled, body };
    };
  }

  private parse(code: string, body: readonly Statement[]): Statement | undefined {
    const source = parseTolerantly(Buffer.from(code), this.path);
    const [node, another] = source.errors.length === 0 ? statementsOf(source.tree()) : [];
    return is(node, "CallNode") && !another ? statementFrom(node.name, argumentValues(node), body) : undefined;
  }
}

/** A symbol is a string too, but never starts with a digit. */
function isGap(text: string): boolean {
  return /^\d+$/.test(text);
}

function literalOf(text: string): Value {
  if (text.startsWith('"')) return text.slice(1, -1);
  return text.includes(".") ? { kind: "float", value: Number(text) } : Number(text);
}

function fillerOf(value: Value): Filler {
  if (typeof value === "string" && isGap(value)) {
    const at = Number(value);
    return (parts) => literalOf(parts[at]!);
  }
  if (isList(value)) {
    const items = value.map(fillerOf);
    return (parts) => items.map((fill) => fill(parts));
  }
  if (isKind(value, "hash")) {
    const pairs = value.entries.map(([key, item]) => [fillerOf(key), fillerOf(item)] as const);
    return (parts) => ({ kind: "hash", entries: pairs.map(([key, item]) => [key(parts), item(parts)]) });
  }
  if (isKind(value, "range")) {
    const [from, to] = [fillerOf(value.from), fillerOf(value.to)];
    return (parts) => ({ ...value, from: from(parts), to: to(parts) });
  }
  if (isKind(value, "call") && value.receiver) {
    const receiver = fillerOf(value.receiver);
    return (parts) => ({ ...value, receiver: receiver(parts) });
  }
  // A lambda is an SQL default, whose text is never shown.
  return () => value;
}
