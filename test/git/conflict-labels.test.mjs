import { expect, test } from "vitest";
import { app, MIGRATED_BLOCK, MIGRATION, model, STALE_BLOCK, USER } from "../support/app.mjs";

test.each(["Add a --template option", "Drop --upload-pack and $& from Zoë's task"])(
  "resolve keeps the label of a rebased commit whose subject is %j",
  (subject) => {
    const repo = app();
    repo.git("checkout", "--quiet", "-b", "topic");
    repo.stage({ ...MIGRATION, [USER]: MIGRATED_BLOCK + model("User", "theirs") }).git("commit", "-qm", subject);
    repo.git("checkout", "--quiet", "main");
    repo.commit({ [USER]: STALE_BLOCK + model("User", "ours") }).tryGit("rebase", "main", "topic");
    expect(repo.run("resolve")).toMatchObject({ status: 1, stderr: expect.stringContaining("its block is resolved") });
    expect(repo.read(USER).replace(/[0-9a-f]{7,} /, "")).toBe(
      `${MIGRATED_BLOCK}class User < ApplicationRecord\n<<<<<<< HEAD\n  ours\n=======\n  theirs\n>>>>>>> (${subject})\nend\n`,
    );
  },
);
