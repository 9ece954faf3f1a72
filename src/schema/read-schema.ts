import { SchemanoteError } from "../errors.js";
import { fingerprint, once } from "../util/collections.js";
import { refuseLargerThan, SCHEMA_SIZE_LIMIT } from "../util/limits.js";
import { decodeText, refuseUnknownEncoding } from "../util/text.js";
import { readSchemaRb, type RbDump } from "./rb/schema-rb.js";
import type * as SqlReader from "./sql/structure-sql.js";
import type { Adapter, Dialect, Schema } from "./table.js";
import type * as Views from "./views/views.js";

// A tenth of the planner's code, which most apps never need.
const sqlReader = () => require("./sql/structure-sql.js") as typeof SqlReader;
const views = () => require("./views/views.js") as typeof Views;

export function readSchema(bytes: Buffer, path: string, dialect: Dialect): Schema {
  refuseLargerThan(SCHEMA_SIZE_LIMIT, bytes, path);
  const read = path.endsWith(".sql") ? sqlReader().readStructureSql : readSchemaRb;
  return withViews(read(dumpText(bytes, path), path, dialect));
}

/** A reader only knows a view for one. Its columns are worked out when it is asked for. */
function withViews(dump: RbDump | SqlReader.SqlDump): Schema {
  const readView = once(() => views().viewReader(dump));
  const lookup = (name: string) => (dump.isView(name) ? readView()(name) : dump.lookup(name));
  // A view depends on every table, type, function and view that it reads, and working it out is what finds those.
  const sourceOf = (name: string) => (dump.isView(name) ? fingerprint(lookup(name)) : dump.sourceOf(name));
  // A copy would run the getter of the version.
  return Object.assign(Object.create(dump) as Schema, { lookup, sourceOf });
}

function dumpText(bytes: Buffer, path: string): string {
  const declared = /^(?:#![^\n]*\n)?#[^\n]*coding\s*[:=]\s*([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  if (!declared || /^utf-?8$/i.test(declared)) {
    refuseUnknownEncoding(bytes, path);
    return decodeText(bytes);
  }
  try {
    return decodeText(bytes, declared.replace(/^cp932$/i, "shift_jis")).replace(declared, "utf-8");
  } catch {
    throw new SchemanoteError(`unknown encoding "${declared}"`, { path, line: 1 });
  }
}

const SIGNS: readonly (readonly [Adapter, RegExp])[] = [
  [
    "postgresql",
    /^ *enable_extension |^SET (?:statement_timeout|standard_conforming_strings|search_path)|^CREATE TABLE public\./m,
  ],
  ["mysql", /^ *create_table [^\n]*(?:charset: "|ENGINE=)|^\/\*[M!]|^\) ENGINE=|^CREATE TABLE `/m],
  ["sqlite", /^CREATE TABLE (?:IF NOT EXISTS "|sqlite_)|^ *create_virtual_table /m],
  [
    "postgresql",
    /^ *(?:create_enum|t\.(?:jsonb|uuid|inet|citext|hstore)) |^ *create_table [^\n]*id: :(?:serial|uuid)/m,
  ],
];

/** The adapter that wrote a dump, where the dump shows it. */
export function adapterOfDump(bytes: Buffer): Adapter | undefined {
  const head = decodeText(bytes.subarray(0, 65_536));
  return SIGNS.find(([, sign]) => sign.test(head))?.[0];
}

/** The "8.1" of `ActiveRecord::Schema[8.1]`. */
export function railsVersionOfDump(bytes: Buffer): string | undefined {
  return /^ActiveRecord::Schema\[(\d+\.\d+)\]/m.exec(decodeText(bytes.subarray(0, 4096)))?.[1];
}
