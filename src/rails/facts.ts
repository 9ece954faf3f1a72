import type { App } from "../app/app.js";
import { knownVersion } from "../app/traits.js";
import type { Explanation } from "../plan/explain.js";
import type { AppFacts } from "../plan/producer.js";

export function gemOf({ config }: App): NonNullable<Explanation["gem"]> {
  const { gem, gemIsPinned, own, lockfile } = config;
  const from = own.gemVersion
    ? ".schemanote.yml"
    : gemIsPinned
      ? `${lockfile.path}`
      : "none is locked, so the newest known";
  return { ...gem, imitated: knownVersion(gem), from };
}

export function factsOf(app: App): AppFacts {
  const { root, config, layout, snapshot, databases, databaseYml, configured } = app;
  const { name, version, from } = gemOf(app);
  return {
    framework: "Rails",
    root,
    tool: { name, version, from },
    dumps: databases.all.map(({ dumpPath }) => dumpPath).filter((path) => snapshot.has(path)),
    configs: [config.ownPath, config.gemConfigPath].filter((path) => path !== undefined),
    problems: [...config.problems, ...layout.problems, ...databaseYml.problems],
    asksFor: { force: configured.options.force, frozen: configured.options.frozen },
  };
}
