import { asOptions, asStrings, isKind, UNKNOWN, type Parameter, type Value } from "./values.js";

/** Puts each parameter into `locals` in turn, because a fallback may use an earlier one. */
export function bindArguments(
  parameters: readonly Parameter[],
  given: readonly Value[],
  locals: Map<string, Value>,
  evaluate: (fallback: Value) => Value,
): void {
  const args = [...given];
  const takesKeywords = parameters.some(({ takes }) => takes.startsWith("keyword"));
  const last = takesKeywords && isKind(args.at(-1), "hash") ? args.pop() : undefined;
  const keywords = asOptions(last);
  // An unknown argument may be a splat that holds any of them.
  const isOpen =
    isKind(args.at(-1), "unknown") || (isKind(last, "hash") && !asStrings(last.entries.map(([key]) => key)));
  parameters.forEach(({ name, takes, fallback = null }, index) => {
    const later = parameters.slice(index + 1).filter((it) => it.takes === "one").length;
    let value: Value | undefined;
    if (takes === "one") value = args.shift();
    else if (takes === "rest") value = args.splice(0, Math.max(0, args.length - later));
    else if (takes === "keywords") value = { kind: "hash", entries: [...keywords] };
    else value = keywords.get(name);
    if (takes === "keyword") keywords.delete(name);
    locals.set(name, value !== undefined ? value : isOpen ? UNKNOWN : evaluate(fallback));
  });
}
