// sqlalchemy-annotate's flags, so that a script that calls it changes one word. Each gives `options.sqlalchemy`.
import type { CommonOptions } from "../api.js";

type Settings = NonNullable<CommonOptions["sqlalchemy"]>;

export interface SqlAlchemyFlag {
  readonly name: string;
  readonly takesValue: boolean;
  settings(value: string, earlier: Settings): Settings;
}

const takes = (name: string, key = name): SqlAlchemyFlag => ({
  name,
  takesValue: true,
  settings: (value) => ({ [key]: value }),
});
const switches = (on: string, off: string): SqlAlchemyFlag[] =>
  [on, off].map((name) => ({ name, takesValue: false, settings: () => ({ [on.replaceAll("-", "_")]: name === on }) }));

export const SQLALCHEMY_FLAGS: readonly SqlAlchemyFlag[] = [
  ...["models", "engine", "dialect"].map((name) => takes(name)),
  ...["indexes", "foreign-keys", "relationships"].flatMap((what) => switches(`include-${what}`, `no-${what}`)),
  ...switches("normalize-types", "no-normalize-types"),
  // The gem has --sort and --exclude, with other meanings.
  takes("sort-columns", "sort"),
  {
    name: "exclude-table",
    takesValue: true,
    settings: (value, { exclude = [] }) => ({ exclude: [...(exclude as readonly string[]), value] }),
  },
];

/** Respells what cannot be the gem's: `--config` is `--config-path`, and the gem's `--sort` takes no value. */
export function withOwnSpellings(argv: readonly string[]): string[] {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  return argv.map((word, at) => {
    if (at >= end) return word;
    const isOrder = /^--sort[ =](?:definition|alphabetical)(?: |$)/.test(`${word} ${argv[at + 1]}`);
    return isOrder ? word.replace("--sort", "--sort-columns") : word.replace(/^--config(?==|$)/, "--config-path");
  });
}

/** `--position top` and `--position bottom` mean the same to both tools. */
export function sqlAlchemySettings(flags: readonly { name: string; value?: string | undefined }[]): Settings {
  let all: Settings = {};
  for (const { name, value = "" } of flags) {
    const isPosition = name === "position" && (value === "top" || value === "bottom");
    const flag = isPosition ? takes(name) : SQLALCHEMY_FLAGS.find((it) => it.name === name);
    all = { ...all, ...flag?.settings(value, all) };
  }
  return all;
}
