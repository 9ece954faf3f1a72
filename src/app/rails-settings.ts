// What config/application.rb, the development environment and the initializers say about tables.
import type { Snapshot } from "../git/snapshot.js";
import { blockStatements, descendants, is, startOf, type NodeOf } from "../ruby/nodes.js";
import { parseRuby } from "../ruby/parse.js";
import { argumentValues, isKind, UNKNOWN, type Value } from "../ruby/values.js";
import { joinPath, startingWith } from "../util/paths.js";
import { lineAt } from "../util/text.js";
import type { Inflection } from "./inflector.js";

const SETTINGS = [
  "schema_format",
  "table_name_prefix",
  "table_name_suffix",
  "pluralize_table_names",
  "time_zone",
  "datetime_type",
  "ignore_log_data_by_default",
] as const;

export interface RailsSettings {
  readonly values: ReadonlyMap<(typeof SETTINGS)[number], Value>;
  readonly inflections: readonly Inflection[];
}

// Rails generates these files with most of it commented out; those need no parse.
const MENTION = new RegExp(String.raw`^[^#\n]*(?:\.inflections\b|\.(?:${SETTINGS.join("|")})[ \t]*=)`, "m");

/** In the order that Rails loads them. `roots` are the app's, and for an engine also its dummy app's. */
export function railsSettingsPaths(snapshot: Snapshot, roots: readonly string[]): string[] {
  return roots.flatMap((root) => {
    const filesIn = (folder: string, ending: string) =>
      startingWith(snapshot.paths, joinPath(root, folder)).filter(
        (path) => path.endsWith(ending) && !snapshot.isLink(path),
      );
    const first = ["config/application.rb", "config/inflections.rb", "config/environments/development.rb"];

    return [
      ...first.map((name) => joinPath(root, name)).filter((path) => snapshot.has(path)),
      ...filesIn("config/initializers/", ".rb"),
      ...filesIn("lib/", "/inflections.rb"),
    ];
  });
}

export function readRailsSettings(snapshot: Snapshot, paths: readonly string[]): RailsSettings {
  const values = new Map<(typeof SETTINGS)[number], Value>();
  const inflections: Inflection[] = [];
  for (const path of paths) {
    const bytes = snapshot.read(path);
    if (!MENTION.test(bytes.toString("latin1").replaceAll("\0", ""))) continue;
    for (const node of descendants(parseRuby(bytes, path).tree())) {
      if (!is(node, "CallNode")) continue;
      const setting = SETTINGS.find((name) => node.name === `${name}=`);
      if (setting && isAboutActiveRecord(node, setting)) values.set(setting, argumentValues(node)[0] ?? null);
      if (node.name === "inflections") inflections.push(...inflectionsIn(node, bytes, path));
    }
  }
  return { values, inflections };
}

// Other libraries have a table_name_prefix too.
function isAboutActiveRecord(call: NodeOf<"CallNode">, setting: string): boolean {
  return !setting.includes("table_name") || /active_?record|^self$/i.test(call.receiver?.location.slice() ?? "");
}

function inflectionsIn(call: NodeOf<"CallNode">, bytes: Buffer, path: string): Inflection[] {
  const [locale = "en"] = argumentValues(call);
  if (locale !== "en") return [];
  return blockStatements(call).flatMap((statement) => {
    const place = { path, line: lineAt(bytes, startOf(statement)) };
    if (!is(statement, "CallNode")) return { name: "unknown", args: [UNKNOWN], place };
    if (statement.name !== "each") return { name: statement.name, args: argumentValues(statement), place };
    // %w[API SMS].each { |word| inflect.acronym word }
    const words = is(statement.receiver, "ArrayNode") ? statement.receiver.elements : [];
    const [inner] = blockStatements(statement);
    const takesWord = is(inner, "CallNode") && isKind(argumentValues(inner)[0], "local");
    const args = words.map((word) => (is(word, "StringNode") ? word.unescaped.value : UNKNOWN));
    return takesWord && words.length > 0
      ? { name: inner.name, args, place }
      : { name: "unknown", args: [UNKNOWN], place };
  });
}
