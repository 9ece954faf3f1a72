// Flask-SQLAlchemy 3.1: `db = SQLAlchemy()`, whose attributes are SQLAlchemy's own names and `db.Model`.
import { PyClass } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { External, Native, Thing, type Args, type Value } from "../runtime/values.js";
import { DeclaredAttribute } from "./declared-attributes.js";
import { mappingOf } from "./mapping.js";
import { makeBase, Registry, registryOf } from "./registry.js";
import { makeTable, MetaData } from "./tables.js";

export class FlaskDatabase extends Thing {
  private readonly model: PyClass;
  private readonly metadata: Value;

  constructor({ keywords, rest }: Args, machine: Machine) {
    super();
    const given = keywords.get("model_class") ?? null;
    const own = given instanceof PyClass ? registryOf(given) : undefined;
    const registry = own ?? new Registry({ positional: [], keywords, rest });
    registry.isFlask = keywords.get("disable_autonaming") !== true;
    this.metadata = registry.metadata;
    this.model = makeBase(registry, { positional: [], keywords: new Map([["cls", given]]) }, machine);
  }

  override attribute(name: string): Value {
    if (name === "Model") return this.model;
    if (name === "metadata") return this.metadata;
    if (name !== "Table") return new External(`sqlalchemy.${name}`);
    return new Native(({ positional: [table = null, ...items], ...rest }, machine) => {
      const metadata = items[0] instanceof MetaData ? [] : [this.metadata];
      return makeTable({ ...rest, positional: [table, ...metadata, ...items] }, machine);
    });
  }
}

/** A model is named after its class, unless it or a plain mixin names its table. */
export function nameTable(made: PyClass): void {
  const namer = made.ownLineage.find(({ body }) => body.names.has("__tablename__"));
  const isInherited = namer !== undefined && namer !== made && mappingOf(namer) !== undefined;
  const isDeclared = namer?.own("__tablename__") instanceof DeclaredAttribute;
  if (made.own("__abstract__") || isDeclared || (namer && !isInherited)) return;
  const words = made.name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=.)(?=[A-Z][a-z])/g, "_");
  made.body.set("__tablename__", words.toLowerCase().replace(/^_+/, ""));
}
