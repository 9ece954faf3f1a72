// The source, driven in process on files that are only in memory.
import { openApps } from "../../src/plan/apps.ts";
import { plan } from "../../src/plan/plan.ts";
import { resultOf } from "../../src/report/result.ts";
import { APP_FILES } from "./app.mjs";

export class MemoryRepo {
  index = new Map();
  head = new Map();

  /** null deletes a file; a function edits it. */
  stage(files) {
    for (const [path, content] of Object.entries(files)) {
      if (content === null) this.index.delete(path);
      else this.index.set(path, Buffer.from(typeof content === "function" ? content(this.read(path)) : content));
    }
    return this;
  }

  commit(files = {}) {
    this.head = new Map(this.stage(files).index);
    return this;
  }

  read(path) {
    return this.index.get(path).toString();
  }

  async plan({ all, paths = [] } = {}) {
    const snapshotOf = (files) => ({
      paths: [...files.keys()].toSorted(),
      has: (path) => files.has(path),
      isLink: () => false,
      load: async () => {},
      read: (path) => files.get(path),
    });
    const changed = [...this.index.keys(), ...this.head.keys()].filter(
      (it) => this.index.get(it) !== this.head.get(it),
    );
    const change = { paths: new Set(changed), before: () => snapshotOf(this.head) };
    const apps = await openApps({ snapshot: snapshotOf(this.index), overrides: { settings: new Map() } });
    return plan(apps, { paths, change, isLimitedToChange: !all });
  }

  /** The library's result for a staged run, or with `all` for a whole one. */
  async check(options = {}) {
    return resultOf(await this.plan(options), options);
  }

  async statuses(options) {
    return Object.fromEntries((await this.check(options)).files.map(({ path, status }) => [path, status]));
  }

  async fix(options) {
    for (const { path, after } of await this.plan(options)) if (after) this.stage({ [path]: after });
    return this;
  }
}

/** Committed, with the blocks of User and Post current. */
export const memoryApp = (files = {}) => new MemoryRepo().commit({ ...APP_FILES, ...files });
