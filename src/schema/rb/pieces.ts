// A commit needs a few tables out of hundreds, and parsing them all would take most of the run. So statements
// laid out exactly as Rails dumps them are cut out as text, and Prism reads each one when it is asked for.
import { SchemanoteError, unlessBroken } from "../../errors.js";
import { fingerprint, once } from "../../util/collections.js";
import { lineAt } from "../../util/text.js";
import { Shapes } from "./shapes.js";
import { parseDefinition, type Definition, type Statement } from "./statements.js";

/** One top-level statement. */
export interface Piece {
  readonly name: string;
  /** Its first argument: the table, view or type that it is about. */
  readonly subject: string;
  source(): string;
  line(): number;
  read(): Statement;
}

export interface Pieces extends Omit<Definition, "statements"> {
  readonly pieces: readonly Piece[];
}

// A line with a semicolon may hold a second statement, so it is left to Prism.
const DUMPED_STATEMENT =
  /^ {2}(?:(create_table) "([\w.]+)"[^\n;]* do \|t\|\n(?:(?: {4}t\.[^\n;]*)?\n)* {2}end|(add_foreign_key) "([\w.]+)", [^\n;]*[\w"\]])\n+/gm;
const PLACEHOLDER = "schemanote_cut_statements";

/** The dump as Prism reads it in one go, which is slow but always right. */
interface Whole {
  readonly text: string;
  readonly path: string;
  definition(): Definition;
}

export function readPieces(text: string, path: string): Pieces {
  const whole: Whole = { text, path, definition: once(() => parseDefinition(Buffer.from(text), path)) };
  const cut = unlessBroken(() => readByCutting(whole));
  if (cut) return cut;
  const { statements, ...header } = whole.definition();
  const pieces = statements.map(({ statement, offset }) =>
    parsedPiece(statement, () => lineAt(Buffer.from(text), offset)),
  );
  return { ...header, pieces };
}

function parsedPiece(statement: Statement, line: () => number): Piece {
  const [subject] = statement.args;
  return {
    name: statement.name,
    subject: typeof subject === "string" ? subject : "",
    source: () => fingerprint(statement),
    line,
    read: () => statement,
  };
}

function readByCutting(whole: Whole): Pieces | undefined {
  const { text, path } = whole;
  const shapes = new Shapes(path);
  const runs: Piece[][] = [];
  let remainder = "";
  let at = 0;
  for (const match of text.matchAll(DUMPED_STATEMENT)) {
    if (match.index > at || runs.length === 0) {
      remainder += `${text.slice(at, match.index)}${PLACEHOLDER} ${runs.length}\n`;
      runs.push([]);
    }
    runs.at(-1)!.push(new CutPiece(match, whole, shapes));
    at = match.index + match[0].length;
  }
  const { statements, ...header } = parseDefinition(Buffer.from(remainder + text.slice(at)), path);
  // A placeholder that is not a statement shows that the cut text was inside a heredoc, a comment or a condition.
  if (statements.filter(({ statement }) => statement.name === PLACEHOLDER).length !== runs.length) return undefined;
  const pieces = statements.flatMap(({ statement }) => {
    if (statement.name === PLACEHOLDER) return runs[Number(statement.args[0])] ?? [];
    return parsedPiece(statement, () => lineOf(statement, whole));
  });
  return { ...header, pieces };
}

function lineOf({ name, args }: Statement, { text, definition }: Whole): number {
  const same = definition().statements.findLast(
    ({ statement }) => statement.name === name && statement.args[0] === args[0],
  );
  return lineAt(Buffer.from(text), same?.offset ?? 0);
}

class CutPiece implements Piece {
  readonly name: string;
  readonly subject: string;

  constructor(
    private readonly match: RegExpExecArray,
    private readonly whole: Whole,
    private readonly shapes: Shapes,
  ) {
    this.name = match[1] ?? match[3]!;
    this.subject = match[2] ?? match[4]!;
  }

  source(): string {
    return this.match[0].trimEnd();
  }

  line(): number {
    return lineAt(this.whole.text, this.match.index);
  }

  read(): Statement {
    return unlessBroken(() => this.shapes.read(this.match[0])) ?? this.readInPlace();
  }

  /** Where a line does not stand alone, the whole file has the true statement, or the true error. */
  private readInPlace(): Statement {
    const { text, path, definition } = this.whole;
    const start = Buffer.byteLength(text.slice(0, this.match.index + "  ".length));
    const statement = definition().statements.find(({ offset }) => offset === start)?.statement;
    if (!statement) throw new SchemanoteError("syntax error", { path, line: this.line() });
    return statement;
  }
}
