import { parseArgs, type ParseArgsConfig } from "node:util";
import type { CheckOptions } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { nearest } from "../util/nearest.js";
import { BLOCK_FORMATS, EXCLUDABLE, GEM_FLAGS, inBlockFormat } from "./gem-flags.js";
import type { Command, Invocation, OutputFormat } from "./invocation.js";
import { SQLALCHEMY_FLAGS, sqlAlchemySettings, withOwnSpellings } from "./sqlalchemy-flags.js";

const REPORTING = ["format", "verbose", "strict"];
const GEM_LIKE = [
  "config-path",
  ...GEM_FLAGS.flatMap(({ names }) => names),
  ...SQLALCHEMY_FLAGS.map(({ name }) => name),
];

/** The flags that each command takes. */
const COMMANDS: Readonly<Record<Command, readonly string[]>> = {
  check: ["fix", "all", "since", "rev", "force", ...REPORTING, ...GEM_LIKE],
  generate: ["dry-run", "force", "frozen", ...REPORTING, ...GEM_LIKE],
  remove: ["dry-run", ...REPORTING, ...GEM_LIKE],
  models: ["dry-run", "force", "frozen", "delete", ...REPORTING, ...GEM_LIKE],
  resolve: ["format", "verbose"],
  explain: ["staged", "format", ...GEM_LIKE],
  docs: ["format"],
  install: ["fix"],
  uninstall: [],
  doctor: ["format", "config-path"],
  init: ["dry-run", "format"],
  "post-commit": [],
  help: [],
  version: [],
};

const OUTPUT_FORMATS: readonly OutputFormat[] = ["text", "json", "github"];
const SHORT: Readonly<Record<string, string>> = { help: "h", version: "v", delete: "d", format: "f" };

function flagTable(): NonNullable<ParseArgsConfig["options"]> {
  const entry = (name: string, takesValue: boolean, short = SHORT[name]) => [
    name,
    { type: takesValue ? "string" : "boolean", ...(short && { short }) },
  ];
  return Object.fromEntries([
    ...[
      "fix",
      "all",
      "force",
      "frozen",
      "delete",
      "dry-run",
      "verbose",
      "strict",
      "staged",
      "debug",
      "help",
      "version",
    ].map((name) => entry(name, false)),
    ...["since", "rev", "format", "config-path"].map((name) => entry(name, true)),
    ...SQLALCHEMY_FLAGS.map(({ name, takesValue }) => entry(name, takesValue)),
    ...GEM_FLAGS.flatMap(({ names, takesValue }) =>
      names.map((name, at) => entry(name, takesValue, at === 0 ? names.find((it) => it.length === 1) : undefined)),
    ),
  ]) as NonNullable<ParseArgsConfig["options"]>;
}

/** The gem lets a few flags go without their value. */
function withImpliedValues(argv: readonly string[]): string[] {
  return argv.flatMap((word, at) => {
    const isBare = (argv[at + 1] ?? "-").startsWith("-") && !argv.slice(0, at).includes("--");
    if (isBare && /^(?:-e|--exclude)$/.test(word)) return [word, EXCLUDABLE.slice(0, 4).join(",")];
    return isBare && /^(?:-p|--p[cfxtrsa]|--position(?:-in-[a-z-]+)?)$/.test(word) ? [word, "before"] : word;
  });
}

export function parseArguments(argv: readonly string[]): Invocation {
  const table = flagTable();
  const { tokens } = parseArgs({
    args: withImpliedValues(withOwnSpellings(argv)),
    options: table,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const flags = tokens.filter((token) => token.kind === "option");
  const words = tokens.filter((token) => token.kind === "positional");
  for (const { name, rawName, value } of flags) {
    if (!Object.hasOwn(table, name))
      throw new SchemanoteError(
        `unknown option ${rawName}; did you mean --${nearest(
          name,
          Object.keys(table).filter((it) => it.length > 2),
        )}?`,
      );
    if ((table[name]!.type === "string") !== (value !== undefined))
      throw new SchemanoteError(`${rawName} ${value === undefined ? "needs a" : "takes no"} value`);
  }
  const has = (flag: string) => flags.some(({ name }) => name === flag);
  const valueOf = (flag: string) => flags.findLast(({ name }) => name === flag)?.value;

  const terminator = tokens.find(({ kind }) => kind === "option-terminator")?.index ?? Infinity;
  const [first] = words;
  const named =
    first && first.index < terminator && Object.hasOwn(COMMANDS, first.value) ? (first.value as Command) : undefined;
  const implied = has("frozen") || has("delete") ? "models" : "check";
  const command = has("help") ? "help" : has("version") ? "version" : (named ?? implied);
  const misplaced = flags.find(({ name }) => name !== "debug" && !COMMANDS[command].includes(name));
  if (misplaced && command !== "help" && command !== "version")
    throw new SchemanoteError(`${command} does not take ${misplaced.rawName}; see schemanote --help`);
  if (has("fix") && (has("since") || has("rev")))
    throw new SchemanoteError("--fix patches the index, so it cannot be combined with --since or --rev");

  const formats = flags.flatMap(({ name, value = "" }) => (name === "format" ? value : []));
  const unknown = formats.find((format) => ![...OUTPUT_FORMATS, ...BLOCK_FORMATS].includes(format));
  if (unknown !== undefined)
    throw new SchemanoteError(
      `unknown format "${unknown}"; did you mean "${nearest(unknown, [...OUTPUT_FORMATS, ...BLOCK_FORMATS])}"?`,
    );
  const settings = flags.map(({ name, value = "" }) =>
    name === "format" && BLOCK_FORMATS.includes(value)
      ? inBlockFormat(value)
      : GEM_FLAGS.find(({ names }) => names.includes(name))?.settings(value),
  );
  return {
    command,
    has,
    format: OUTPUT_FORMATS.find((format) => formats.includes(format)) ?? "text",
    options: {
      paths: words.slice(named ? 1 : 0).map(({ value }) => value),
      settings: Object.assign({}, ...settings) as CheckOptions["settings"],
      sqlalchemy: sqlAlchemySettings(flags),
      configPath: valueOf("config-path"),
      since: valueOf("since"),
      rev: valueOf("rev"),
      all: has("all"),
      force: has("force"),
      strict: has("strict"),
      dryRun: has("dry-run") || has("frozen"),
    },
  };
}
