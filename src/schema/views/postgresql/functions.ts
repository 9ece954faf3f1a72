// The types that PostgreSQL's own functions give, and those of its common extensions.
import type { Call } from "../expression.js";
import { keywords } from "../stream.js";
import { atTimeZone } from "./operators.js";
import { UNKNOWN, type Types, type Value } from "./types.js";

/** Whatever their arguments. */
const FIXED: Readonly<Record<string, string>> = {
  bool: `bool bool_and bool_or every isempty isfinite jsonb_exists jsonb_path_exists jsonb_path_match json_exists
    lower_inc lower_inf upper_inc upper_inf regexp_like starts_with`,
  int4: `array_length array_lower array_ndims array_position array_upper ascii bit_length cardinality char_length
    character_length difference generate_subscripts get_bit get_byte grouping icount json_array_length
    jsonb_array_length levenshtein masklen nlevel ntile num_nonnulls num_nulls octet_length position regexp_count
    regexp_instr scale strpos width_bucket`,
  int8: `bit_count count currval dense_rank nextval rank regr_count row_number pg_database_size pg_indexes_size
    pg_relation_size pg_table_size pg_total_relation_size`,
  numeric: "div extract factorial to_number trim_scale",
  float4: "similarity strict_word_similarity ts_rank ts_rank_cd word_similarity",
  float8: `acos asin atan atan2 cbrt corr cos cot covar_pop covar_samp cume_dist date_part degrees percent_rank pi radians
    regr_intercept regr_r2 regr_slope sin tan`,
  text: `array_dims array_to_string casefold chr col_description concat concat_ws convert_from crypt current_setting
    dmetaphone encode format format_type host initcap json_array_elements_text json_extract_path_text json_object_keys
    json_typeof jsonb_array_elements_text jsonb_extract_path_text jsonb_object_keys jsonb_pretty jsonb_typeof left lpad
    ltree2text md5 metaphone normalize obj_description pg_get_constraintdef pg_get_expr pg_get_functiondef
    pg_get_indexdef pg_get_viewdef pg_size_pretty quote_ident quote_literal quote_nullable regexp_replace
    regexp_split_to_table regexp_substr repeat replace right rpad skeys soundex split_part string_to_table svals text
    to_ascii to_char to_hex translate unaccent version`,
  name: "current_catalog current_database current_role current_schema current_user session_user",
  bytea: "convert_to decode digest gen_random_bytes hmac sha224 sha256 sha384 sha512",
  date: "current_date date make_date to_date",
  time: "localtime make_time time",
  timestamp: "localtimestamp make_timestamp timestamp",
  timestamptz: `clock_timestamp current_timestamp make_timestamptz now statement_timestamp timestamptz to_timestamp
    transaction_timestamp`,
  interval: "justify_days justify_hours justify_interval make_interval",
  json: `array_to_json hstore_to_json json_agg json_array_elements json_build_array json_build_object json_extract_path
    json_object json_object_agg json_strip_nulls row_to_json to_json`,
  jsonb: `hstore_to_jsonb jsonb_agg jsonb_array_elements jsonb_build_array jsonb_build_object jsonb_extract_path
    jsonb_insert jsonb_object jsonb_object_agg jsonb_path_query jsonb_path_query_array jsonb_path_query_first jsonb_set
    jsonb_set_lax jsonb_strip_nulls to_jsonb`,
  uuid: "gen_random_uuid uuid_generate_v1 uuid_generate_v3 uuid_generate_v4 uuid_generate_v5 uuid_nil uuidv4 uuidv7",
  tsvector: "array_to_tsvector setweight strip to_tsvector",
  hstore: "hstore",
  ltree: "lca subltree subpath text2ltree",
  point: "point",
  xml: "xmlagg xmlconcat xmlelement xmlforest",
  "int4[]": "array_positions",
  "text[]": "akeys avals regexp_match regexp_matches regexp_split_to_array string_to_array tsvector_to_array",
  ...Object.fromEntries(
    ["daterange", "int4range", "int8range", "numrange", "tsrange", "tstzrange"].map((it) => [it, it]),
  ),
};

const INEXACT = "int2:numeric int4:numeric int8:numeric numeric float4:float8 float8";
const BOUNDS = "daterange:date int4range:int4 int8range:int8 numrange:numeric tsrange:timestamp tstzrange:timestamptz";

