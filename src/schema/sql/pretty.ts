// pg_dump puts parentheses around every operation, but Active Record reads a check constraint in PostgreSQL's
// "pretty" form, which keeps only those that its printer cannot prove needless.

interface Group {
  readonly opener: string;
  /** The parentheses of a call or a list, which always stay. */
  readonly isSyntax: boolean;
  readonly parts: (string | Group)[];
}

/** What an expression is at its top. "list" is a place where anything may stand bare. */
type Shape = "atom" | "list" | "OR" | "AND" | "NOT" | "test" | "any" | "sum" | "product" | "operator";

const MAX_DEPTH = 200;

function groupsOf(text: string): Group | undefined {
  const open: Group[] = [{ opener: "", isSyntax: true, parts: [] }];
  for (const [token] of text.matchAll(/'(?:[^']|'')*'|"[^"]*"|[()[\]]|[^'"()[\]]+/g)) {
    const { parts } = open.at(-1)!;
    const before = parts.at(-1);
    if (token === "(" || token === "[") {
      const isSyntax = token === "[" || (typeof before === "string" && /(?:[\w"]|\b(?:ANY|ALL|IN) )$/.test(before));
      parts.push(open[open.push({ opener: token, isSyntax, parts: [] }) - 1]!);
    } else if (token === ")" || token === "]") open.pop();
    else parts.push(token);
    if (open.length === 0 || open.length > MAX_DEPTH) return undefined;
  }
  return open.length === 1 ? open[0] : undefined;
}

function shapeOf({ parts, isSyntax }: Group): Shape {
  if (isSyntax) return "list";
  const top = parts
    .map((part) => (typeof part === "string" && !/^['"]/.test(part) ? part : "x"))
    .join("")
    .replace(/\bCASE\b.*\bEND\b/s, "x");
  const connective = (["OR", "AND", "NOT"] as const).find((word) =>
    word === "NOT" ? top.startsWith("NOT ") : top.includes(` ${word} `),
  );
  if (connective) return connective;
  if (/ (?:ANY|ALL) x$/.test(top)) return "any";
  if (top.includes(" IS ")) return "test";
  const operator = /(?:^| )([-+*/%<>=~!@#^&|?]+) /.exec(top);
  if (!operator) return "atom";
  return operator.index === 0
    ? "operator"
    : /^[-+]$/.test(operator[1]!)
      ? "sum"
      : /^[*/%]$/.test(operator[1]!)
        ? "product"
        : "operator";
}

function needsParentheses(shape: Shape, parent: Shape, isFirst: boolean): boolean {
  if (shape === "atom" || parent === "list") return false;
  if (shape === "OR") return parent !== "OR";
  if (shape === "AND" || shape === "NOT") return parent !== "AND" && parent !== "OR";
  if (shape === "any") return true;
  if (parent === "AND" || parent === "OR" || parent === "NOT") return false;
  if (shape === "product" && parent === "sum") return false;
  return !(isFirst && shape === parent && (shape === "sum" || shape === "product"));
}

function print(group: Group): string {
  const shape = shapeOf(group);
  const texts = group.parts.map((part, at) => {
    if (typeof part === "string") return part;
    if (part.isSyntax) return part.opener + print(part) + (part.opener === "[" ? "]" : ")");
    const [before, after] = [group.parts[at - 1], group.parts[at + 1]];
    const isCaseArm = typeof before === "string" && /\b(?:WHEN|THEN|ELSE) $/.test(before);
    // A cast has a pair of its own, and what it casts then stands as under an operator.
    const isCast = typeof after === "string" && after.startsWith("::");
    const parent = isCast || shape === "atom" ? "operator" : shape;
    return needsParentheses(shapeOf(part), isCaseArm && !isCast ? "list" : parent, at === 0)
      ? `(${print(part)})`
      : print(part);
  });
  return texts.join("");
}

export function prettyExpression(dumped: string): string {
  const group = groupsOf(dumped);
  return group ? print(group) : dumped;
}
