// What install writes, and that uninstall takes exactly that out again.
import { cpSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { BLOCK, CLASS, scratchFolder, USER } from "../support/app.mjs";
import { CLI, PROJECT } from "../support/repo.mjs";
import {
  commitNote,
  HOOK,
  installed,
  link,
  managedBy,
  MANAGERS,
  needs,
  pathWith,
  sign,
  stopsDrift,
  toolApp,
  withOwnCopy,
} from "./installing.mjs";

test.each([
  [".husky/pre-commit", '#!/usr/bin/env sh\n. "$(dirname "$0")/_/husky.sh"\n\n# Lint.\nnpx lint-staged'],
  [
    "lefthook.yml",
    "# Ours.\npre-commit:\n    parallel: true   # fast\n    commands:\n        # Style.\n        rubocop:\n            run: rubocop\n\npre-push:\n    jobs: []",
  ],
  [".lefthook.yaml", "pre-commit:\r\n  jobs:\r\n  - run: a\r\npost-commit:\r\n"],
  ["lefthook.toml", '[pre-commit.commands.a]\nrun = "a"\n'],
  ["lefthook.json", '{\n\t"colors": false\n}\n'],
  [".pre-commit-config.yaml", "repos:\n-   repo: meta # why\n    hooks:\n    -   id: identity\nfail_fast: true\n"],
  [".pre-commit-config.yaml", "repos: []\n"],
  ["prek.toml", '# Ours.\n[[repos]]\nrepo = "meta"\nhooks = [{ id = "identity" }]\n'],
  [".overcommit.yml", "# Ours.\nverify_signatures: false\n\nPreCommit:\n  RuboCop:\n    enabled: true # style\n"],
  [".overcommit.yml", "#PreCommit:\n#  RuboCop:\n"],
])("install keeps all of %s, is safe to repeat, and uninstall undoes it", (path, original) => {
  const repo = toolApp({ [path]: original });
  expect(repo.run("install", "--fix").stderr).toContain(`${path} updated`);
  const written = repo.read(path);
  const loaded = path.includes("lefthook") ? repo.must("lefthook", ["dump"]) : written;
  expect(loaded).toContain("--fix");
  expect(repo.run("install", "--fix").stderr).toContain("already runs");
  expect(repo.read(path)).toBe(written);
  repo.run("install");
  expect(repo.read(path)).not.toContain("--fix");
  expect(repo.run("uninstall").status).toBe(0);
  expect(repo.read(path)).toBe(original);
  expect(repo.tryGit("config", "schemanote.path").status).toBe(1);
});

test("uninstall keeps a key that install added, once the user has put a job under it", () => {
  const repo = toolApp({ "lefthook.yml": "" });
  repo.run("install");
  repo.write({ "lefthook.yml": (text) => `${text}    mine:\n      run: a\n` }).run("uninstall");
  expect(repo.read("lefthook.yml")).toBe("pre-commit:\n  commands:\n    mine:\n      run: a\n");
});

test.each([
  [
    "lefthook.yml",
    "pre-commit: { commands: { a: { run: a } } }\n",
    "lefthook.yml:1: this part is not in plain block style",
  ],
  [
    "lefthook.yml",
    "x: &x\n  commands:\n    a:\n      run: a\npre-commit:\n  <<: *x\n",
    "under pre-commit.commands by hand",
  ],
  [
    "lefthook.toml",
    'pre-commit = { commands = { a = { run = "a" } } }\n',
    "an inline table or list cannot be added to",
  ],
  ["lefthook.toml", "[pre-commit\n", "lefthook.toml: malformed TOML"],
  ["lefthook.jsonc", "// Ours.\n{}\n", "add this by hand: pre-commit.commands.schemanote"],
])("a %s that cannot be extended as text is refused, not mangled", (path, text, message) => {
  const repo = toolApp({ [path]: text });
  expect(repo.run("install")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(repo.status()).toBe("");
});

describe.each(Object.keys(MANAGERS))("under %s", (manager) => {
  test("install proves itself, a clean commit passes and drift is stopped", (context) => {
    needs(manager, context);
    const repo = installed(managedBy(manager));
    expect(repo.run("install")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`verified: a commit gets to the entry in ${MANAGERS[manager].file}`),
    });
    expect(stopsDrift(commitNote(repo))).toBe(true);
  });
});

