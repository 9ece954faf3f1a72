// The real gem on the same generated app, against a PostgreSQL server of the benchmark's own.
import { join } from "node:path";
import { missingFor, RailsApp } from "../oracle/rails-app.mjs";
import { startDatabase } from "../oracle/servers.mjs";
import { appFiles, modelPath } from "./app.mjs";

const GEM = { name: "annotaterb", version: "4.24.0" };

export function gemScenarios(scratch, sizes) {
  const missing = missingFor(["postgresql"], [GEM]);
  if (missing.length > 0) {
    console.error(`The gem is left out of the benchmark. It needs:\n  ${missing.join("\n  ")}\n`);
    return undefined;
  }
  const server = startDatabase("postgresql");
  const scenarios = sizes.flatMap((size) => {
    const app = new RailsApp(join(scratch, `${size}-gem`), server, `bench_${size}`, appFiles(size, "rb"));
    app.load("db/schema.rb");
    app.annotate(GEM);
    const memoryFile = join(scratch, `${size}-gem.memory`);
    return [["annotaterb models --frozen, one model", modelPath(size >> 1)], ["annotaterb models --frozen"]].map(
      ([name, ...paths], at) => {
        const { command, args, env } = app.commandFor(GEM, ["--frozen", ...paths]);
        return {
          size,
          format: "rb",
          name,
          command,
          args,
          env: { ...env, MEMORY_FILE: memoryFile + at },
          memoryFile: memoryFile + at,
          cwd: app.repo.root,
          exitCode: 0,
          isSlow: true,
        };
      },
    );
  });
  return { scenarios, stop: server.stop };
}
