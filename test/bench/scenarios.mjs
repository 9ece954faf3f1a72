// The same changes, staged in any app. Each has an index of its own, so that they can run in turn with no git call between.
import { copyFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Repo } from "../support/repo.mjs";
import { appFiles } from "./app.mjs";

/** Its objects stay loose, as they are in a repository that is being worked in. */
export function generatedApp(scratch, size, options) {
  const label = `${size} models, ${options.dump === "rb" ? "schema.rb" : "structure.sql"}, ${options.hasConfig ? "a" : "no"} config`;
  const repo = new Repo(join(scratch, label.replace(/\W+/g, "-"))).write(appFiles(size, options));
  repo.git("config", "gc.auto", "0");
  repo.run("generate");
  return { label, repo: repo.commit(), whole: ["--all"] };
}

/** A clone that borrows the checkout's objects, so that nothing in the checkout changes. */
export function clonedApp(scratch, path) {
  const repo = new Repo(join(scratch, basename(resolve(path))), { init: false });
  repo.git("clone", "--quiet", "--shared", "--no-checkout", resolve(path), ".");
  const head = repo.must("git", ["-C", resolve(path), "rev-parse", "HEAD"]).trim();
  repo.git("update-ref", "--no-deref", "HEAD", head);
  repo.git("read-tree", "HEAD");
  // A clone may lack some large files, which no scenario reads.
  repo.tryGit("checkout-index", "--all", "--index", "--quiet");
  const models = repo.json("--rev", "HEAD").files.filter(({ path: file }) => file.includes("app/models/")).length;
  return { label: `${basename(resolve(path))} (${models} models)`, repo, whole: ["--rev", "HEAD"] };
}

/** Of the models whose block is right, the one with the most associations. */
function centralModel(repo) {
  const models = repo.json("--rev", "HEAD").files.filter((it) => it.status === "ok" && it.path.includes("app/models/"));
  const weight = ({ path }) => repo.read(path).match(/^\s*(?:has_many|has_one|belongs_to|include) /gm)?.length ?? 0;
  return models.map((it) => ({ ...it, weight: weight(it) })).toSorted((a, b) => b.weight - a.weight)[0];
}

const withMethod = (text) => text.replace(/^end\b(?![^]*^end\b)/m, "\n  def added_by_the_benchmark; end\nend");

function migrationOf(repo, { path }) {
  const [, dump, line] = /^(.*):(\d+)$/.exec(repo.json("explain", path).definedAt);
  const column = dump.endsWith(".rb") ? '    t.integer "benchmark_count"' : "    benchmark_count integer,";
  const lines = repo.read(dump).split("\n");
  const start = lines.findIndex((text, at) => at >= line - 1 && /create.table/i.test(text));
  return {
    [dump]: lines.toSpliced(start + 1, 0, column).join("\n"),
    [dump.replace(/[^/]*$/, "migrate/29990101000000_add_benchmark_count.rb")]: "class AddBenchmarkCount\nend\n",
  };
}

export function scenariosOf({ label, repo, whole }) {
  const model = centralModel(repo);
  const controller = repo.git("ls-files", "*app/controllers/*_controller.rb").split("\n")[0];
  const migration = migrationOf(repo, model);
  const changes = [
    ["nothing relevant staged", { "NOTES.txt": "A note.\n" }],
    ["a controller staged", { [controller]: withMethod }],
    ["a central model staged", { [model.path]: withMethod }],
    ["a migration staged", migration],
  ];
  const staged = changes.map(([name, files], at) => {
    const index = join(repo.root, ".git", `index-${at}`);
    copyFileSync(join(repo.root, ".git/index"), index);
    const env = { ...repo.env, GIT_INDEX_FILE: index };
    repo.write(files).must("git", ["add", "--force", "--", ...Object.keys(files)], { env });
    return { name, args: [], env, exitCode: files === migration ? 1 : 0 };
  });
  const all = { name: whole.join(" "), args: whole, env: repo.env, exitCode: repo.run(...whole).status % 2 };
  return [...staged, all].map((scenario) => ({ ...scenario, app: label, cwd: repo.root }));
}
