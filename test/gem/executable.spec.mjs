import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { EXECUTABLE_NAME } from "../../scripts/platform.mjs";
import {
  app,
  CLASS,
  emptyRepo,
  MIGRATED_BLOCK,
  MIGRATION,
  model,
  SCHEMA,
  schemaOf,
  table,
  USER,
} from "../support/app.mjs";
import { executable, pathWithoutNode, sharedFolder, transcript, withEnv } from "./support.mjs";

const scratch = sharedFolder();
const NO_NODE = { PATH: pathWithoutNode(scratch) };
// Away from the project, so that nothing beside it can stand in for what it lacks.
const COPY = scratch.path(EXECUTABLE_NAME);
cpSync(executable(), COPY);

test("with no Node, each command gives the output and exit code that it gives from npm", () => {
  expect(() => withEnv(emptyRepo(), NO_NODE).exec("node", ["--version"])).toThrow(/ENOENT/);
  const expected = transcript();
  expect(new Set(expected.runs.map(({ status }) => status))).toEqual(new Set([0, 1, 2]));
  expect(transcript([COPY], NO_NODE)).toEqual(expected);
});

test("it installs a hook that needs no Node", () => {
  const repo = withEnv(app(), NO_NODE);
  repo.must(COPY, ["install", "--fix"]);
  repo.stage(MIGRATION).git("commit", "--quiet", "--message", "Migrate");
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
});

test("it checks an app that is large enough for a second thread", () => {
  const names = Array.from({ length: 300 }, (_, at) => `item${at}_record`);
  const models = names.map((name, at) => [`app/models/${name}.rb`, model(`Item${at}Record`)]);
  const schema = schemaOf(table("posts"), table("users"), ...names.map((name) => table(`${name}s`)));
  const repo = withEnv(app({ ...Object.fromEntries(models), [SCHEMA]: schema }), NO_NODE);
  const { stdout, stderr } = repo.exec(COPY, ["--all", "--format", "json"]);
  expect(JSON.parse(stdout).summary).toMatchObject({ missing: 300, ok: 2 });
  expect(stderr).not.toMatch(/warning/i);
});

test("it reads structure.sql", () => {
  const dump = "CREATE TABLE public.users (\n    id bigint NOT NULL,\n    born date\n);\n";
  const repo = withEnv(app({ [SCHEMA]: null, "db/structure.sql": dump }), NO_NODE);
  expect(repo.exec(COPY, ["--all"]).stdout).toMatch(/^\+# {2}born +:date/m);
});

test("it has the Python parser inside", () => {
  const repo = withEnv(emptyRepo(), NO_NODE).commit({
    "pyproject.toml": '[tool.sqlalchemy-annotate]\nmodels = "models"\n',
    "models.py": `from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

class Base(DeclarativeBase):
    pass

class Kite(Base):
    __tablename__ = "kites"
    id: Mapped[int] = mapped_column(primary_key=True)
`,
  });
  expect(repo.exec(COPY, ["--all"])).toMatchObject({ status: 1, stdout: expect.stringContaining("Table name: kites") });
});

test("under V8 flags that its code cache was not made for, it gives the same answer", () => {
  const repo = app().stage(MIGRATION);
  const env = { NODE_OPTIONS: "--disallow-code-generation-from-strings", SCHEMANOTE_DEBUG: "1" };
  const { status, stdout, stderr } = repo.exec(COPY, [], { env });
  expect({ status, stdout }).toEqual({ status: 1, stdout: repo.run().stdout });
  expect(stderr).toContain("the code cache does not fit");
});
