// Walks through a migration in a small example app, in a temporary repository.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const project = fileURLToPath(new URL("..", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "schemanote-demo-"));
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_PAGER: "cat",
};

function run([program, ...args], { expect = 0, isShown = true } = {}) {
  if (isShown)
    console.log(`\n$ ${[program, ...args.map((word) => (word.includes(" ") ? `"${word}"` : word))].join(" ")}`);
  const [command, ...first] =
    program === "git"
      ? ["git", "-c", "user.name=demo", "-c", "user.email=demo@example.com"]
      : [process.execPath, join(project, "dist/cli.js")];
  const { status } = spawnSync(command, [...first, ...args], { cwd, env, stdio: isShown ? "inherit" : "ignore" });
  if (status !== expect) throw new Error(`${program} ${args.join(" ")} exited ${status}, not ${expect}`);
}

try {
  cpSync(join(project, "example"), cwd, { recursive: true });
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"]]) run(["git", ...args], { isShown: false });
  console.log("A migration adds books.isbn, and makes the index on authors.name unique.");
  const schema = join(cwd, "db/schema.rb");
  const migrated = readFileSync(schema, "utf8")
    .replace('    t.string "title"', '    t.string "isbn", limit: 13\n$&')
    .replace('"index_authors_on_name"', "$&, unique: true");
  writeFileSync(schema, migrated);
  run(["git", "add", "db/schema.rb"]);
  run(["schemanote"], { expect: 1 });
  run(["schemanote", "--fix"]);
  run(["git", "commit", "--quiet", "-m", "Add ISBNs"]);
  run(["git", "show", "--stat", "--format=%s"]);
  run(["schemanote", "--all"]);
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
