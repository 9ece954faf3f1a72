import { existsSync } from "node:fs";
import { join } from "node:path";
import { globLibrary } from "../../util/libraries.js";
import { listOf, mappingOf, merged, parseConfig, readConfig, textOf, type Mapping } from "../config-values.js";
import { modeOf } from "../entry.js";
import { editText } from "../files.js";
import { argumentFor, commandWords, type Hook } from "../launch.js";
import { editLines, indented } from "../marked-lines.js";
import { commitEnvironment, findOnPath, runProgram } from "../programs.js";
import type { Site } from "../site.js";
import { withEntry, withoutEntries } from "../yaml-edit.js";
import { changeOf, problemIf, REINSTALL, switchedOffBy, type Manager, type Problem, type Reading } from "./manager.js";
import { isRunByGit } from "./shims.js";

/** What undoes each setting that, under ALL, would keep our entry from stopping a commit. */
const OVERRIDES = { on_fail: "fail", skip: "false", skip_if: "false", exclude_branches: "[]" };

// A signature is a hash of Ruby's own view of the config, so only overcommit can check it. This loads no plugin.
const SIGNATURE_CHECK = `
require "bundler/setup" if ENV["SCHEMANOTE_BUNDLED"]
require "overcommit"
config = Overcommit::ConfigurationLoader.new(Overcommit::Logger.silent, verify: false).load_repo_config
context = Overcommit::HookContext.create("pre-commit", config, [], $stdin)
print "unsigned" if config.verify_signatures? &&
  (config.signature_changed? || Overcommit::HookSigner.new(ARGV[0], config, context).signature_changed?)
`;

function findOwnHook(config: Mapping) {
  const section = mappingOf(config.PreCommit);
  const hooks = Object.entries(section).map(([name, value]) => {
    const own = mappingOf(value);
    const words = [...listOf(own.command ?? own.required_executable), ...listOf(own.flags)];
    return { name, own, fields: { ...mappingOf(section.ALL), ...own }, command: words.join(" ") };
  });
  return hooks.find(({ command }) => ["check", "fix"].includes(modeOf(command) ?? ""));
}

function withOwnHook(text: string, path: string, hook?: Hook): string {
  return editLines(text, (original) => {
    const lines = withoutEntries(original);
    const config = hook && parseConfig(lines.join("\n"), path);
    if (!hook || !config || findOwnHook(config)) return lines;
    const all = mappingOf(mappingOf(config.PreCommit).ALL);
    const words = commandWords(hook.launch, argumentFor(hook, "pre-commit")).map((word) => `'${word}'`);
    const fields = [
      "enabled: true",
      "description: 'Check Schema Information comments'",
      // By default overcommit skips a hook when the commit only deletes files.
      "requires_files: false",
      ...(hook.fixes ? ["parallelize: false"] : []),
      ...Object.entries(OVERRIDES).flatMap(([key, value]) => (all[key] ? `${key}: ${value}` : [])),
      `command: [${words.join(", ")}]`,
    ];
    return withEntry(lines, ["PreCommit"], ["Schemanote:", ...indented(fields, 2)], path);
  });
}

function signatureProblems(name: string, config: Mapping, { root }: Site): Problem[] {
  const gemfile = textOf(config.gemfile);
  const env = {
    ...commitEnvironment(),
    ...(gemfile && { SCHEMANOTE_BUNDLED: "1", BUNDLE_GEMFILE: join(root, gemfile) }),
  };
  const check = runProgram(
    findOnPath("ruby", commitEnvironment().PATH) ?? "ruby",
    ["-e", SIGNATURE_CHECK, name],
    root,
    env,
  );
  if (!check.succeeded)
    return [
      {
        what: `overcommit does not load, so every commit fails: ${check.complaint}`,
        remedy: "install the overcommit gem",
      },
    ];
  const unsigned = {
    what: "overcommit stops every commit until its config is signed",
    remedy: "read .overcommit.yml, and run overcommit --sign && overcommit --sign pre-commit",
    isRoutine: true,
  };
  return check.stdout.endsWith("unsigned") ? [unsigned] : [];
}

function read(site: Site, file: string): Reading {
  const config = merged(readConfig(file), readConfig(join(site.root, ".local-overcommit.yml")));
  const hook = findOwnHook(config);
  if (!hook) return { problems: [], notes: [] };
  const { name, own, fields, command } = hook;
  const isNamedIn = (list: string) => list.split(/[:, ]/).some((it) => it.toLowerCase() === name.toLowerCase());
  const switchesOff = {
    enabled: fields.enabled !== true,
    skip: fields.skip,
    on_fail: (fields.on_fail ?? "fail") !== "fail",
    exclude_branches: listOf(fields.exclude_branches).some(
      (it) => textOf(it) && globLibrary().isMatch(site.branch, textOf(it), { bash: true }),
    ),
  };
  const places = `${site.shown(file)} or .local-overcommit.yml`;
  return {
    entry: { command, file },
    problems: [
      ...["OVERCOMMIT_DISABLE", "OVERCOMMIT_DISABLED"].flatMap((it) =>
        switchedOffBy(it, (value) => /^0*[1-9]/.test(value)),
      ),
      ...["SKIP", "SKIP_CHECKS", "SKIP_HOOKS"].flatMap((it) =>
        switchedOffBy(it, (list) => isNamedIn(list) || /\ball\b/i.test(list)),
      ),
      ...switchedOffBy("ONLY", (list) => !isNamedIn(list)),
      ...Object.entries(switchesOff).flatMap(([key, isOff]) =>
        problemIf(
          isOff,
          `"${key}" keeps ${name} from stopping a commit here`,
          key in own || key === "enabled"
            ? `change that "${key}" in ${places}`
            : `${REINSTALL}, or change it under ALL in ${places}`,
        ),
      ),
      ...problemIf(
        fields.requires_files !== false,
        `overcommit skips ${name} for some commits`,
        `give it requires_files: false in ${site.shown(file)}`,
      ),
      ...signatureProblems(name, config, site),
    ],
    notes: fields.skip_if
      ? [`the command under "skip_if" in ${places} decides whether ${name} runs; it was not tried`]
      : [],
  };
}

export function findOvercommit(site: Site): Manager | undefined {
  const file = join(site.root, ".overcommit.yml");
  if (!existsSync(file)) return undefined;
  return {
    name: "overcommit",
    file,
    isHookedIn: isRunByGit("overcommit", site),
    activation: ["overcommit", "--install"],
    displaces: () => true,
    add: (hook) =>
      changeOf(
        file,
        editText(file, (text) => withOwnHook(text, file, hook)),
      ),
    remove: () =>
      changeOf(
        file,
        editText(file, (text) => withOwnHook(text, file)),
      ),
    read: () => read(site, file),
  };
}
