// `--fix` under every hook manager: no unstaged line moves, and the commit is right or is stopped with a message.
import { describe, expect, test } from "vitest";
import { BLOCK, CLASS, MIGRATED_BLOCK, MIGRATION, POST, SCHEMA, schemaOf, table, USER } from "../support/app.mjs";
import { commit, linkedWorktreeOf, managed, MANAGERS, releasedEntry, skipUnlessInstalled } from "./set-ups.mjs";

// One migration grows User's block and shrinks Post's.
const GROW_AND_SHRINK = {
  [SCHEMA]: schemaOf(table("posts", []), table("users", ['t.string "name"', 't.integer "age"'])),
};
const POST_BLOCK = BLOCK.replace("users", "posts");
const MODELS = [
  { path: USER, name: "User", old: BLOCK, fixed: MIGRATED_BLOCK },
  {
    path: POST,
    name: "Post",
    old: POST_BLOCK,
    fixed: POST_BLOCK.replace("#  name :string\n", "").replace("id  ", "id"),
  },
];

const classOf = (name, first, second) =>
  `class ${name} < ApplicationRecord\n  def a\n    ${first}\n  end\n\n  def b\n    ${second}\n  end\nend\n`;
const CODE = {
  committed: (name) => classOf(name, "one", "two"),
  staged: (name) => classOf(name, "staged", "two"),
  working: (name) => classOf(name, "staged", "unstaged\n    two"),
};
const models = (code) => Object.fromEntries(MODELS.map(({ path, name, old }) => [path, old + code(name)]));
const withFixedBlocks = (code) => MODELS.map(({ name, fixed }) => fixed + code(name));
const each = (read) => MODELS.map(({ path }) => read(path));

/** With the code that each form commits, and the code that it leaves staged. */
const FORMS = {
  commit: { args: [], commits: CODE.staged, stages: CODE.staged },
  "commit -a": { args: ["-a"], commits: CODE.working, stages: CODE.working },
  "commit PATH": { args: [SCHEMA], commits: CODE.committed, stages: CODE.staged },
};

/** The forms that go through. The others stop, because the manager would move lines or undo the fix. */
const GOES_THROUGH = {
  git: Object.keys(FORMS),
  husky: Object.keys(FORMS),
  lefthook: Object.keys(FORMS),
  "lint-staged": ["commit -a", "commit PATH"],
  prek: [],
  "pre-commit": [],
  overcommit: ["commit -a"],
};

const CASES = MANAGERS.flatMap((manager) =>
  ["main", "linked"].flatMap((worktree) => Object.keys(FORMS).map((form) => ({ manager, worktree, form }))),
);

function outcomeOf({ manager, form }) {
  const { commits, stages } = FORMS[form];
  const unchanged = (code) => Object.values(models(code));
  const right = {
    status: 0,
    output: expect.any(String),
    committed: withFixedBlocks(commits),
    staged: withFixedBlocks(stages),
    working: withFixedBlocks(CODE.working),
  };
  const stopped = {
    status: 1,
    output: expect.stringMatching(/run schemanote --fix yourself|Stage them and commit again/),
    committed: unchanged(CODE.committed),
    staged: unchanged(CODE.staged),
    working: expect.toBeOneOf([unchanged(CODE.working), withFixedBlocks(CODE.working)]),
  };
  return GOES_THROUGH[manager].includes(form) ? right : stopped;
}

test.for(CASES)("$manager, $worktree worktree: $form of partly staged models", (row, context) => {
  skipUnlessInstalled(row.manager, context);
  const main = managed(row.manager, { files: models(CODE.committed) });
  const repo = row.worktree === "main" ? main : linkedWorktreeOf(main);
  repo.stage({ ...GROW_AND_SHRINK, ...models(CODE.staged) }).write(models(CODE.working));
  expect({
    ...commit(repo, ...FORMS[row.form].args),
    committed: each((path) => repo.committed(path)),
    staged: each((path) => repo.staged(path)),
    working: each((path) => repo.read(path)),
  }).toEqual(outcomeOf(row));
  expect(repo.git("stash", "list")).toBe("");
});

test.for(["lint-staged", "prek", "overcommit"])(
  "under %s, the advice of a stopped commit works",
  (manager, context) => {
    skipUnlessInstalled(manager, context);
    const repo = managed(manager, { files: models(CODE.committed) });
    repo.stage({ ...GROW_AND_SHRINK, ...models(CODE.staged) }).write(models(CODE.working));
    expect(commit(repo).status).toBe(1);
    expect([repo.run("--fix").status, commit(repo).status]).toEqual([0, 0]);
    expect(each((path) => repo.committed(path))).toEqual(withFixedBlocks(CODE.staged));
    expect(each((path) => repo.read(path))).toEqual(withFixedBlocks(CODE.working));
  },
);

