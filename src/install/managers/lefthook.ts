import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { listOf, mappingOf, merged, parseConfig, readConfig, textOf, type Mapping } from "../config-values.js";
import { modeOf } from "../entry.js";
import { editText, isExecutable, readText } from "../files.js";
import { argumentFor, commandLine, type Hook, type HookEvent } from "../launch.js";
import { commitEnvironment, findOnPath, runProgram } from "../programs.js";
import { isPlainWord } from "../shell/quote.js";
import type { Site } from "../site.js";
import { addToGitHook, removeFromGitHook } from "./git.js";
import { withOwnJobs, type OwnJob } from "./lefthook-config.js";
import { findOwnJob, readJob } from "./lefthook-jobs.js";
import { changeOf, problemIf, REINSTALL, switchedOffBy, type Change, type Manager, type Reading } from "./manager.js";
import { hookFile, isRunByGit, makerOf } from "./shims.js";

function findConfig(root: string, name: string): string | undefined {
  const extensions = ["yml", "yaml", "json", "jsonc", "toml"];
  const names = extensions.flatMap((type) => ["", ".", ".config/"].map((prefix) => `${prefix}${name}.${type}`));
  return names.map((it) => join(root, it)).find(existsSync);
}

/** Where lefthook's hook looks for it, as far as that can be told without running a package manager. */
function findExecutable(site: Site): string | undefined {
  const written = /^\s*elif (\S*\/\S+) -h/m.exec(readText(hookFile(site)) ?? "")?.[1];
  const named = [process.env.LEFTHOOK_BIN, written].find((file) => file && isExecutable(file));
  const onPath = findOnPath("lefthook", commitEnvironment().PATH);
  return onPath ?? named ?? findOnPath("lefthook", join(site.root, "node_modules/.bin"));
}

/** With what the config extends and what lefthook-local overrides. Only lefthook itself can add the remote ones. */
function wholeConfig(site: Site, file: string): Mapping {
  const main = readConfig(file);
  const local = findConfig(site.root, "lefthook-local");
  const hasParts = main.extends || main.remotes || (local && local !== file);
  const executable = hasParts ? findExecutable(site) : undefined;
  const dump = executable ? runProgram(executable, ["dump"], site.root) : undefined;
  if (dump?.succeeded) return parseConfig(dump.stdout, "the output of lefthook dump");
  const parts = [...listOf(main.extends).map((path) => resolve(site.root, textOf(path))), ...(local ? [local] : [])];
  return parts.map(readConfig).reduce(merged, main);
}

/** A job inherits the hook's `files` and `exclude`. A list of its own, of one file that is always there, undoes both. */
function ownJob(hook: Hook, event: HookEvent, config: Mapping, configPath: string): OwnJob {
  const { files, exclude } = mappingOf(config[event]);
  const run = commandLine(hook.launch, argumentFor(hook, event));
  const isExcluding = listOf(exclude).length > 0;
  const ownFiles = (files || isExcluding) && isPlainWord(configPath) ? { files: `echo ${configPath}` } : undefined;
  return { event, fields: { run: isExcluding && ownFiles ? `${run} # {files}` : run, ...ownFiles } };
}

/** lefthook runs Git LFS itself, and would put any other script aside. */
function hasOwnPostCommit(site: Site): boolean {
  const file = hookFile(site, "post-commit");
  const isLfs = /^git lfs post-commit "\$@"\s*$/.test(
    (readText(file) ?? "").replace(/^(?:#|command -v git-lfs).*\n/gm, ""),
  );
  return isExecutable(file) && makerOf(file) !== "lefthook" && !isLfs;
}

function add(site: Site, file: string, hook: Hook): Change[] {
  const config = wholeConfig(site, file);
  const usersOwn = parseConfig(withOwnJobs(readText(file) ?? "", [], file), file);
  const usesScript = hook.fixes && hasOwnPostCommit(site) && !config["post-commit"];
  const events: HookEvent[] = hook.fixes && !usesScript ? ["pre-commit", "post-commit"] : ["pre-commit"];
  const jobs = events
    .filter((event) => !findOwnJob(usersOwn, event))
    .map((event) => ownJob(hook, event, config, site.shown(file)));
  return [
    ...changeOf(
      file,
      editText(file, (text) => withOwnJobs(text, jobs, file)),
    ),
    ...(usesScript ? addToGitHook(site, hook, "post-commit") : removeFromGitHook(site, "post-commit")),
  ];
}

function read(site: Site, file: string): Reading {
  const config = wholeConfig(site, file);
  const job = findOwnJob(config, "pre-commit");
  if (!job) return { problems: [], notes: [] };
  const command = textOf(job.fields.run);
  const local = findConfig(site.root, "lefthook-local");
  const places = [...new Set([file, local ?? file])].map(site.shown).join(" or ");
  const { problems, notes } = readJob(job, site.branch, places);
  const isBundled = /^ {4}lefthook \(/m.test(readText(join(site.root, "Gemfile.lock")) ?? "");
  const isMissing = !findExecutable(site) && !isBundled && !config.lefthook;
  const hasPostCommit =
    findOwnJob(config, "post-commit") || readText(hookFile(site, "post-commit"))?.includes("schemanote");
  const lacksPostCommit = modeOf(command) === "fix" && !hasPostCommit;
  // A YAML alias can share the list of jobs between events.
  const alsoAt = Object.keys(config).filter(
    (event) =>
      event !== "pre-commit" && findOwnJob({ "pre-commit": config[event] }, "pre-commit")?.fields.run === command,
  );
  return {
    entry: { command, file },
    problems: [
      ...switchedOffBy("LEFTHOOK", (value) => value === "0" || value === "false"),
      ...problemIf(isMissing, "lefthook was not found, and its hook then lets every commit pass", "install lefthook"),
      ...problems,
    ],
    notes: [
      ...notes,
      ...(alsoAt.length > 0 ? [`${places} also runs the job for ${alsoAt.join(", ")}`] : []),
      ...(lacksPostCommit
        ? [`no post-commit job updates a partly staged file's working copy; ${REINSTALL} with --fix`]
        : []),
    ],
  };
}

export function findLefthook(site: Site): Manager | undefined {
  const named = process.env.LEFTHOOK_CONFIG;
  const file = named
    ? resolve(site.root, named)
    : (findConfig(site.root, "lefthook") ?? findConfig(site.root, "lefthook-local"));
  if (!file || !existsSync(file)) return undefined;
  return {
    name: "lefthook",
    file,
    isHookedIn: isRunByGit("lefthook", site),
    activation: ["lefthook", "install"],
    displaces: (event) => event === "pre-commit" || event in wholeConfig(site, file),
    add: (hook) => add(site, file, hook),
    remove: () => [
      ...changeOf(
        file,
        editText(file, (text) => withOwnJobs(text, [], file)),
      ),
      ...removeFromGitHook(site, "post-commit"),
    ],
    read: () => read(site, file),
  };
}