/** By the type of the first argument: `argument:result`, or one name where they are the same. */
const BY_FIRST: Readonly<Record<string, string>> = {
  sum: "int2:int8 int4:int8 int8:numeric numeric float4 float8 interval money",
  avg: `${INEXACT} interval`,
  "stddev stddev_pop stddev_samp variance var_pop var_samp": INEXACT,
  "abs bit_and bit_or bit_xor": "int2 int4 int8 numeric float4 float8",
  "ceil ceiling floor round trunc sign sqrt exp ln log log10": "numeric float8",
  "lower upper": `text varchar:text citext:text ${BOUNDS}`,
  "btrim ltrim rtrim trim substr substring overlay reverse string_agg": "text varchar:text citext:text bytea",
  length: "text:int4 varchar:int4 bytea:int4 bit:int4 tsvector:int4",
  age: "timestamp:interval timestamptz:interval",
};

const byName = <T>(table: Readonly<Record<string, T>>) =>
  Object.entries(table).flatMap(([names, item]) => Array.from(keywords(names), (name) => [name, item] as const));

const RESULTS = new Map(
  Object.entries(FIXED).flatMap(([type, names]) => Array.from(keywords(names), (name) => [name, type])),
);
const OVERLOADS = new Map(byName(BY_FIRST));

interface Arguments {
  readonly call: Call;
  readonly types: Types;
  at(index: number): Value;
  all(): Value[];
  ordered(): Value;
}

const among = (names: string, value: Value, types: Types) =>
  keywords(names).has(types.nameOf(value) ?? "") ? types.unsized(value) : UNKNOWN;
const pair = (key: string, value: string) => (args: Arguments) => ({
  row: [
    { name: "key", value: args.types.named(key) },
    { name: "value", value: args.types.named(value) },
  ],
});

const RULES = new Map(
  byName<(args: Arguments) => Value>({
    "any_value first_value last_value nth_value array_remove array_replace array_reverse array_sort trim_array": ({
      types,
      at,
    }) => types.unsized(at(0)),
    // A dump casts a varchar to text here, so a string that is left is of some other kind.
    "min max": ({ types, at }) => (types.nameOf(at(0)) === "varchar" ? UNKNOWN : types.unsized(at(0))),
    "lag lead": ({ call, types, at }) => types.unsized(call.args.length === 3 ? types.common([at(0), at(2)]) : at(0)),
    nullif: ({ at }) => at(0),
    array_agg: ({ types, at }) => types.arrayOf(types.unsized(at(0))),
    array_append: ({ types, at }) => types.unsized(at(0)),
    array_cat: ({ types, all }) => types.unsized(types.common(all())),
    array_prepend: ({ types, at }) => types.unsized(at(1)),
    unnest: ({ call, types, at, all }) => {
      const element = (array: Value) => types.unsized(types.elementOf(array));
      return call.args.length === 1
        ? element(at(0))
        : { row: all().map((array) => ({ name: "unnest", value: element(array) })) };
    },
    "mod gcd lcm": ({ types, all }) => among("int2 int4 int8 numeric", types.common(all()), types),
    "power pow": ({ types, all }) => among("numeric float8", types.common(all()), types),
    random: ({ call, types, all }) =>
      call.args.length === 0 ? types.named("float8") : types.unsized(types.common(all())),
    generate_series: ({ types, at }) =>
      among("int4 int8 numeric timestamp timestamptz", types.common([at(0), at(1)]), types),
    "date_trunc date_bin": ({ types, at }) => among("timestamp timestamptz interval", at(1), types),
    timezone: ({ call, types, at }) => atTimeZone(at(call.args.length - 1), types),
    mode: ({ types, ordered }) => types.unsized(ordered()),
    "percentile_cont percentile_disc": ({ call, types, at, ordered }) => {
      const one = call.name.endsWith("disc") ? types.unsized(ordered()) : among("float8 interval", ordered(), types);
      const { type } = at(0);
      return type ? (type.array ? types.arrayOf(one) : one) : UNKNOWN;
    },
    "json_populate_record json_populate_recordset jsonb_populate_record jsonb_populate_recordset": ({ at }) => ({
      row: at(0).row,
    }),
    "each json_each_text jsonb_each_text": pair("text", "text"),
    json_each: pair("text", "json"),
    jsonb_each: pair("text", "jsonb"),
  }),
);

export function isBuiltIn(name: string): boolean {
  return RESULTS.has(name) || OVERLOADS.has(name) || RULES.has(name);
}

export function typeOfBuiltIn(args: Arguments): Value {
  const { call, types } = args;
  if (RESULTS.has(call.name)) return types.named(RESULTS.get(call.name));
  const overloads = OVERLOADS.get(call.name);
  if (overloads === undefined) return RULES.get(call.name)?.(args) ?? UNKNOWN;
  const first = types.nameOf(args.at(0));
  // Apps often add a round(float8, int4) of their own, which schema.rb does not show.
  if (first === "float8" && call.args.length > 1) return UNKNOWN;
  const overload = overloads
    .split(" ")
    .map((it) => it.split(":"))
    .find(([argument]) => argument === first);
  return types.named(overload?.at(-1));
}
