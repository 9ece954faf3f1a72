// The legacy gem has no data file: a rake task passes a hash to Annotate.set_defaults.
import { argumentsOf, constantName, descendants, is, startOf, type Node } from "../../ruby/nodes.js";
import { parseRuby } from "../../ruby/parse.js";
import { asStrings, isKind, isList, valueOf, type Value } from "../../ruby/values.js";
import { lineAt } from "../../util/text.js";
import {
  coerce,
  isOptionName,
  OPTION_NAMES,
  OPTIONS,
  type OptionName,
  type Setting,
  type Settings,
} from "./options.js";

type Pair = readonly [key: Node | undefined, value: Node | null | undefined];

/** Undefined if the file does not configure the gem. */
export function readAnnotateConfig(bytes: Buffer, path: string): Settings | undefined {
  if (!bytes.includes("set_defaults")) return undefined;
  const nodes = [...descendants(parseRuby(bytes, path).tree())];
  const call = nodes.find(
    (node) => is(node, "CallNode") && node.name === "set_defaults" && constantName(node.receiver)?.endsWith("Annotate"),
  );
  if (!is(call, "CallNode")) return undefined;
  const pairs = pairsOf(argumentsOf(call)[0], nodes);
  if (!pairs)
    return new Map(OPTION_NAMES.map((name) => [name, { place: { path, line: lineAt(bytes, startOf(call)) } }]));

  const settings = new Map<OptionName, Setting>();
  for (const [keyNode, valueNode] of pairs) {
    const key = valueOf(keyNode);
    if (!keyNode || typeof key !== "string" || !isOptionName(key)) continue;
    const place = { path, line: lineAt(bytes, startOf(keyNode)) };
    const text = textOf(valueOf(valueNode));
    // Every value passes through an environment variable, so it is a string, and a blank one is not set.
    if (text === undefined) settings.set(key, { place });
    else if (OPTIONS[key].kind === "flag" || key === "exclude_tests") {
      if (text) settings.set(key, { value: /^(?:true|t|yes|y|1)$/i.test(text), place });
    } else if (text.trim()) settings.set(key, { value: coerce(key, text) ?? OPTIONS[key].off, place });
  }
  return settings;
}

/** The pairs of a hash literal, or of a variable or constant that is assigned one and filled in. */
function pairsOf(argument: Node | null | undefined, nodes: readonly Node[]): Pair[] | undefined {
  if (is(argument, "CallNode") && argument.name === "freeze") return pairsOf(argument.receiver, nodes);
  if (is(argument, "KeywordHashNode") || is(argument, "HashNode")) {
    return argument.elements.flatMap((element): Pair[] =>
      is(element, "AssocNode") ? [[element.key, element.value]] : [],
    );
  }
  if (!is(argument, "LocalVariableReadNode") && !is(argument, "ConstantReadNode")) return undefined;
  const pairs = nodes.flatMap((node): Pair[] => {
    const assigns =
      (is(node, "LocalVariableWriteNode") || is(node, "ConstantWriteNode")) && node.name === argument.name;
    if (assigns) return pairsOf(node.value, []) ?? [];
    const fills =
      is(node, "CallNode") &&
      node.name === "[]=" &&
      is(node.receiver, "LocalVariableReadNode") &&
      node.receiver.name === argument.name;
    return fills ? [[argumentsOf(node)[0], argumentsOf(node)[1]]] : [];
  });
  return pairs.length > 0 ? pairs : undefined;
}

function joined(values: readonly Value[], separator: string): string | undefined {
  return asStrings(values.map((value) => textOf(value) ?? null))?.join(separator);
}

function textOf(value: Value): string | undefined {
  if (value === null) return "";
  if (typeof value !== "object") return String(value);
  if (isList(value)) return joined(value, ",");
  if (isKind(value, "regexp")) return (value.ignoreCase ? "(?i)" : "") + value.source;
  if (isKind(value, "interpolation")) return joined(value.parts, "");
  if (isKind(value, "splat")) return textOf(value.of);
  if (!isKind(value, "call") || value.receiver === undefined) return undefined;
  const { receiver, name, args } = value;
  const target = isKind(receiver, "constant") ? receiver.name.replace(/^::/, "") : undefined;
  if (target === "Rails") return name === "root" ? "." : undefined;
  if (target === "Dir") return name === "glob" || name === "[]" ? joined(args, ",") : undefined;
  if (target === "File") return name === "join" ? joined(args, "/") : undefined;
  if (target === "ENV") return name === "fetch" && args[1] !== undefined ? textOf(args[1]) : undefined;
  if (name === "+") return joined([receiver, ...args], typeof receiver === "string" ? "" : ",");
  if (name === "join")
    return args[0] === ","
      ? textOf(receiver)
      : isList(receiver)
        ? joined(receiver, String(args[0] ?? ""))
        : joined([receiver, ...args], "/");
  return name === "to_s" || name === "flatten" || name === "sort" ? textOf(receiver) : undefined;
}
