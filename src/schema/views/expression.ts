// The outer layer of an expression. What is inside parentheses or a CASE is read only if a type depends on it.
import type { Stream } from "./stream.js";

export interface Call {
  readonly kind: "call";
  /** In lower case, unless PostgreSQL has it in quotes. */
  readonly name: string;
  readonly schema: string | undefined;
  readonly args: readonly Expression[];
  /** What is between the parentheses, for the functions that have a syntax of their own. */
  readonly inside: Stream | undefined;
  /** What `WITHIN GROUP` orders by. */
  readonly ordered: Expression | undefined;
  readonly isWindow: boolean;
}

export interface Operation {
  /** A predicate is true or false, whatever its operands. */
  readonly kind: "operation" | "predicate";
  readonly operator: string;
  readonly operands: readonly Expression[];
}

export interface Cast {
  readonly kind: "cast";
  readonly operand: Expression;
  readonly type: string;
}

export type Expression =
  | Call
  | Cast
  | Operation
  | { readonly kind: "unread"; readonly stream: Stream }
  | { readonly kind: "subquery"; readonly stream: Stream }
  | { readonly kind: "column"; readonly parts: readonly string[] }
  | { readonly kind: "number" | "string" | "null" | "boolean"; readonly text: string }
  /** A missing ELSE is a NULL among the results. */
  | { readonly kind: "case"; readonly results: readonly Expression[] }
  | { readonly kind: "array"; readonly elements: readonly Expression[] }
  | { readonly kind: "subscript"; readonly operand: Expression; readonly isSlice: boolean }
  | { readonly kind: "field"; readonly operand: Expression; readonly name: string }
  /** A row, a bit string or a MySQL interval. */
  | { readonly kind: "other" };

export const unread = (stream: Stream): Expression => ({ kind: stream.isQuery ? "subquery" : "unread", stream });
