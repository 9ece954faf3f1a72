// What config/application.rb, the development environment and the initializers say about tables.
import type { Snapshot } from "../git/snapshot.js";
import { CodeReader } from "../ruby/code.js";
import {
  blockStatements,
  constantName,
  descendants,
  endOf,
  is,
  startOf,
  typeOf,
  type Node,
  type NodeOf,
} from "../ruby/nodes.js";
import { parseRuby } from "../ruby/parse.js";
import { argumentValues, isKind, UNKNOWN, valueOf, type Call, type Value } from "../ruby/values.js";
import { joinPath, startingWith } from "../util/paths.js";
import { lineAt } from "../util/text.js";
import type { Inflection } from "./inflector.js";
import type { Site } from "./models/declarations.js";

const SETTINGS = [
  "schema_format",
  "table_name_prefix",
  "table_name_suffix",
  "pluralize_table_names",
  "time_zone",
  "default_timezone",
  "datetime_type",
  "ignore_log_data_by_default",
  // Apartment's
  "excluded_models",
  "default_tenant",
  "default_schema",
  "use_schemas",
] as const;

export interface RailsSettings {
  readonly values: ReadonlyMap<(typeof SETTINGS)[number], Value>;
  readonly inflections: readonly Inflection[];
  /** Calls on a class from outside its body, such as `Order.table_name = "x"`, as the top level of their file. */
  readonly patches: readonly Site[];
  /** `pg_dump` is told to leave comments out of structure.sql. */
  readonly dumpsNoComments: boolean;
}

const PATCHED = "table_name|ignored_columns";
// Rails generates these files with most of it commented out; those need no parse.
const MENTION = new RegExp(
  String.raw`^[^#\n]*(?:\.inflections\b|\.(?:${SETTINGS.join("|")}|${PATCHED})[ \t]*(?:\+?=|<<)|on_load\W+active_record\b|ActiveRecord::Base\.(?:send|include|extend|prepend))`,
  "m",
);
const NO_COMMENTS = [/^[^#\n]*structure_dump_flags/m, /^[^#\n]*--no-comments/m];
const DATABASE_TASKS = /(?:db|database|structure|schema)[^/]*\.rake$/;

/** In the order that Rails loads them. `roots` are the app's, and for an engine also its dummy app's. */
export function railsSettingsPaths(snapshot: Snapshot, roots: readonly string[]): string[] {
  return roots.flatMap((root) => {
    const filesIn = (folder: string, ending: string) =>
      startingWith(snapshot.paths, joinPath(root, folder)).filter(
        (path) => path.endsWith(ending) && !snapshot.isLink(path),
      );
    const first = ["config/application.rb", "config/inflections.rb", "config/environments/development.rb"];
    const dumpsSql = filesIn("db/", "structure.sql").length > 0;
    const tasks = [
      ...filesIn("Rakefile", "Rakefile"),
      ...filesIn("lib/tasks/", ".rake").filter((path) => DATABASE_TASKS.test(path)),
    ];
    return [
      ...first.map((name) => joinPath(root, name)).filter((path) => snapshot.has(path)),
      ...filesIn("config/initializers/", ".rb"),
      ...filesIn("lib/", "/inflections.rb"),
      ...(dumpsSql ? tasks : []),
    ];
  });
}

export function readRailsSettings(snapshot: Snapshot, paths: readonly string[]): RailsSettings {
  const values = new Map<(typeof SETTINGS)[number], Value>();
  const inflections: Inflection[] = [];
  const patches: Site[] = [];
  let dumpsNoComments = false;
  for (const path of paths) {
    const bytes = snapshot.read(path);
    const text = bytes.toString("latin1").replaceAll("\0", "");
    dumpsNoComments ||= text.includes("--no-comments") && NO_COMMENTS.every((pattern) => pattern.test(text));
    if (!path.endsWith(".rb") || !MENTION.test(text)) continue;
    const body: Value[] = [];
    let doubtfulUntil = 0;
    for (const node of descendants(parseRuby(bytes, path).tree())) {
      if (CONDITIONAL.test(typeOf(node))) doubtfulUntil = Math.max(doubtfulUntil, endOf(node));
      body.push(...patchesIn(node, startOf(node) < doubtfulUntil));
      const adds = is(node, "CallOperatorWriteNode") ? node.readName : is(node, "CallNode") && node.name;
      if (adds === "excluded_models") values.set(adds, UNKNOWN);
      if (!is(node, "CallNode")) continue;
      const setting = SETTINGS.find((name) => node.name === `${name}=`);
      if (setting && isAboutActiveRecord(node, setting)) values.set(setting, argumentValues(node)[0] ?? null);
      if (node.name === "inflections") inflections.push(...inflectionsIn(node, bytes, path));
    }
    const scope = { name: "", isClass: false, nesting: [], superclass: undefined, constants: new Map(), body };
    if (body.length > 0) patches.push({ path, scope });
  }
  return { values, inflections, patches, dumpsNoComments };
}

const CONDITIONAL = /^(?:If|Unless|Case|And|Or|Def|Rescue)Node$/;
const MIXES_IN = /^(?:send|include|extend|prepend)$/;

function patchesIn(node: Node, isConditional: boolean): Value[] {
  if (!is(node, "CallNode") && !is(node, "CallOperatorWriteNode")) return [];
  const name = is(node, "CallNode") ? node.name : node.writeName;
  if (is(node, "CallNode") && name === "on_load" && argumentValues(node)[0] === "active_record") {
    const mixins = blockStatements(node).filter((it) => is(it, "CallNode") && !it.receiver && MIXES_IN.test(it.name));
    return mixins.map((call) => ({
      ...(valueOf(call) as Call),
      receiver: { kind: "constant", name: "ActiveRecord::Base" },
    }));
  }
  const target = constantName(node.receiver)?.replace(/^::/, "");
  const bears =
    target === "ActiveRecord::Base" ? MIXES_IN.test(name) : /^(?:table_name\w*|ignored_columns)=$/.test(name);
  if (!target || !bears) return [];
  const call = new CodeReader().read(node) as Call;
  return [isConditional && name.endsWith("=") ? { ...call, args: [UNKNOWN] } : call];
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
