import { App } from "../app/app.js";
import type { Overrides } from "../app/config/config.js";
import type { Change } from "../plan/producer.js";
import type { Snapshot } from "../git/snapshot.js";
import { once, remember } from "../util/collections.js";
import { debug } from "../util/debug.js";
import { isWithin } from "../util/paths.js";
import { findApps, type Apps } from "./apps.js";
import { Claims } from "./claims.js";
import { hasSameSetup, withOtherOutlines } from "./reach.js";

/** One app before the change. */
export interface Earlier {
  readonly claims: Claims;
  readonly hasSameSetup: boolean;
}

/** The apps as they were before the change under review, or in the last commit. They are opened on first need. */
export class Baseline {
  private readonly byRoot = new Map<string, Earlier | undefined>();
  private readonly earlierApps: () => Apps;

  constructor(
    readonly snapshot: Snapshot,
    private readonly changed: Change["paths"] | undefined,
    private readonly apps: Apps,
    overrides: Overrides,
  ) {
    this.earlierApps = once(() => findApps(snapshot, overrides));
  }

  changes(path: string): boolean {
    return this.changed?.has(path) ?? false;
  }

  /** Whether the change touches anything that was read to find the app and to set it up. */
  touchesSetupOf({ reads }: App): boolean {
    const { changed, snapshot } = this;
    return !changed || [reads, this.apps.reads].some((recorded) => recorded.couldDifferIn(snapshot, changed));
  }

  /** Undefined if the app was not there, kept no annotations or had a broken config. */
  of(now: Claims): Earlier | undefined {
    const { app } = now;
    return remember(this.byRoot, app.root, () => {
      const isTouched = this.touchesSetupOf(app);
      const before = isTouched
        ? this.earlierApps().keeping.find(({ root }) => root === app.root)
        : new App(this.snapshot, app.place, app.overrides, app);
      if (!before || takesOverModels(app, before)) return undefined;
      if (!this.changed || (isTouched && !hasSameSetup(app, before)))
        return { claims: new Claims(before), hasSameSetup: false };
      const code = [...this.changed].filter((path) => app.isCode(path));
      const redeclared = withOtherOutlines(code, app.snapshot, this.snapshot);
      for (const path of redeclared) debug(() => `${path} declares something else, so every model is read`);
      return { claims: new Claims(before, redeclared.length === 0 ? now.models : undefined), hasSameSetup: true };
    });
  }
}

/** An inner app has gone, so what this one made of that app's models before was never a run's verdict. */
function takesOverModels({ place, layout }: App, before: App): boolean {
  const gone = before.place.roots.filter((root) => root.length > place.root.length && !place.roots.includes(root));
  return gone.some((root) => layout.modelDirs.some((folder) => isWithin(root, folder)));
}
