import { railsTraitsOf } from "../../../src/app/traits.ts";
import { preparePrism } from "../../../src/ruby/prism.ts";
import { readSchemaRb } from "../../../src/schema/rb/schema-rb.ts";

await preparePrism();

export const table = (name, lines = [], options = "") =>
  `  create_table "${name}"${options}, force: :cascade do |t|\n${lines.map((line) => `    ${line}\n`).join("")}  end\n\n`;

export function dumpOf(statements, { rails = "7.2.4", dumpedBy = rails?.slice(0, 3), ...dialect } = {}) {
  return readSchemaRb(
    `ActiveRecord::Schema[${dumpedBy}].define(version: 1) do\n${statements.join("")}end\n`,
    "db/schema.rb",
    {
      adapter: "postgresql",
      postgis: true,
      datetimeHasZone: false,
      searchPath: ["public"],
      singularize: (word) => word.replace(/s$/, ""),
      rails: railsTraitsOf(rails ?? undefined, dumpedBy),
      ...dialect,
    },
  );
}