test("overcommit is never signed for the user, and its own install keeps the entry", (context) => {
  needs("overcommit", context);
  const repo = managedBy("overcommit");
  const signatures = () => repo.git("config", "--get-regexp", "^overcommit");
  const [before, hook] = [signatures(), repo.read(HOOK)];
  expect(repo.run("install").stderr).toContain("run overcommit --sign && overcommit --sign pre-commit");
  expect([signatures(), repo.read(HOOK)]).toEqual([before, hook]);
  sign(repo).commit().must("overcommit", ["--install"]);
  expect(stopsDrift(repo)).toBe(true);
  expect(repo.run("uninstall").stderr).toContain("next: run overcommit --sign");
});

test("prek reads the entry in prek.toml", () => {
  expect(stopsDrift(installed(toolApp({ "prek.toml": "" })))).toBe(true);
});

describe("the entry", () => {
  const runOf = (repo) => /run: (.*)/.exec(repo.read("lefthook.yml"))[1];
  const lefthookApp = () => toolApp({ "lefthook.yml": "" });

  test.each([".", "web"])("names the project's own copy in %s", (folder) => {
    const repo = withOwnCopy(lefthookApp(), folder);
    repo.runWith({ cwd: folder }, "install");
    expect(runOf(repo)).toBe(`${join(folder, "node_modules/.bin/schemanote")} check`);
    expect([stopsDrift(repo), repo.tryGit("config", "schemanote.path").status]).toEqual([true, 1]);
  });

  test("is the bare command for a global install, but not for one that npx put on the PATH", () => {
    const [repo, bin] = [lefthookApp(), join(scratchFolder(), "node_modules/.bin")];
    link(CLI, join(bin, "schemanote"));
    repo.env.PATH = bin + delimiter + repo.env.PATH;
    expect(runOf(installed(repo))).toBe("schemanote check");
    repo.runWith({ env: { npm_execpath: "npm-cli.js" } }, "install");
    expect(runOf(repo)).toContain("git config schemanote.path");
  });

  test.each(["lefthook", "husky", "prek"])("under %s finds a copy in a folder with a space", (manager) => {
    const [repo, dist] = [managedBy(manager), join(scratchFolder(), "my tools")];
    cpSync(join(PROJECT, "dist"), dist, { recursive: true });
    repo.must(process.execPath, [join(dist, "cli.js"), "install"]);
    expect(repo.read(MANAGERS[manager].file)).not.toContain("my tools");
    expect(stopsDrift(repo.commit())).toBe(true);
  });

  test("has no double quote for lefthook, which does not escape one on Windows", () => {
    expect(installed(lefthookApp(), "--fix").read("lefthook.yml")).not.toContain('"');
  });

  test("that the user wrote is not doubled, replaced or removed", () => {
    const own = "pre-commit:\n  commands:\n    schemanote:\n      run: node_modules/.bin/schemanote\n";
    const repo = withOwnCopy(managedBy("lefthook", { "lefthook.yml": own }));
    expect(repo.run("install")).toMatchObject({ status: 0, stderr: expect.stringContaining("already runs") });
    expect(repo.run("install", "--fix")).toMatchObject({ status: 1, stderr: expect.stringContaining("is your own") });
    expect(repo.run("uninstall").stderr).toContain("lefthook.yml still runs schemanote");
    expect(repo.read("lefthook.yml")).toBe(own);
  });
});

test("a hook is silent when it has nothing to say, and says what to do without Node", () => {
  const repo = installed(toolApp()).stage({ [USER]: `${BLOCK + CLASS}\n` });
  expect(repo.exec("git", ["commit", "-qm", "x"], { env: { PATH: pathWith(repo, "git") } }).stderr).toContain(
    "Node was not found. Install Node 20",
  );
  expect(repo.tryGit("commit", "-qm", "x")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test.each([
  ["pre-commit", HOOK],
  ["lefthook.yml", "lefthook.yml"],
  ["pre-commit-config.yaml", ".pre-commit-config.yaml"],
  ["overcommit.yml", ".overcommit.yml"],
])("hooks/%s is what install writes", (name, written) => {
  const repo = withOwnCopy(toolApp(written === HOOK ? {} : { [written]: "" }));
  repo.run("install", "--fix");
  const code = (text) => text.replace(/^ *#.*\n| # .*/gm, "");
  expect(code(repo.read(written))).toBe(code(readFileSync(join(PROJECT, "hooks", name), "utf8")));
});

test.for(["pre-commit", "prek"])("%s accepts the hook manifest", (manager, context) => {
  needs(manager, context);
  expect(toolApp().exec(manager, ["validate-manifest", join(PROJECT, ".pre-commit-hooks.yaml")]).status).toBe(0);
});
