import { chmodSync, cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { EXECUTABLE_NAME, platformName } from "../../scripts/platform.mjs";
import { PACKAGE } from "../../scripts/project.mjs";
import { app, CLASS, emptyRepo, MIGRATED_BLOCK, MIGRATION, USER } from "../support/app.mjs";
import { PROJECT } from "../support/repo.mjs";
import {
  installGems,
  IS_WINDOWS,
  pathWithoutNode,
  platformGem,
  ruby,
  sharedFolder,
  smallGem,
  sourceLine,
  transcript,
  withEnv,
} from "./support.mjs";

// Gems may be installed inside an app that is an ES module.
const scratch = sharedFolder().write({ "package.json": '{ "type": "module" }', Gemfile: 'gem "schemanote"\n' });
const NO_NODE = { PATH: pathWithoutNode(scratch) };
const PLATFORM = { ...installGems(scratch, "platform", [platformGem()]), ...NO_NODE };
const SMALL = installGems(scratch, "small", [smallGem()]);
const GEMS = Object.entries({ "the platform gem, with no Node": PLATFORM, "the small gem": SMALL });

const installedCommand = ({ GEM_HOME }) => ["ruby", join(GEM_HOME, "bin/schemanote")];
const gemFolder = ({ GEM_HOME }) => join(GEM_HOME, "gems", readdirSync(join(GEM_HOME, "gems"))[0]);

test.each(GEMS)("%s: each command is as from npm, installed and under Bundler", (_, env) => {
  const expected = transcript();
  expect(transcript(installedCommand(env), env)).toEqual(expected);
  const bundled = { ...env, BUNDLE_GEMFILE: emptyRepo().write({ Gemfile: 'gem "schemanote"\n' }).path("Gemfile") };
  // Given no argument, Bundler splits any gem's command at the space in its path.
  expect(transcript(["ruby", "-S", "bundle", "exec", "schemanote"], bundled, ["check"])).toEqual(expected);
});

test.each(GEMS)("%s: after the first commit, the hook starts no Ruby", (_, env) => {
  const repo = withEnv(app({ Gemfile: 'gem "schemanote"\n', "Gemfile.lock": null }), env);
  ruby(repo, "bundle", "install", "--local");
  ruby(repo, "bundle", "exec", "schemanote", "install", "--fix");
  repo.stage().git("commit", "--quiet", "--message", "Add schemanote");
  withEnv(repo, { RUBYOPT: "-rno-such-file" }).stage(MIGRATION).git("commit", "--quiet", "--message", "Migrate");
  expect(repo.committed(USER)).toContain("#  age  :integer\n");
});

test("installed with no Gemfile, its hook does its job", () => {
  const repo = withEnv(app(), PLATFORM);
  repo.must("ruby", [installedCommand(PLATFORM)[1], "install", "--fix"]);
  repo.stage(MIGRATION).git("commit", "--quiet", "--message", "Migrate");
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
});

function runSmallGem(env) {
  return withEnv(emptyRepo(), { ...SMALL, ...env }).exec("ruby", [installedCommand(SMALL)[1], "--version"]);
}

test("the small gem says that Node is missing", () => {
  expect(runSmallGem(NO_NODE)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^schemanote: .*needs Node 20 or newer, and the PATH has none\..*\r?\n$/),
  });
});

test.skipIf(IS_WINDOWS)("the small gem says that Node is too old", () => {
  chmodSync(scratch.write({ "old/node": "#!/bin/sh\necho v18.20.0\n" }).path("old/node"), 0o755);
  const { status, stderr } = runSmallGem({ PATH: scratch.path("old") + delimiter + NO_NODE.PATH });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("the PATH has v18.20.0") });
});

test.skipIf(IS_WINDOWS)("an executable that cannot start is exit code 2, not drift", () => {
  const env = installGems(scratch, "broken", [smallGem()]);
  const repo = withEnv(emptyRepo(), env);
  scratch.write({ [`broken/gems/schemanote-${PACKAGE.version}/libexec/schemanote`]: "" });
  const run = () => repo.exec("ruby", [installedCommand(env)[1]]);
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining("could not start: Permission denied") });
  rmSync(join(gemFolder(env), "libexec"), { recursive: true });
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining("for another platform") });
});

test("each gem has the licence of all that it bundles", () => {
  const [platform, small] = [PLATFORM, SMALL].map((env) => readFileSync(join(gemFolder(env), "LICENSES.txt"), "utf8"));
  const { sources } = JSON.parse(readFileSync(join(PROJECT, "dist/command.js.map"), "utf8"));
  const packages = new Set(sources.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  expect(packages).toContain("@ruby/prism");
  for (const name of packages)
    expect(small).toMatch(new RegExp(String.raw`^${name} \S+ \(.*\)\n\n[^]{0,200}Copyright`, "m"));
  expect(platform.startsWith(small)).toBe(true);
  expect(platform).toMatch(/^Node\.js \d[^]*Node\.js is licensed[^]*- V8, located/m);
});

test("a teammate gets the gem from vendor/cache, and the hook follows an upgrade", () => {
  const gems = (name) => ({ GEM_HOME: scratch.path(name), GEM_PATH: scratch.path(name), ...NO_NODE });
  const Gemfile = `${sourceLine(scratch)}gem "schemanote"\n`;
  const first = withEnv(app({ Gemfile, "Gemfile.lock": null }), gems("first"));
  const cached = (file) => first.path(`vendor/cache/${basename(file)}`);
  cpSync(platformGem(), cached(platformGem()));
  ruby(first, "bundle", "install", "--local");

  const repo = withEnv(emptyRepo(), gems("teammate"));
  repo.git("pull", "--quiet", first.commit().root);
  ruby(repo, "bundle", "install", "--local");
  ruby(repo, "bundle", "exec", "schemanote", "install", "--fix");
  repo.stage(MIGRATION).git("commit", "--quiet", "--message", "Migrate");
  expect(repo.committed(USER)).toContain("#  age  :integer\n");

  // The next version is the same Ruby around a script that shows that it ran.
  cpSync(join(PROJECT, "gem"), scratch.path("next"), { recursive: true });
  const name = `next/libexec/${EXECUTABLE_NAME}`;
  chmodSync(scratch.write({ [name]: "#!/bin/sh\necho version 99 >&2\n" }).path(name), 0o755);
  const env = { SCHEMANOTE_VERSION: "99.0.0", SCHEMANOTE_PLATFORM: platformName() };
  const output = repo.path(`vendor/cache/schemanote-99.0.0-${platformName()}.gem`);
  scratch.must("ruby", ["-S", "gem", "build", "schemanote.gemspec", "--output", output], { cwd: "next", env });
  ruby(repo, "bundle", "update", "--local", "schemanote");
  expect(repo.stage().tryGit("commit", "--quiet", "--message", "Upgrade").stderr).toBe("version 99\n");
});
