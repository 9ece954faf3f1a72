// A commit needs a few tables out of hundreds, and parsing them all would take most of the run. So statements
// laid out exactly as Rails dumps them are cut out as text, and Prism reads each one when it is asked for.
import { SchemanoteError, unlessBroken } from "../../errors.js";
import { fingerprint } from "../../util/collections.js";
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

const DUMPED_STATEMENT =
  /^ {2}(?:(create_table) "([\w.]+)"[^\n]* do \|t\|\n(?:(?: {4}t\.[^\n]*)?\n)* {2}end|(add_foreign_key) "([\w.]+)", [^\n]*[\w"\]])\n+/gm;
const PLACEHOLDER = "schemanote_cut_statements";

export function readPieces(text: string, path: string): Pieces {
  return unlessBroken(() => readByCutting(text, path)) ?? readWhole(text, path);
}

function readWhole(text: string, path: string): Pieces {
  const bytes = Buffer.from(text);
  const { statements, ...header } = parseDefinition(bytes, path);
  return {
    ...header,
    pieces: statements.map(({ statement, offset }) => parsedPiece(statement, () => lineAt(bytes, offset))),
  };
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

function readByCutting(text: string, path: string): Pieces | undefined {
  const shapes = new Shapes(path);
  const runs: Piece[][] = [];
  let remainder = "";
  let at = 0;
  for (const match of text.matchAll(DUMPED_STATEMENT)) {
    if (match.index > at || runs.length === 0) {
      remainder += `${text.slice(at, match.index)}${PLACEHOLDER} ${runs.length}\n`;
      runs.push([]);
    }
    runs.at(-1)!.push(new CutPiece(match, text, path, shapes));
    at = match.index + match[0].length;
  }
  const { statements, ...header } = parseDefinition(Buffer.from(remainder + text.slice(at)), path);
  // A placeholder that is not a statement shows that the cut text was inside a heredoc, a comment or a condition.
  if (statements.filter(({ statement }) => statement.name === PLACEHOLDER).length !== runs.length) return undefined;
  const pieces = statements.flatMap(({ statement }) => {
    if (statement.name === PLACEHOLDER) return runs[Number(statement.args[0])] ?? [];
    const piece: Piece = parsedPiece(statement, () => twinIn(readWhole(text, path), piece)?.line() ?? 1);
    return piece;
  });
  return { ...header, pieces };
}

function twinIn({ pieces }: Pieces, piece: Piece): Piece | undefined {
  return pieces.find(({ name, subject }) => name === piece.name && subject === piece.subject);
}

class CutPiece implements Piece {
  readonly name: string;
  readonly subject: string;

  constructor(
    private readonly match: RegExpExecArray,
    private readonly text: string,
    private readonly path: string,
    private readonly shapes: Shapes,
  ) {
    this.name = match[1] ?? match[3]!;
    this.subject = match[2] ?? match[4]!;
  }

  source(): string {
    return this.match[0].trimEnd();
  }

  line(): number {
    return lineAt(this.text, this.match.index);
  }

  read(): Statement {
    // Where a line does not stand alone, the whole file has the true statement, or the true error.
    const statement =
      unlessBroken(() => this.shapes.read(this.match[0])) ?? twinIn(readWhole(this.text, this.path), this)?.read();
    if (!statement) throw new SchemanoteError("syntax error", { path: this.path, line: this.line() });
    return statement;
  }
}
