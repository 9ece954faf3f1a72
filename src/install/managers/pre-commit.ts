// The pre-commit framework, and prek, which reads the same config or a prek.toml.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { listOf, mappingOf, parseConfig, readConfig, textOf, type Mapping } from "../config-values.js";
import { modeOf } from "../entry.js";
import { editText, isExecutable, readText } from "../files.js";
import { argumentFor, commandWords, type Hook } from "../launch.js";
import { editLines, indented, withoutMarked } from "../marked-lines.js";
import { commitEnvironment, findOnPath, findTool, runProgram } from "../programs.js";
import { readScript } from "../shell/read-script.js";
import type { Site } from "../site.js";
import { tomlFields, withTables } from "../toml-edit.js";
import { withEntry, withoutEntries } from "../yaml-edit.js";
import { gitScript } from "./git.js";
import { changeOf, problemIf, REINSTALL, switchedOffBy, type Manager, type Reading } from "./manager.js";
import { hookFile, isRunByGit, makerOf } from "./shims.js";

type Runner = "pre-commit" | "prek";

const YAML_CONFIG = ".pre-commit-config.yaml";
const PREK_CONFIGS = ["prek.toml", YAML_CONFIG, ".pre-commit-config.yml"];
const COMMIT_STAGES = new Set<unknown>(["pre-commit", "commit"]);
/** Those of this repository's .pre-commit-hooks.yaml. The framework installs their command itself. */
const PUBLISHED: Mapping = { schemanote: "check", "schemanote-fix": "--fix" };

function findOwnHook(config: Mapping): { readonly fields: Mapping; readonly command: string } | undefined {
  const hooks = listOf(config.repos).flatMap((repo) =>
    listOf(mappingOf(repo).hooks).map((hook) => {
      const fields = mappingOf(hook);
      const published = mappingOf(repo).repo === "local" ? "" : textOf(PUBLISHED[textOf(fields.id)]);
      const entry = published ? `env schemanote ${published}` : textOf(fields.entry);
      const inherited = published ? { always_run: true, pass_filenames: false, stages: ["pre-commit"] } : {};
      return { fields: { ...inherited, ...fields }, command: [entry, ...listOf(fields.args)].join(" ") };
    }),
  );
  return hooks.find(({ command }) => ["check", "fix"].includes(modeOf(command) ?? ""));
}

/** Before 3.2, pre-commit knew the stage only by the name that later versions warn of. */
function stageName(runner: Runner, root: string): string {
  const tool = runner === "pre-commit" ? findTool(runner, root) : undefined;
  return tool && / (?:[0-2]|3\.[01])\./.test(runProgram(tool, ["--version"], root).stdout) ? "commit" : "pre-commit";
}

function withOwnHook(text: string, path: string, own?: { readonly hook: Hook; readonly stage: string }): string {
  const isToml = path.endsWith(".toml");
  return editLines(text, (original) => {
    const lines = isToml ? withoutMarked(original) : withoutEntries(original);
    if (!own || findOwnHook(parseConfig(lines.join("\n"), path))) return lines;
    const words = commandWords(own.hook.launch, argumentFor(own.hook, "pre-commit"));
    const entry = words.map((word) => (word.includes(" ") ? `'${word}'` : word)).join(" ");
    // Without `stages` it would follow default_stages, or run for every kind of hook that is installed.
    const fields = { name: "schemanote", entry, language: "system", pass_filenames: false, always_run: true };
    if (isToml) {
      const table = tomlFields({ id: "schemanote", ...fields, stages: [own.stage] });
      return withTables(lines, ["[[repos]]", 'repo = "local"', "[[repos.hooks]]", ...table], path);
    }
    const values = Object.entries({ ...fields, stages: `[${own.stage}]` }).map(([key, value]) => `${key}: ${value}`);
    return withEntry(
      lines,
      ["repos"],
      ["- repo: local", "  hooks:", "    - id: schemanote", ...indented(values, 6)],
      path,
    );
  });
}

