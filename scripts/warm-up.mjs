// Runs the command on the example app, so that V8 compiles the functions that a hook calls.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "./bundle.mjs";

/** V8 takes bytecode only under the flags that it was made with, and users set none. */
export const PLAIN_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:GIT|GITHUB|NODE)_/i.test(name))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
};

function runExample(cli, cwd) {
  const run = (program, ...args) => execFileSync(program, args, { cwd, env: PLAIN_ENV, stdio: "pipe" });
  const stageAndRun = (...args) => [run("git", "add", "."), run(process.execPath, cli, ...args)];
  cpSync("example", cwd, { recursive: true });
  writeFileSync(join(cwd, ".annotaterb.yml"), "---\n:position: before\n:model_dir:\n- app/models\n");
  run("git", "init");
  stageAndRun("--all", "--fix");
  run("git", "-c", "user.name=example", "-c", "user.email=example@example.com", "commit", "--message", "Start");
  appendFileSync(join(cwd, "app/models/book.rb"), "# A comment\n");
  stageAndRun();
  const schema = join(cwd, "db/schema.rb");
  writeFileSync(schema, readFileSync(schema, "utf8").replace('    t.string "title"', '    t.string "isbn"\n$&'));
  stageAndRun("--fix");
}

export async function warmBytecode(scratch) {
  const dist = join(scratch, "dist");
  cpSync("dist", dist, { recursive: true });
  rmSync(join(dist, "cache"), { recursive: true, force: true });
  runExample(join(dist, "cli.js"), join(scratch, "example"));
  const reader = join(scratch, "code-cache.cjs");
  await bundle("src/launch/code-cache.ts", reader);
  const { readCodeCache } = await import(pathToFileURL(reader));
  return readCodeCache(join(dist, "cache", readdirSync(join(dist, "cache"))[0])).bytecode;
}
