// Tables as varied as a real app's, in both dumps. Few of their lines have the same shape.
import { randomFrom } from "../support/random.mjs";

export const WORDS =
  `title amount notes active starts_on total label rank summary visible status kind weight code locale
  currency slug token position priority region channel source rating balance quota caption reference expires_at settled_at
  origin purpose comment score length depth tier colour secret external_key`.split(/\s+/);

/** Each gives a column's type and options in schema.rb, and the same in SQL. */
const TYPES = [
  () => ["string", "", "character varying"],
  () => ["string", "", "character varying"],
  (n) => ["string", `limit: ${10 + n}`, `character varying(${10 + n})`],
  (n) => ["string", `default: "value ${n}"`, `character varying DEFAULT 'value ${n}'::character varying`],
  () => ["string", "default: [], array: true", "character varying[] DEFAULT '{}'::character varying[]"],
  () => ["text", "", "text"],
  () => ["integer", "", "integer"],
  (n) => ["integer", `default: ${n}`, `integer DEFAULT ${n}`],
  () => ["integer", "limit: 2", "smallint"],
  (n) => ["bigint", `default: ${n * 100}`, `bigint DEFAULT ${n * 100}`],
  (n) => ["boolean", `default: ${n % 2 === 0}`, `boolean DEFAULT ${n % 2 === 0}`],
  (n) => ["decimal", `precision: ${8 + (n % 12)}, scale: ${1 + (n % 5)}`, `numeric(${8 + (n % 12)},${1 + (n % 5)})`],
  (n) => ["decimal", `precision: 12, scale: 2, default: "${n}.5"`, `numeric(12,2) DEFAULT ${n}.5`],
  (n) => ["float", `default: ${n}.25`, `double precision DEFAULT ${n}.25`],
  () => ["date", "", "date"],
  () => ["datetime", "", "timestamp(6) without time zone"],
  () => ["datetime", "precision: nil", "timestamp without time zone"],
  () => ["datetime", 'default: -> { "CURRENT_TIMESTAMP" }', "timestamp(6) without time zone DEFAULT CURRENT_TIMESTAMP"],
  () => ["jsonb", "default: {}", "jsonb DEFAULT '{}'::jsonb"],
  () => ["uuid", 'default: -> { "gen_random_uuid()" }', "uuid DEFAULT gen_random_uuid()"],
  () => ["inet", "", "inet"],
];

/** Letters only, so that the name goes to its table and back. */
export function nameOf(index) {
  const letters = Array.from(
    index.toString(20).padStart(3, "0"),
    (digit) => "bcdfghjklmnpqrtvwxyz"[Number.parseInt(digit, 20)],
  );
  return `${letters.join("a")}_record`;
}

export function tableAt(index) {
  const { below, chance, pick } = randomFrom(index + 1);
  const names = [...new Set(Array.from({ length: 4 + below(12) }, () => pick(WORDS)))];
  const columns = names.map((name) => {
    const [type, options, sql] = pick(TYPES)(below(90));
    return { name, type, options, sql, isRequired: chance(0.35) };
  });
  const parents = [...new Set(Array.from({ length: below(4) }, () => nameOf(below(index + 1))))];
  const indexes = [
    ...parents.map((parent) => ({ keys: [`${parent}_id`] })),
    ...Array.from({ length: below(3) }, () => ({
      keys: [...new Set(Array.from({ length: 1 + below(3) }, () => pick(names)))],
      isUnique: chance(0.4),
      where: chance(0.2) ? `(${pick(names)} IS NOT NULL)` : undefined,
    })),
  ];
  const name = `${nameOf(index)}s`;
  return {
    name,
    columns,
    keys: parents.map((parent) => ({ parent, cascades: chance(0.3) })),
    indexes: indexes.map((it, at) => ({ ...it, name: `index_${name}_${at}_on_${it.keys[0]}` })),
  };
}

const list = (...parts) => parts.filter(Boolean).join(", ");