function runnerProblems(runner: Runner, site: Site): Reading["problems"] {
  if (!isRunByGit(runner, site)) return [];
  const written = /^(?:INSTALL_PYTHON|PREK)=["']?(.*?)["']?\r?$/m.exec(readText(hookFile(site)) ?? "")?.[1];
  const isFound = isExecutable(written ?? "") || findOnPath(runner, commitEnvironment().PATH);
  const other = makerOf(hookFile(site, "pre-commit.legacy"));
  return [
    ...problemIf(!isFound, `${runner} was not found, so every commit fails`, `install ${runner}`),
    ...problemIf(
      other === "prek" || other === "pre-commit",
      `${runner} was installed over ${other}, so every commit fails`,
      "run prek install --force, or pre-commit install --overwrite",
    ),
  ];
}

function read(runner: Runner, site: Site, file: string): Reading {
  const config = readConfig(file);
  const own = findOwnHook(config);
  // Both go on running the script that they found in their place.
  const legacy = gitScript(site, "pre-commit.legacy");
  if (!own) return isExecutable(legacy.file) ? readScript(legacy, site, []) : { problems: [], notes: [] };
  const { fields, command } = own;
  const stages = listOf(fields.stages ?? config.default_stages);
  const others = [
    "post-checkout",
    "post-merge",
    "post-rewrite",
    "post-commit",
    "commit-msg",
    "prepare-commit-msg",
    "pre-push",
  ];
  const misfires = others.filter(
    (event) => isRunByGit(runner, site, event) && (stages.length === 0 || stages.includes(event)),
  );
  const setInEntry = (field: string) =>
    `give the entry in ${site.shown(file)} ${field}; or, if install wrote it, ${REINSTALL}`;
  return {
    entry: { command, file },
    problems: [
      ...runnerProblems(runner, site),
      ...switchedOffBy("SKIP", (ids) => ids.split(",").some((id) => id.trim() === fields.id)),
      ...(runner === "prek"
        ? switchedOffBy("PREK_SKIP", (ids) => ids.split(",").some((id) => id.trim() === fields.id))
        : []),
      ...problemIf(
        stages.length > 0 && !stages.some((stage) => COMMIT_STAGES.has(stage)),
        `the entry runs for ${stages.join(", ")}, and not before a commit`,
        setInEntry("stages: [pre-commit]"),
      ),
      ...problemIf(
        !fields.stages && misfires.length > 0,
        `the entry also runs for ${misfires.join(", ")}`,
        setInEntry("stages: [pre-commit]"),
      ),
      ...problemIf(
        fields.always_run !== true,
        `${runner} skips the entry for some commits`,
        setInEntry("always_run: true"),
      ),
      ...problemIf(
        fields.pass_filenames !== false,
        "the entry checks only the staged files, and not the models that a schema change reaches",
        setInEntry("pass_filenames: false"),
      ),
    ],
    notes: [],
  };
}

export function findPreCommit(site: Site): Manager | undefined {
  const inUse = (["prek", "pre-commit"] as const).find((name) => isRunByGit(name, site));
  const named = inUse && /--config[= ]["']?([^\s"')]+)/.exec(readText(hookFile(site)) ?? "")?.[1];
  const names = named ? [named] : inUse === "pre-commit" ? [YAML_CONFIG] : PREK_CONFIGS;
  const file = names.map((name) => resolve(site.root, name)).find(existsSync);
  if (!file) return undefined;
  const isPrekOnly =
    file !== join(site.root, YAML_CONFIG) || (!findTool("pre-commit", site.root) && findTool("prek", site.root));
  const name = inUse ?? (isPrekOnly ? "prek" : "pre-commit");
  return {
    name,
    file,
    isHookedIn: inUse !== undefined,
    activation: [name, "install", "--hook-type", "pre-commit"],
    displaces: (event) => event === "pre-commit",
    add: (hook) =>
      changeOf(
        file,
        editText(file, (text) => withOwnHook(text, file, { hook, stage: stageName(name, site.root) })),
      ),
    remove: () =>
      changeOf(
        file,
        editText(file, (text) => withOwnHook(text, file)),
      ),
    read: () => read(name, site, file),
  };
}
