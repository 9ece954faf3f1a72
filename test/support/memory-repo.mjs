// The source, driven in process on files that are only in memory. Only git's object store is stood in for.
import { openAllProducers, openProducers } from "../../src/commands/frameworks.ts";
import { prefetched } from "../../src/commands/snapshots.ts";
import { mayMatter, SYMLINK_MODE } from "../../src/git/entries.ts";
import { TrackedSnapshot } from "../../src/git/tracked-snapshot.ts";
import { plan } from "../../src/plan/plan.ts";
import { planRemoval } from "../../src/plan/removal.ts";
import { resultOf } from "../../src/report/result.ts";

/** As a file's content: a symbolic link. */
export const linkTo = (target) => ({ link: target });

export class MemoryRepo {
  index = new Map();
  head = new Map();
  /** The paths of each batch that the last run fetched. */
  fetches = [];

  /** The same content is the same Buffer in every repository that shares `objects`, and so is parsed once. */
  constructor(objects = new Map()) {
    this.objects = objects;
  }

  /** null deletes a file; a function edits it. */
  stage(files) {
    for (const [path, content] of Object.entries(files)) {
      if (content === null) this.index.delete(path);
      else this.index.set(path, this.entryOf(typeof content === "function" ? content(this.read(path)) : content));
    }
    return this;
  }

  commit(files = {}) {
    this.head = new Map(this.stage(files).index);
    return this;
  }

  read(path) {
    return this.objects.get(this.index.get(path).id).toString();
  }

  /** The apps of the index. With `rev`, no change is under review, as for a commit. */
  async open({ all, rev, paths = [], ...options } = {}) {
    const changes = this.changes();
    const near = !all && !rev ? changes.relevant : paths.length > 0 ? paths : undefined;
    const snapshot = await prefetched((alongside) => this.snapshot(alongside), changes, near);
    const change = rev ? undefined : await snapshot.before(changes);
    const producers = await (all || rev
      ? openAllProducers({ snapshot, change, options, near: paths.length > 0 ? paths : undefined })
      : openProducers({ snapshot, change, options, near: [...change.paths] }));
    return { snapshot, producers, change: all ? undefined : change };
  }

  async plan({ force, paths = [], ...options } = {}) {
    const { producers, ...request } = await this.open({ ...options, paths });
    return plan(producers, { ...request, paths, force });
  }

  /** The library's result for a staged run, or with `all` or `rev` for a whole one. */
  async check(options = {}) {
    const { verdicts, ...rest } = await this.plan(options);
    return resultOf(verdicts, { ...rest, strict: options.strict });
  }

  async statuses(options) {
    return Object.fromEntries((await this.check(options)).files.map(({ path, status }) => [path, status]));
  }

  async fix(options) {
    return this.apply((await this.plan(options)).verdicts);
  }

  async remove(paths = []) {
    const { producers, snapshot } = await this.open({ all: true });
    return this.apply(await planRemoval(producers, { snapshot, paths }));
  }

  async explain(path) {
    for (const producer of (await this.open({ all: true })).producers.toReversed()) {
      const explanation = await producer.explain(path);
      if (explanation) return explanation;
    }
    return undefined;
  }

  apply(verdicts) {
    return this.stage(Object.fromEntries(verdicts.flatMap(({ path, after }) => (after ? [[path, after]] : []))));
  }

  entryOf(content) {
    const isLink = typeof content === "object" && "link" in content && !Buffer.isBuffer(content);
    const bytes = Buffer.from(isLink ? content.link : content);
    const id = bytes.toString("latin1");
    if (!this.objects.has(id)) this.objects.set(id, bytes);
    return { id, mode: isLink ? SYMLINK_MODE : "100644", tag: "H" };
  }

  changes() {
    const { index, head } = this;
    const differs = (path) => ["id", "mode"].some((key) => index.get(path)?.[key] !== head.get(path)?.[key]);
    const changed = [...new Set([...index.keys(), ...head.keys()])].filter(differs);
    const isListed = (path) => mayMatter(path) || [index, head].some((side) => side.get(path)?.mode === SYMLINK_MODE);
    return Object.assign(new Map(changed.map((path) => [path, head.get(path)])), {
      relevant: changed.filter(isListed),
    });
  }

  snapshot(alongside) {
    const entries = new Map([...this.index].filter(([path, { mode }]) => mayMatter(path) || mode === SYMLINK_MODE));
    const loaded = new Set();
    const fetches = (this.fetches = []);
    const blobs = {
      isLoaded: (id) => loaded.has(id),
      get: (id) => (loaded.has(id) ? this.objects.get(id) : undefined),
      async load(ids) {
        const fresh = new Set(ids.filter((id) => !loaded.has(id)));
        for (const id of fresh) loaded.add(id);
        if (fresh.size > 0) fetches.push([...entries].flatMap(([path, { id }]) => (fresh.has(id) ? path : [])));
      },
    };
    const search = async (text) => [...entries].flatMap(([path, { id }]) => (id.includes(text) ? path : []));
    return TrackedSnapshot.open(entries, blobs, search, alongside);
  }
}
