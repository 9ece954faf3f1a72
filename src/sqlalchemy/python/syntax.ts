// As much of Python's syntax as declarations use, as plain data. Whatever else is valid is an `other`.

export type Constant = null | boolean | number | string;

export interface Argument {
  /** A keyword, "*" or "**"; undefined for a plain one. */
  readonly name: string | undefined;
  readonly value: Expression;
}

export interface Parameter {
  readonly name: string;
  readonly kind: "plain" | "keyword" | "*" | "**";
  readonly fallback: Expression | undefined;
}

export interface FunctionSyntax {
  readonly name: string;
  /** Read on the first call: most functions never get one. */
  readonly parts: () => {
    readonly parameters: readonly Parameter[];
    readonly returns: Expression | undefined;
    readonly body: readonly Statement[];
  };
}

export interface Loop {
  readonly target: Expression;
  readonly source: Expression;
  readonly conditions: readonly Expression[];
}

export type Collection = "list" | "tuple" | "set";

export type Expression =
  | { readonly kind: "constant"; readonly value: Constant }
  /** A float, a very large integer or bytes, with the text of its `repr`. */
  | { readonly kind: "printable"; readonly repr: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "attribute"; readonly of: Expression; readonly name: string }
  | { readonly kind: "subscript"; readonly of: Expression; readonly index: Expression }
  | { readonly kind: "slice"; readonly of: Expression; readonly from: Expression; readonly to: Expression }
  | { readonly kind: "call"; readonly callee: Expression; readonly args: readonly Argument[] }
  | { readonly kind: "collection"; readonly type: Collection; readonly items: readonly Expression[] }
  /** An entry with no key is `**value`. */
  | { readonly kind: "dict"; readonly entries: readonly (readonly [Expression | undefined, Expression])[] }
  | { readonly kind: "spread"; readonly of: Expression }
  | { readonly kind: "text"; readonly parts: readonly Expression[] }
  | { readonly kind: "unary"; readonly operator: string; readonly of: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "choice"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: "walrus"; readonly name: string; readonly value: Expression }
  | { readonly kind: "lambda"; readonly syntax: FunctionSyntax }
  /** The item of a dict's is a pair. */
  | {
      readonly kind: "comprehension";
      readonly type: Collection | "dict";
      readonly item: Expression;
      readonly loops: readonly Loop[];
    }
  | { readonly kind: "other"; readonly what: string };

export interface ImportedName {
  readonly name: string;
  readonly alias: string | undefined;
}

export interface ClassStatement {
  readonly kind: "class";
  readonly name: string;
  readonly args: readonly Argument[];
  readonly decorators: readonly Expression[];
  readonly body: readonly Statement[];
}

export type Statement = { readonly line: number } & (
  | ClassStatement
  | { readonly kind: "function"; readonly syntax: FunctionSyntax; readonly decorators: readonly Expression[] }
  | { readonly kind: "expression"; readonly value: Expression }
  | {
      readonly kind: "assign";
      readonly targets: readonly Expression[];
      readonly annotation: Expression | undefined;
      readonly value: Expression | undefined;
    }
  | { readonly kind: "update"; readonly target: Expression; readonly operator: string; readonly value: Expression }
  | { readonly kind: "alias"; readonly name: string; readonly value: Expression }
  | { readonly kind: "delete"; readonly target: Expression }
  | { readonly kind: "import"; readonly modules: readonly ImportedName[] }
  /** `module` keeps its leading dots, and a name may be "*". */
  | { readonly kind: "from"; readonly module: string; readonly names: readonly ImportedName[] }
  | { readonly kind: "global"; readonly names: readonly string[] }
  | {
      readonly kind: "if";
      readonly test: Expression;
      readonly body: readonly Statement[];
      readonly otherwise: readonly Statement[];
    }
  | {
      readonly kind: "loop";
      /** Undefined for `while`, whose `source` is its test. */
      readonly target: Expression | undefined;
      readonly source: Expression;
      readonly body: readonly Statement[];
      readonly otherwise: readonly Statement[];
    }
  | {
      readonly kind: "try";
      readonly body: readonly Statement[];
      readonly handlers: readonly (readonly Statement[])[];
      readonly last: readonly Statement[];
    }
  | { readonly kind: "group"; readonly body: readonly Statement[] }
  | { readonly kind: "return"; readonly value: Expression }
  | { readonly kind: "raise" | "break" | "continue" | "pass" }
);

export const NONE: Expression = { kind: "constant", value: null };

export const other = (what: string): Expression => ({ kind: "other", what });
