// annotaterb checks nothing in its config, so a value means whatever Ruby makes of it.
import { attempt, SchemanoteError, type Place } from "../../errors.js";
import { callTo } from "../../ruby/code.js";
import { parseTolerantly } from "../../ruby/parse.js";
import { UNKNOWN, type Value } from "../../ruby/values.js";
import { fingerprint } from "../../util/collections.js";
import { joinPath } from "../../util/paths.js";
import { decodeText } from "../../util/text.js";
import { ConfigRuby } from "./config-ruby.js";
import { ERB_OUTPUT, readTemplate, type Rendering, type TagReader } from "./erb.js";
import { GemConfigBuilder, isPathOption, type GemConfig } from "./gem-config.js";
import { coerce, describeKind, isOptionName, OPTION_NAMES, OPTIONS, type OptionName } from "./options.js";
import { readRendering } from "./yaml.js";

/** In the order that the gem tries them. */
export const ANNOTATERB_CONFIGS = [
  ".annotaterb.yml",
  "config/annotaterb.yml",
  ".config/.annotaterb.yml",
  ".config/annotaterb/config.yml",
];

type Entries = ReadonlyMap<string, { readonly value: unknown; readonly place: Place }>;

export function readAnnotaterbConfig(bytes: Buffer, path: string, root: string): GemConfig {
  const source = decodeText(bytes);
  const { renderings, isLoose } = readTemplate(source, () => tagReader(root, path));
  const readings = renderings.map((rendering) => attempt(() => entriesOf(rendering, path)));
  const ways = readings.filter((it): it is Entries => !(it instanceof SchemanoteError));
  if (ways.length === 0 && !isLoose) throw readings[0];

  const config = new GemConfigBuilder(path, root);
  const all = new Map(ways.flatMap((entries) => [...entries]));
  for (const [key, { value, place }] of all) {
    if (!isOptionName(key)) continue;
    if (ways.every((entries) => fingerprint(entries.get(key)?.value) === fingerprint(value)))
      setOption(config, key, value, place);
    else config.setUnknown(key, place);
  }
  const printedKey = [...all].find(([key]) => key.includes(ERB_OUTPUT))?.[1];
  if (printedKey || ways.length === 0) {
    const firstTag = source.slice(0, source.indexOf("<%")).split("\n").length;
    config.setRestUnknown(OPTION_NAMES, printedKey?.place ?? { path, line: firstTag });
  }
  return config.build();
}

function tagReader(root: string, path: string): TagReader {
  // ERB does not know its file, so `__dir__` is the working folder.
  const ruby = new ConfigRuby(root, joinPath(root, "(erb)"));
  const valueOf = (code: string): Value => {
    const parsed = attempt(() => parseTolerantly(Buffer.from(code), path));
    return parsed instanceof SchemanoteError || parsed.errors.length > 0 ? UNKNOWN : ruby.follow(parsed.tree());
  };
  return {
    valueOf,
    assign: (name, value) => ruby.top.locals.set(name, value),
    textOf(code) {
      const text = ruby.evaluate(callTo(valueOf(code), "to_s"), ruby.top);
      return typeof text === "string" ? text : undefined;
    },
  };
}

function entriesOf(rendering: Rendering, path: string): Entries {
  const lines = rendering.text.split("\n");
  return new Map(
    readRendering(rendering, path).map(({ key, value, line }) => {
      // Ruby's YAML has more words for true and false, unless they are in quotes.
      const word = typeof value === "string" && !/:\s+(?:&\S+\s+)?["']/.test(lines[line - 1] ?? "") ? value : "";
      const read = /^(?:no|off|false)$/i.test(word) ? false : /^(?:yes|on|true)$/i.test(word) || value;
      return [key, { value: read, place: { path, line: rendering.sourceLine(line) } }];
    }),
  );
}

function setOption(config: GemConfigBuilder, name: OptionName, raw: unknown, place: Place): void {
  const { kind, fallback } = OPTIONS[name];
  const isComputed = (value: unknown) => fingerprint(value).includes(ERB_OUTPUT);
  const isList = isPathOption(name) || (kind === "tests" && Array.isArray(raw));
  if (isComputed(raw) && !(isPathOption(name) && Array.isArray(raw))) return config.setUnknown(name, place);
  if (kind === "flag" || (kind === "tests" && !isList)) {
    // A flag with no value is off, except for the two that then follow with_comment.
    if (raw !== null || !/^with_\w+_comments$/.test(name)) config.set(name, raw !== null && raw !== false, place);
  } else if (raw === null || raw === false) return;
  else if (typeof kind !== "string") {
    if (String(raw).trim()) config.set(name, coerce(name, raw) ?? fallback, place);
  } else if (kind === "text") config.set(name, textOf(name, raw), place);
  else {
    const value = coerce(name, Array.isArray(raw) ? raw.flat().filter((item) => item !== null) : raw);
    if (value === undefined)
      throw new SchemanoteError(`${name} is ${JSON.stringify(raw)}, but must be ${describeKind(name)}`, place);
    if (!isPathOption(name)) return config.set(name, value, place);
    config.setPaths(
      name,
      (value as string[]).map((path) => (isComputed(path) ? undefined : path)),
      place,
    );
  }
}

/** As Ruby would put it into a string or a pattern. An empty pattern matches every name. */
function textOf(name: OptionName, raw: unknown): string {
  if (Array.isArray(raw)) return `[${raw.map((item) => JSON.stringify(item)).join(", ")}]`;
  return raw === "" && name === "ignore_columns" ? "(?:)" : typeof raw === "object" ? JSON.stringify(raw) : String(raw);
}
