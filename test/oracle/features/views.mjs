// The views of ../views/, as one oddity for each adapter, since they share their tables.
import { statementsIn, viewsOf } from "../views/lists.mjs";
import * as mysql from "../views/mysql.mjs";
import * as postgresql from "../views/postgresql.mjs";
import * as sqlite from "../views/sqlite.mjs";
import { execute, oddity } from "./common.mjs";

function odditiesOf(module) {
  const byName = viewsOf(module, { prefix: "TABLE_", all: false });
  const statements = [module.tables, "CREATE VIEW TABLE_ AS SELECT id, name FROM owners", ...Object.values(byName)];
  const options = { also: Object.keys(byName), model: "self.primary_key = :id" };
  return [oddity(execute(...statements.flatMap(statementsIn)), options)];
}

export const views = { postgresql: odditiesOf(postgresql), mysql: odditiesOf(mysql), sqlite: odditiesOf(sqlite) };
