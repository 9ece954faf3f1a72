// What real Rails and the real gems make of one seeded app.
import { seededApp } from "./apps.mjs";
import { configFiles } from "./cases.mjs";
import { DUMPS } from "./judge.mjs";
import { DRIVERS, findRails } from "./programs.mjs";
import { databaseYml, RailsApp } from "./rails-app.mjs";

const ORIGINS = ["migrations", ...DUMPS];

/**
 * Plain data, which needs no Ruby to judge: the app's `files`, its `bare` models, its `dumps`, and for each case the
 * `config` and the files that the gem `annotated`, by the database's origin. A file on which a gem fails is left out,
 * and so is one that is the same after loading a dump.
 */
export function observe(pair, server, ruby, folder, sizes) {
  const { adapter } = server;
  const rails = findRails(ruby, pair.rails);
  const seeded = seededApp({ server: server.name, adapter, rails }, { ...sizes, turn: pair.turn });
  const { models: bare, sources, setup, database } = seeded;
  const files = { "config/application.rb": seeded.application };
  const names = ORIGINS.map((_, at) => `app${pair.turn}_${at}`);
  const migration = { "db/migrate/20260101000000_create_tables.rb": seeded.migration };
  const app = new RailsApp(folder, server, names[0], { ...files, ...migration }, { settings: database, ruby });
  const cases = Object.fromEntries(
    pair.cases.map((one) => [
      one.name,
      { gem: one.gem, isThorough: one.isThorough, config: configFiles(one, { rails, ruby: ruby.version, adapter }) },
    ]),
  );
  app.repo.write(bare);
  const { dumps, unloaded, annotated } = app.drive({
    rails,
    requires: DRIVERS[adapter],
    databases: Object.fromEntries(ORIGINS.map((origin, at) => [origin, server.settingsFor(names[at]).database])),
    bare,
    cases,
  });
  const inPublic = (table) => table?.replace(/^public\./, "");
  for (const [name, byOrigin] of Object.entries(annotated)) {
    for (const path of Object.keys(byOrigin[DUMPS[0]]))
      if (sources[path]?.schemaRb || unloaded.map(inPublic).includes(inPublic(sources[path]?.table)))
        delete byOrigin[DUMPS[0]][path];
    const empty = ORIGINS.find((origin) => Object.keys(byOrigin[origin]).length === 0);
    if (empty) throw new Error(`${name} annotated nothing after ${empty}:\n${app.repo.read("gems.log").slice(-2000)}`);
    for (const dump of DUMPS) {
      const differing = Object.entries(byOrigin[dump]).filter(([path, text]) => text !== byOrigin.migrations[path]);
      byOrigin[dump] = Object.fromEntries(differing);
    }
  }
  return {
    title: [`${server.name.replace(/-\d+$/, "")} ${server.version}`, `Rails ${rails}`, setup]
      .filter(Boolean)
      .join(", "),
    files: { ...files, "config/database.yml": databaseYml({ adapter: server.settingsFor("").adapter, ...database }) },
    sortsSchemaRb: pair.rails === "8.1.3",
    bare,
    sources,
    dumps,
    cases: Object.fromEntries(
      Object.entries(cases).map(([name, { config }]) => [name, { config, annotated: annotated[name] }]),
    ),
  };
}
