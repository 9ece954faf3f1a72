// The hook from a gem install, with real RubyGems and Bundler and the gem's own Ruby.
// A script stands in for the standalone executable, which `npm test` does not build: it logs, and runs the command.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { scratchFolder } from "../support/app.mjs";
import { CLI, PROJECT, Repo } from "../support/repo.mjs";
import {
  commitNote,
  HOOK,
  hookIn,
  managedBy,
  MANAGERS,
  needs,
  pathWith,
  sign,
  stopsDrift,
  toolApp,
  withTools,
} from "./installing.mjs";

const LAUNCHER = "bin/schemanote-hook";
const HAS_BUNDLER = spawnSync("bundle", ["--version"]).status === 0;

beforeEach(({ skip }) => skip(!HAS_BUNDLER, "Ruby and Bundler are not installed"));

function buildGem(repo, version, folder) {
  const source = scratchFolder();
  cpSync(join(PROJECT, "gem"), source, { recursive: true });
  mkdirSync(join(source, "libexec"), { recursive: true });
  const script = `#!/bin/sh\necho "${version} \${BUNDLE_BIN_PATH:+bundled}" > "$LOG"\nexec "${process.execPath}" "${CLI}" "$@"\n`;
  writeFileSync(join(source, "libexec/schemanote"), script, { mode: 0o755 });
  mkdirSync(repo.path(folder), { recursive: true });
  const gem = repo.path(`${folder}/schemanote-${version}.gem`);
  const env = { SCHEMANOTE_VERSION: version, SCHEMANOTE_PLATFORM: "ruby" };
  repo.must("gem", ["build", "-C", source, "schemanote.gemspec", "--output", gem], { env });
  return gem;
}

/** A machine's own gems, in a folder with a space. */
function withGemHome(repo) {
  repo.env.BUNDLE_PATH = join(scratchFolder(), "my gems");
  repo.env.LOG = repo.path(".git/log");
  return repo;
}

function lock(repo, version, cwd = ".") {
  buildGem(repo, version, `${cwd}/vendor/cache`);
  repo.write({ [`${cwd}/Gemfile`]: `gem "schemanote", "${version}"\n`, [`${cwd}/Gemfile.lock`]: null });
  // This lockfile does not tell the app's database.
  repo.write({ "config/database.yml": "development:\n  adapter: postgresql\n" });
  repo.must("bundle", ["install", "--local"], { cwd });
  return repo;
}

function gemApp(manager, cwd = ".") {
  const repo = lock(withGemHome(managedBy(manager)), "1.0.0", cwd);
  repo.must("bundle", ["exec", "schemanote", "install"], { cwd });
  return (manager === "overcommit" ? sign(repo) : repo).commit();
}

const lastRun = (repo) => repo.read(".git/log").trim();

test("git's hook runs the executable with no Ruby, Bundler or Node, and follows the locked version", () => {
  const repo = gemApp("git");
  const bare = { PATH: pathWith(repo, "git", "grep") };
  repo.write({ ".git/log": "" }).must("git", ["commit", "--allow-empty", "-m", "x"], { env: bare });
  expect([lastRun(repo), existsSync(repo.path("bin"))]).toEqual(["1.0.0", false]);

  expect(lastRun(commitNote(lock(repo, "1.1.0").commit()))).toBe("1.1.0");
  repo.git("switch", "--detach", "HEAD~2");
  expect([stopsDrift(repo), lastRun(repo)]).toEqual([true, "1.0.0"]);
  repo.run("uninstall");
  expect([HOOK, ".git/schemanote-gem"].map((path) => existsSync(repo.path(path)))).toEqual([false, false]);
});

test.for(["husky", "lefthook", "prek", "overcommit"])(
  "under %s a teammate needs only bundle install",
  (manager, context) => {
    needs(manager, context);
    const first = gemApp(manager);
    expect(first.read(MANAGERS[manager].file) + first.read(LAUNCHER)).not.toContain("my gems");
    first.git("clone", "--quiet", ".", "../clone");
    const teammate = hookIn(withGemHome(withTools(new Repo(first.path("../clone"), { init: false }))), manager);
    if (manager === "overcommit") sign(teammate);

    const { status, stdout, stderr } = teammate.stage({ "a.txt": "" }).tryGit("commit", "-m", "x");
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("Run bundle install")]);
    expect(teammate.json("doctor").problems).toMatchObject([{ remedy: "run bundle install" }]);
    teammate.must("bundle", ["install", "--local"]);
    expect([teammate.json("doctor").hook.checksCommits, existsSync(teammate.path(".git/schemanote-gem"))]).toEqual([
      true,
      false,
    ]);
    expect([stopsDrift(teammate), lastRun(teammate)]).toEqual([true, "1.0.0"]);

    first.run("uninstall");
    expect(existsSync(first.path("bin"))).toBe(false);
  },
);

test("overcommit's own Gemfile is not taken for the app's", (context) => {
  needs("overcommit", context);
  const repo = toolApp({ "tools.rb": 'gem "overcommit"\n', ".overcommit.yml": "gemfile: tools.rb\n" });
  repo.must("bundle", ["install", "--local", "--gemfile", "tools.rb"]);
  hookIn(repo, "overcommit").env.LOG = repo.path(".git/log");
  // overcommit stays among the machine's gems, and ours goes into a folder of the test's.
  const home = scratchFolder();
  Object.assign(repo.env, { GEM_HOME: home, GEM_PATH: repo.must("gem", ["env", "gempath"]).trim() });
  lock(repo, "1.0.0").must("bundle", ["exec", "schemanote", "install"], {
    env: { PATH: join(home, "bin") + delimiter + repo.env.PATH },
  });
  expect(repo.json("doctor").problems).toMatchObject([{ remedy: expect.stringContaining("--sign") }]);
  sign(repo).commit().write({ ".git/schemanote-gem": null });
  expect([repo.json("doctor").problems, stopsDrift(repo)]).toEqual([[], true]);
});

test("the Gemfile may be in a folder, and the commit in a linked worktree", () => {
  const repo = gemApp("lefthook", "back end");
  repo.git("worktree", "add", "--quiet", "../side");
  const side = Object.assign(new Repo(repo.path("../side"), { init: false }), { env: repo.env });
  expect([stopsDrift(side), lastRun(repo)]).toEqual([true, "1.0.0"]);
});

test("with no Gemfile, the hook follows gem install to the newest version", () => {
  const [repo, home] = [withGemHome(toolApp()), scratchFolder()];
  Object.assign(repo.env, { GEM_HOME: home, PATH: join(home, "bin") + delimiter + repo.env.PATH });
  const installGem = (version) => repo.must("gem", ["install", "--local", buildGem(repo, version, ".git/gems")]);
  installGem("1.0.0");
  repo.must("schemanote", ["install"]);
  installGem("1.1.0");
  expect([stopsDrift(repo), lastRun(repo)]).toEqual([true, "1.1.0"]);
});

test("a config that is refused leaves no launcher behind", () => {
  const repo = managedBy("lefthook", { "lefthook.yml": "pre-commit: { jobs: [{ run: a }] }\n" });
  expect([repo.runWith({ env: { SCHEMANOTE_GEM: CLI } }, "install").status, repo.status()]).toEqual([2, ""]);
});

test("a file of the user's that has the launcher's name is not overwritten", () => {
  const repo = managedBy("lefthook", { [LAUNCHER]: "ours\n" });
  const { status, stderr } = repo.runWith({ env: { SCHEMANOTE_GEM: CLI } }, "install");
  expect([status, stderr, repo.status()]).toEqual([2, expect.stringContaining("did not write this file"), ""]);
});
