// What `npm run pack:gem` wrote, and machines that have no Node.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll } from "vitest";
import { EXECUTABLE_NAME, platformName } from "../../scripts/platform.mjs";
import { PACKAGE } from "../../scripts/project.mjs";
import { app, MIGRATION, USER } from "../support/app.mjs";
import { CLI, PROJECT, Repo } from "../support/repo.mjs";

export const IS_WINDOWS = process.platform === "win32";

function packed(name) {
  const path = join(PROJECT, "pkg", name);
  if (!existsSync(path)) throw new Error(`pkg/${name} is missing; run npm run pack:gem`);
  return path;
}

export const executable = () => packed(EXECUTABLE_NAME);
export const platformGem = () => packed(`schemanote-${PACKAGE.version}-${platformName()}.gem`);
export const smallGem = () => packed(`schemanote-${PACKAGE.version}.gem`);

/** Removed after the last test of the file. The space is in every path that a hook or Ruby has to quote. */
export function sharedFolder() {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "schemanote test-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return new Repo(folder, { init: false });
}

/** Node may share its folder with git and sh, so that folder gives way to links to all else in it. */
export function pathWithoutNode(scratch) {
  const folders = process.env.PATH.split(delimiter).flatMap((folder, index) => {
    const names = existsSync(folder) && !folder.includes("node_modules") ? readdirSync(folder) : [];
    const others = names.filter((name) => !/^(?:node|nodejs|npm|npx)(?:\.exe)?$/.test(name));
    if (others.length === names.length) return names.length > 0 ? [folder] : [];
    if (IS_WINDOWS) return [];
    const links = scratch.path(`path-${index}`);
    mkdirSync(links);
    for (const name of others) symlinkSync(join(folder, name), join(links, name));
    return [links];
  });
  return folders.join(delimiter);
}

/** Windows spells it Path, and a second spelling would leave open which one counts. */
export function withEnv(repo, env) {
  if (env.PATH) delete repo.env.Path;
  Object.assign(repo.env, env);
  return repo;
}

/** `gem` and `bundle` are batch files on Windows. */
export const ruby = (repo, program, ...args) => repo.must("ruby", ["-S", program, ...args]);

/** The first line of a Gemfile, for the registry or mirror that this machine's RubyGems uses. */
export const sourceLine = (repo) => `source "${repo.must("ruby", ["-e", "print Gem.sources.first.uri"])}"\n`;

/** Installs into a folder of its own, and returns the variables that add that folder to Ruby's. */
export function installGems(scratch, name, files, moreFolders = []) {
  const home = scratch.path(name);
  const places = ["--install-dir", home, "--bindir", join(home, "bin")];
  ruby(scratch, "gem", "install", "--local", "--no-document", "--env-shebang", ...places, ...files);
  const usual = scratch.must("ruby", ["-e", "print Gem.path.join(File::PATH_SEPARATOR)"]);
  return { GEM_HOME: home, GEM_PATH: [home, ...moreFolders, usual].join(delimiter) };
}

const COMMAND_LINES = [
  ["--version"],
  ["--help"],
  ["--no-such-flag"],
  [],
  ["--all", "--format", "json"],
  ["--rev", "no such ref; $HOME"],
  ["explain", USER],
  ["docs", USER],
  ["--fix"],
  ["remove"],
  ["generate", "--show-indexes"],
];

/** What each command prints and returns on one app, and what all leave of it. With no command, as from npm. */
export function transcript(command = [process.execPath, CLI], env = {}, noArguments = []) {
  const repo = withEnv(app(), env).stage(MIGRATION);
  const runs = COMMAND_LINES.map((args) => {
    const { status, stdout, stderr } = repo.exec(command[0], [
      ...command.slice(1),
      ...(args.length > 0 ? args : noArguments),
    ]);
    return { args, status, stdout, stderr };
  });
  return { runs, staged: repo.staged(USER), written: repo.read(USER) };
}
