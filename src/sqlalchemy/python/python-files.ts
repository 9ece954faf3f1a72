import { remember } from "../../util/collections.js";
import { loadParser, type Parse } from "./parser.js";
import { parseExpression, PythonFile } from "./python-file.js";
import type { Expression } from "./syntax.js";

/** What one run has parsed, so that two snapshots share the files that they have in common. */
export class PythonFiles {
  private readonly files = new Map<Buffer, PythonFile>();
  private readonly expressions = new Map<string, Expression>();

  private constructor(private readonly parse: Parse) {}

  static async create(): Promise<PythonFiles> {
    return new PythonFiles(await loadParser());
  }

  /** `isDraft` lets a syntax error pass. */
  open(path: string, bytes: Buffer, isDraft = false): PythonFile {
    const known = this.files.get(bytes);
    if (known?.path === path) return known;
    const file = new PythonFile(bytes, path, this.parse, isDraft);
    if (!isDraft) this.files.set(bytes, file);
    return file;
  }

  expression(text: string): Expression {
    if (/^[A-Za-z_]\w*$/.test(text) && !/^(?:None|True|False)$/.test(text)) return { kind: "name", name: text };
    return remember(this.expressions, text, () => parseExpression(text, this.parse));
  }
}
