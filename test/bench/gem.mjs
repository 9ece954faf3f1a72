// The real gem under Rails 8.1 on the same generated app, against a PostgreSQL server of the benchmark's own.
import { join } from "node:path";
import { missingPrograms } from "../oracle/programs.mjs";
import { applicationFile, RailsApp } from "../oracle/rails-app.mjs";
import { startDatabase } from "../oracle/servers.mjs";
import { appFiles, GEM, modelPath } from "./app.mjs";

const SERVER = "postgresql-18";

export function gemScenarios(scratch, sizes) {
  const missing = missingPrograms({ servers: [SERVER], rails: ["8.1"], gems: [GEM] });
  if (missing.length > 0) {
    console.error(`The gem is left out of the benchmark. It needs:\n  ${missing.join("\n  ")}\n`);
    return undefined;
  }
  const server = startDatabase(SERVER);
  const scenarios = sizes.flatMap((size) => {
    const files = { ...appFiles(size, { dump: "rb", hasConfig: false }), "config/application.rb": applicationFile() };
    const app = new RailsApp(join(scratch, `${size}-gem`), server, `bench_${size}`, files);
    app.load("db/schema.rb");
    app.annotate(GEM);
    // The gem passes over a model that it cannot load, and would then be timed on less work.
    if (!app.repo.read(modelPath(size - 1)).includes("Schema Information")) throw new Error("the gem wrote no block");
    return [["one model", modelPath(size >> 1)], ["every model"]].map(([name, ...paths], at) => {
      const { command, args, env } = app.commandFor(GEM, ["--frozen", ...paths]);
      const memoryFile = join(scratch, `${size}-gem-${at}.memory`);
      return {
        app: `${size} models, annotaterb models --frozen`,
        name,
        command,
        args,
        env: { ...env, MEMORY_FILE: memoryFile },
        memoryFile,
        cwd: app.repo.root,
        exitCode: 0,
        isSlow: true,
      };
    });
  });
  return { scenarios, stop: server.stop };
}
