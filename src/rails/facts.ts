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
  const places = [...(config.gemSettings?.values() ?? [])].map(({ place }) => place.path);
  const isConfig = (path: string) => places.includes(path) || /(?:annotaterb.*|schemanote)\.yml$/.test(path);
  return {
    framework: "Rails",
    root,
    tool: { name, version, from },
    dumps: databases.all.map(({ dumpPath }) => dumpPath).filter((path) => snapshot.has(path)),
    configs: app.reads.filesRead.filter(isConfig),
    problems: [...config.problems, ...layout.problems, ...databaseYml.problems],
    asksFor: { force: configured.options.force, frozen: configured.options.frozen },
  };
}