test("the released version's lefthook jobs keep lines in place, in a linked worktree too", () => {
  // The config's other job writes into .git, which is a file there.
  const files = {
    "lefthook.yml": releasedEntry("lefthook-jobs/fix").replace(".git/ran", "../ran"),
    ...models(CODE.committed),
  };
  const repo = linkedWorktreeOf(managed("lefthook", { files }));
  repo.stage({ ...GROW_AND_SHRINK, ...models(CODE.staged) }).write(models(CODE.working));
  expect(commit(repo).status).toBe(0);
  expect(each((path) => repo.committed(path))).toEqual(withFixedBlocks(CODE.staged));
  expect(each((path) => repo.read(path))).toEqual(withFixedBlocks(CODE.working));
});

const UNSTAGED = {
  "next to the block": (block) => `${block}# Doc.\n${CLASS}\n`,
  "above the block": (block) => `# Licence.\n${block}${CLASS}\n`,
  "in the block": (block) => `${block.replace(":string", ":string  - as typed")}${CLASS}\n`,
};

describe.for(["git", "lefthook"])("under %s, an unstaged line", (manager) => {
  test.each(Object.entries(UNSTAGED))("%s stays there when the block grows", (_, unstaged) => {
    const repo = managed(manager).stage({ ...MIGRATION, [USER]: `${BLOCK + CLASS}\n` });
    expect(commit(repo.write({ [USER]: unstaged(BLOCK) })).status).toBe(0);
    expect([repo.committed(USER), repo.read(USER)]).toEqual([`${MIGRATED_BLOCK + CLASS}\n`, unstaged(MIGRATED_BLOCK)]);
  });
});

test.for(["prek", "pre-commit"])("under %s, the fix goes to the working tree, to be staged", (manager, context) => {
  skipUnlessInstalled(manager, context);
  const repo = managed(manager).stage(MIGRATION);
  expect(commit(repo)).toEqual({ status: 1, output: expect.stringContaining("Stage them and commit again") });
  expect([repo.staged(USER), repo.read(USER)]).toEqual([BLOCK + CLASS, MIGRATED_BLOCK + CLASS]);
  expect([commit(repo, "-a").status, repo.committed(USER)]).toEqual([0, MIGRATED_BLOCK + CLASS]);
});

test("overcommit would reset a fix for an unstaged change to any file, so the commit stops", (context) => {
  skipUnlessInstalled("overcommit", context);
  const repo = managed("overcommit", { files: { "README.md": "" } }).stage(MIGRATION);
  const { status, output } = commit(repo.write({ "README.md": "unstaged\n" }));
  expect([status, output, repo.read("README.md")]).toEqual([
    1,
    expect.stringContaining("Nothing was fixed"),
    "unstaged\n",
  ]);
});

test("lint-staged hiding another file's lines does not stop a fix", () => {
  const repo = managed("lint-staged").stage({ ...MIGRATION, "README.md": "staged\n" });
  expect(commit(repo.write({ "README.md": "staged\nunstaged\n" })).status).toBe(0);
  expect([repo.committed(USER), repo.status()]).toEqual([MIGRATED_BLOCK + CLASS, " M README.md\n"]);
});

test("lint-staged hides lines outside a commit too", () => {
  const repo = managed("lint-staged", { files: models(CODE.committed) });
  repo.stage({ ...GROW_AND_SHRINK, ...models(CODE.staged) }).write(models(CODE.working));
  expect(repo.exec("lint-staged", []).status).toBe(1);
  expect(each((path) => repo.read(path))).toEqual(Object.values(models(CODE.working)));
});

describe("beside lefthook's stage_fixed formatter", () => {
  const config = (parallel, formatter) => ({
    "format.sh": formatter,
    "lefthook.yml": `pre-commit:\n  parallel: ${parallel}\n  jobs:\n    - run: schemanote --fix\n    - run: sh format.sh {staged_files}\n      glob: ${USER}\n      stage_fixed: true\n`,
  });

  test("one that runs at the same time does not put the old block back", () => {
    // It reads at once, and writes when schemanote has either fixed the file or settled down to wait.
    const slow = `text=$(cat "$1")\nfor _ in $(seq 40); do grep -q age "$1" || sleep 0.1; done\nprintf '%s\\n# formatted\\n' "$text" >"$1"\n`;
    const repo = managed("lefthook", { files: config(true, slow) });
    expect(commit(repo.stage({ ...MIGRATION, [USER]: `${BLOCK}# Doc.\n${CLASS}` })).status).toBe(0);
    expect([repo.committed(USER), repo.status()]).toEqual([`${MIGRATED_BLOCK}# Doc.\n${CLASS}# formatted\n`, ""]);
  });

  test("a partly staged model, which it would restage with the old block, stops the commit", () => {
    const repo = managed("lefthook", { files: { ...config(false, "true\n"), ...models(CODE.committed) } });
    repo.stage({ ...MIGRATION, ...models(CODE.staged) }).write(models(CODE.working));
    expect(commit(repo)).toEqual({ status: 1, output: expect.stringContaining("Nothing was fixed") });
    expect(each((path) => repo.read(path))).toEqual(Object.values(models(CODE.working)));
  });
});
