// The legacy gem has no data file: a rake task passes a hash to Annotate.set_defaults.
import type { Place } from "../../errors.js";
import { constantName, descendants, is, startOf, type Node } from "../../ruby/nodes.js";
import { parseRuby } from "../../ruby/parse.js";
import { isKind, isList, valueOf, type Value } from "../../ruby/values.js";
import { lineAt } from "../../util/text.js";
import { ConfigRuby } from "./config-ruby.js";
import { GemConfigBuilder, isPathOption, type GemConfig } from "./gem-config.js";
import { coerce, isOptionName, OPTION_NAMES, OPTIONS, type OptionName } from "./options.js";

/** Undefined if the file does not configure the gem. */
export function readAnnotateConfig(bytes: Buffer, path: string, root: string): GemConfig | undefined {
  if (!bytes.includes("set_defaults")) return undefined;
  const tree = parseRuby(bytes, path).tree();
  const nodes = [...descendants(tree)];
  const call = nodes.find(
    (node) => is(node, "CallNode") && node.name === "set_defaults" && constantName(node.receiver)?.endsWith("Annotate"),
  );
  if (!call) return undefined;
  const placeOf = (node: Node): Place => ({ path, line: lineAt(bytes, startOf(node)) });
  const isKey = (node: Node, key: string) =>
    (is(node, "StringNode") || is(node, "SymbolNode")) && valueOf(node) === key;

  const defaults = defaultsIn([tree, call], root, path);
  const entries = isKind(defaults, "hash") ? defaults.entries : undefined;
  const config = new GemConfigBuilder(path, root);
  for (const [key, value] of new Map(entries)) {
    if (typeof key === "string" && isOptionName(key))
      setOption(config, key, value, placeOf(nodes.findLast((node) => isKey(node, key)) ?? call));
  }
  if (!entries?.every(([key]) => typeof key === "string")) config.setRestUnknown(OPTION_NAMES, placeOf(call));
  return config.build();
}

/** The call is followed on its own if the file does not lead to it, as when it stands in a method. */
function defaultsIn(starts: readonly Node[], root: string, path: string): Value | undefined {
  for (const start of starts) {
    const ruby = new ConfigRuby(root, path);
    ruby.follow(start);
    if (ruby.defaults !== undefined) return ruby.defaults;
  }
  return undefined;
}

// Every value passes through an environment variable, so it is a string, and a blank one is not set.
function setOption(config: GemConfigBuilder, name: OptionName, value: Value, place: Place): void {
  const items = (isList(value) ? value.flat() : [value]).map(textOf);
  const text = items.join(",");
  const isKnown = !items.includes(undefined);
  const { kind, off } = OPTIONS[name];
  if (isKnown && !text.trim()) {
    // These three are on unless they are set, and an empty string sets them.
    if (off === true && value !== null) config.set(name, false, place);
  } else if (isPathOption(name)) config.setPaths(name, pathsOf(items, name), place);
  else if (!isKnown) config.setUnknown(name, place);
  else if (kind === "flag" || kind === "tests") config.set(name, /^(?:true|t|yes|y|1)$/i.test(text), place);
  else if (typeof kind !== "string") config.set(name, /^(?:top|after|bottom)$/.test(text) ? text : off, place);
  else config.set(name, coerce(name, text) ?? off, place);
}

function pathsOf(items: readonly (string | undefined)[], name: OptionName): (string | undefined)[] {
  const paths = items.flatMap((item) => item?.split(",").map((path) => path.trim()) ?? [undefined]);
  // An empty root is the app's own folder, but Ruby's split drops it from the end of a list.
  return name === "root_dir"
    ? paths.slice(0, paths.findLastIndex((path) => path !== "") + 1 || 1)
    : paths.filter((path) => path !== "");
}

function textOf(value: Value): string | undefined {
  if (typeof value !== "object" || value === null) return String(value ?? "");
  if (isKind(value, "regexp")) return (value.ignoreCase ? "(?i)" : "") + value.source;
  return isKind(value, "pathname") ? value.text : undefined;
}
