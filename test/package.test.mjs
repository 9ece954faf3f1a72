import { cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { app, CLASS, emptyRepo, MIGRATED_BLOCK, MIGRATION, scratchFolder, USER } from "./support/app.mjs";
import { PROJECT, Repo } from "./support/repo.mjs";

const QUIET = ["--no-audit", "--no-fund", "--prefer-offline"];

/** The project as a fresh clone would have it, with any uncommitted work. */
function projectCopy() {
  const copy = emptyRepo();
  const paths = new Repo(PROJECT, { init: false })
    .git("-c", "safe.directory=*", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    .split("\0");
  for (const path of paths) if (path && existsSync(join(PROJECT, path))) cpSync(join(PROJECT, path), copy.path(path));
  return copy.commit();
}

function tarball() {
  const copy = projectCopy();
  copy.must("npm", ["pack", ...QUIET]);
  return copy.path(copy.status() === "" && copy.must("sh", ["-c", "ls *.tgz"]).trim());
}

const SOURCES = { "a tarball": tarball, "a git URL": () => `git+file://${projectCopy().root}` };

function expectMainJob(repo, bin) {
  expect(repo.exec(bin, ["install", "--fix"]).stderr).toMatch(/^(?:schemanote: .*\n)+$/);
  repo.commit().stage(MIGRATION);
  expect(repo.tryGit("commit", "-qm", "x").stderr).toBe(
    `schemanote: 1 file: 1 fixed\n  fixed    ${USER}\nusers: column age added\n`,
  );
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
}

test.each(Object.entries(SOURCES))(
  "installed from %s, locally and globally, it does its job with no warning",
  (_, sourceOf) => {
    const source = sourceOf();
    const local = app({ "package.json": "{}", ".gitignore": "node_modules\n" });
    local.must("npm", ["install", "--save-dev", source, ...QUIET]);
    expectMainJob(local, local.path("node_modules/.bin/schemanote"));
    expect(
      local
        .must("ls", ["node_modules", "node_modules/schemanote"])
        .match(/^[\w.-]+$/gm)
        .toSorted(),
    ).toEqual(["LICENSE", "README.md", "dist", "hooks", "package.json", "schemanote"]);

    local.write({
      "use.mts":
        'import { check, type Status } from "schemanote";\nconst status: Status = (await check({ all: true })).files[0]!.status;\nconsole.log(status);\n',
    });
    local.must(process.execPath, [
      join(PROJECT, "node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "use.mts",
    ]);
    expect(local.exec(process.execPath, ["use.mjs"])).toMatchObject({ stdout: "ok\n", stderr: "" });

    const global = app();
    const prefix = scratchFolder();
    global.must("npm", ["install", "--global", "--prefix", prefix, source, ...QUIET]);
    global.env.PATH = join(prefix, "bin") + delimiter + global.env.PATH;
    expectMainJob(global, "schemanote");
  },
);

test("the demo runs to its end", () => {
  expect(emptyRepo().must(process.execPath, [join(PROJECT, "scripts/demo.mjs")])).toMatch(/\+# {2}isbn .*Add ISBNs/s);
});
