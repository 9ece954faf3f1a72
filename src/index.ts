// The library. Nothing here prints or exits: a run that cannot be made rejects with a SchemanoteError.
import type { CheckOptions, CommentedNode, FixOptions, GenerateOptions, RemoveOptions, Result } from "./api.js";
import { check as runCheck } from "./commands/check.js";
import { fix as runFix } from "./commands/fix.js";
import { generateAs } from "./commands/generate.js";
import { remove as runRemove } from "./commands/remove.js";
import { commentedNodes } from "./source/comments.js";
import { documentationOf } from "./source/documentation.js";
import { SourceFile } from "./source/source-file.js";

export type * from "./api.js";
export { SchemanoteError } from "./errors.js";

/** Reports drift in the index, or in a commit. Writes nothing. */
export function check(options?: CheckOptions): Promise<Result> {
  return runCheck(options);
}

/** Patches the staged blobs, and the same blocks in the working tree. */
export function fix(options?: FixOptions): Promise<Result> {
  return runFix(options);
}

/** Writes every block in the working tree, from the working tree's schema. */
export function generate(options: GenerateOptions = {}): Promise<Result> {
  return generateAs(false, options);
}

/** Takes every block out of the working tree. */
export function remove(options?: RemoveOptions): Promise<Result> {
  return runRemove(options);
}

/** The nodes of Ruby source that have comments, with each comment given to its nearest node. */
export function attachComments(source: string | Uint8Array): CommentedNode[] {
  return commentedNodes(SourceFile.ofRuby(Buffer.from(source), "(source)"));
}

/** The documentation in Ruby source, by YARD's name for each module, class, constant and method. */
export function docComments(source: string | Uint8Array): Record<string, string> {
  return documentationOf(SourceFile.ofRuby(Buffer.from(source), "(source)"));
}