export function schemaRb(tables) {
  const create = ({ name, columns, keys, indexes }) =>
    [
      `  create_table "${name}", force: :cascade do |t|`,
      ...columns.map((it) => `    t.${it.type} ${list(`"${it.name}"`, it.options, it.isRequired && "null: false")}`),
      ...keys.map(({ parent }) => `    t.bigint "${parent}_id"`),
      '    t.datetime "created_at", null: false',
      '    t.datetime "updated_at", null: false',
      ...indexes.map(
        (it) =>
          `    t.index ${list(`["${it.keys.join('", "')}"]`, `name: "${it.name}"`, it.isUnique && "unique: true", it.where && `where: "${it.where}"`)}`,
      ),
      "  end\n",
    ].join("\n");
  const keys = tables.flatMap(({ name, keys: own }) =>
    own.map((it) => `  add_foreign_key ${list(`"${name}"`, `"${it.parent}s"`, it.cascades && "on_delete: :cascade")}`),
  );
  return `ActiveRecord::Schema[8.1].define(version: 2026_01_01_000000) do
  enable_extension "pg_catalog.plpgsql"

${tables.map(create).join("\n")}
${keys.join("\n")}
end
`;
}

export function structureSql(tables) {
  const each = (type, statements) =>
    tables
      .flatMap((table) => [statements(table)].flat().map((sql) => [table.name, sql]))
      .map(([name, sql]) => `--\n-- Name: ${name}; Type: ${type}; Schema: public; Owner: -\n--\n\n${sql};\n\n\n`)
      .join("");
  const create = ({ name, columns, keys }) => {
    const lines = [
      "id bigint NOT NULL",
      ...columns.map((it) => `"${it.name}" ${it.sql}${it.isRequired ? " NOT NULL" : ""}`),
      ...keys.map(({ parent }) => `${parent}_id bigint`),
      ...["created_at", "updated_at"].map((stamp) => `${stamp} timestamp(6) without time zone NOT NULL`),
    ];
    return `CREATE TABLE public.${name} (\n    ${lines.join(",\n    ")}\n)`;
  };
  const alter = (name) => `ALTER TABLE ONLY public.${name}`;
  const sequence = "START WITH 1\n    INCREMENT BY 1\n    NO MINVALUE\n    NO MAXVALUE\n    CACHE 1";
  return [
    "SET statement_timeout = 0;\nSET standard_conforming_strings = on;\nSET row_security = off;\n\n",
    each("TABLE", create),
    each("SEQUENCE", ({ name }) => `CREATE SEQUENCE public.${name}_id_seq\n    ${sequence}`),
    each("SEQUENCE OWNED BY", ({ name }) => `ALTER SEQUENCE public.${name}_id_seq OWNED BY public.${name}.id`),
    each(
      "DEFAULT",
      ({ name }) => `${alter(name)} ALTER COLUMN id SET DEFAULT nextval('public.${name}_id_seq'::regclass)`,
    ),
    each("CONSTRAINT", ({ name }) => `${alter(name)}\n    ADD CONSTRAINT ${name}_pkey PRIMARY KEY (id)`),
    each("INDEX", ({ name, indexes }) =>
      indexes.map(
        (it) =>
          `CREATE ${it.isUnique ? "UNIQUE " : ""}INDEX ${it.name} ON public.${name} USING btree (${it.keys.join(", ")})${it.where ? ` WHERE ${it.where}` : ""}`,
      ),
    ),
    each("FK CONSTRAINT", ({ name, keys }) =>
      keys.map(
        ({ parent, cascades }, at) =>
          `${alter(name)}\n    ADD CONSTRAINT fk_rails_012345678${at} FOREIGN KEY (${parent}_id) REFERENCES public.${parent}s(id)${cascades ? " ON DELETE CASCADE" : ""}`,
      ),
    ),
    `SET search_path TO "$user", public;\n\nINSERT INTO "schema_migrations" (version) VALUES\n('20260101000000');\n`,
  ].join("");
}
