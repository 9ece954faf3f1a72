// Views for PostgreSQL. run.mjs and ../features/views.mjs create them.
import { list, select } from "./lists.mjs";

export const tables = `
CREATE TYPE view_mood AS ENUM ('calm', 'wild');
CREATE DOMAIN view_code AS varchar(8);
CREATE DOMAIN view_total AS bigint;
CREATE TYPE view_pair AS (head varchar(9), tail numeric(5, 1));
CREATE TABLE owners (id bigserial PRIMARY KEY, name varchar(40) NOT NULL DEFAULT 'x', city varchar(40), boss_id integer);
CREATE TABLE pets (id bigserial PRIMARY KEY, owner_id bigint NOT NULL, name varchar(20), nick varchar, story text,
  legs smallint, age integer NOT NULL DEFAULT 1, fee numeric(8, 2), tax numeric(8, 2), tip numeric(6, 1), weight float8,
  height real, tame boolean, born date, seen timestamp(6), fed timestamptz, wakes time, naps interval, facts jsonb,
  raw json, tags varchar(12)[], marks integer[], chip uuid, photo bytea, mood view_mood, host inet, price money,
  stay daterange, span int4range, words tsvector, flags bit(4), "Odd Name" text);
COMMENT ON COLUMN pets.name IS 'as called';
`;

/** What schema.rb cannot hold, so the views that need it are in `needingSql`. */
export const beyondSchemaRb = `
CREATE TABLE badges (code view_code, total view_total, grade char(2), pair view_pair);
CREATE FUNCTION view_twice(n integer) RETURNS bigint LANGUAGE sql AS 'SELECT n * 2::bigint';
CREATE FUNCTION view_twice(n integer, m integer) RETURNS varchar(5) LANGUAGE sql AS $$ SELECT 'a; RETURNS int' $$;
CREATE FUNCTION view_moods(n integer DEFAULT 1) RETURNS view_mood[] LANGUAGE sql AS 'SELECT NULL::view_mood[]';
CREATE FUNCTION view_rows(n integer) RETURNS TABLE (day date, "Sum" numeric(4, 1)) LANGUAGE sql AS 'SELECT now()::date, 1.0';
CREATE FUNCTION view_ids() RETURNS TABLE (n integer) LANGUAGE sql AS 'SELECT 1';
CREATE FUNCTION view_outs(a integer, OUT low integer, OUT at timestamp) LANGUAGE sql AS 'SELECT 1, now()::timestamp';
CREATE FUNCTION view_owners() RETURNS SETOF owners LANGUAGE sql AS 'SELECT * FROM owners';
CREATE FUNCTION view_keep(anyelement, anyelement) RETURNS anyelement LANGUAGE sql STRICT AS 'SELECT $1';
CREATE FUNCTION public.initcap(n integer) RETURNS date LANGUAGE sql AS 'SELECT now()::date';
CREATE AGGREGATE view_first(anyelement) (SFUNC = view_keep, STYPE = anyelement);
`;

export const queries = {
  star: "SELECT * FROM pets",
  literals: select(`'x'; 1; -1; 1.5; -1.5; 1e3; 3000000000; 99999999999999999999; NULL; true; DATE '2020-01-01'
    INTERVAL '1 day'; E'a\\\\b\\''; '{}'::jsonb; 'calm'::view_mood; '{1}'::int[]; B'101'; 'a'::char(3); 'a'::"char"`),
  casts:
    select(`age::text; age::varchar(7); name::varchar; fee::numeric(5); fee::numeric; fee::int; age::int8; age::int2
    age::float4; age::float8; seen::date; seen::timestamp(0); seen::timestamptz(3); seen::time; story::uuid; story::jsonb
    tags::text[]; marks::numeric(4, 1)[]; story::view_mood; story::interval day to second(2); age::bit(3); story::varbit(9)
    CAST(age AS boolean); age::text::varchar(3); name COLLATE "C"; story::name; story::xml; age::oid; story::cidr`),
  arithmetic: select(`legs + legs; legs + 1; age * id; age / 2; age % 2; -age; -fee; fee * 2; fee + tax; fee * weight
    height + height; height * age; height + weight; age ^ 2; fee ^ 2; age * 1.5; age & 1; id << 2; legs << 2; @ age; ~ age
    |/ weight; price * 2; price / price; price + price; age - -1; host + 1; host - host; flags & flags`),
  times:
    select(`born - born; born + 1; 1 + born; born - 1; born + naps; born + wakes; seen - seen; seen + naps; naps + fed
    fed - naps; fed - seen; wakes - wakes; wakes + naps; naps * 2; naps / 2; -naps; now(); CURRENT_DATE; CURRENT_TIMESTAMP
    CURRENT_TIMESTAMP(0); LOCALTIMESTAMP; LOCALTIME; seen AT TIME ZONE 'UTC'; fed AT TIME ZONE 'UTC'; timezone('UTC', fed)
    date_trunc('day', seen); date_trunc('day', born); date_trunc('day', naps); date_part('year', born); age(seen)
    extract(epoch FROM seen); date(seen); to_char(seen, 'YY'); to_timestamp(age); make_date(1, 2, 3)
    date_bin(naps, seen, seen); seen AT TIME ZONE 'UTC' AT TIME ZONE 'CET'`),
  strings: select(`name || nick; name || age; age || story; concat(name, 1); lower(name); upper(story); length(name)
    trim(name); trim(LEADING 'x' FROM name); substring(name FROM 1 FOR 2); substring(name, 1); substr(photo, 1)
    position('a' IN name); overlay(name PLACING 'a' FROM 1); left(name, 1); split_part(name, ',', 1); md5(name)
    regexp_match(name, 'a'); string_to_array(name, ','); nullif(name, ''); photo || photo; words || words
    to_tsvector('english', story); ts_rank(words, to_tsquery('a')); reverse(name); CURRENT_USER; format('%s', age)`),
  conditions: select(`age > 1; age <> 1; age IN (1, 2); age NOT IN (SELECT 1); age BETWEEN 1 AND 2; name LIKE 'a%'
    name ~* 'a'; name ~ 'a'; name IS NULL; NOT tame; tame AND age > 1; tame IS NOT TRUE; age IS DISTINCT FROM 2
    EXISTS (SELECT 1); age = ANY (marks); age > ALL (SELECT 1); facts ? 'a'; facts @> '{}'; marks && marks
    words @@ to_tsquery('a'); (born, born) OVERLAPS (born, born); host << host; name SIMILAR TO 'a'; tame IS UNKNOWN`),
  choices: select(`COALESCE(fee, tax); COALESCE(fee, tip); COALESCE(fee, 0); COALESCE(name, name); COALESCE(name, 'x')
    COALESCE(name, story); COALESCE(story, name); COALESCE(age, id); COALESCE(mood, 'calm'); COALESCE(tags, tags)
    COALESCE(born, seen); GREATEST(fee, tax); LEAST(age, 1.5); NULLIF(fee, 0); NULLIF(age, 0); NULLIF(legs, id)
    CASE WHEN tame THEN fee ELSE tax END; CASE WHEN tame THEN fee END; CASE age WHEN 1 THEN 'a' ELSE 'b' END
    CASE WHEN tame THEN name ELSE name END; CASE WHEN tame THEN CASE WHEN age > 1 THEN 1 END ELSE weight END
    CASE WHEN tame THEN mood END; CASE WHEN tame THEN NULL ELSE marks END`),
  numbers: select(`abs(legs); abs(fee); round(fee); round(fee, 1); round(weight); round(age); ceil(fee); floor(weight)
    trunc(fee, 1); sqrt(age); power(fee, 2); power(age, 2); mod(age, 2); mod(id, 2); ln(fee); sign(age); random(); pi()
    div(fee, 2); width_bucket(fee, 1, 2, 3)`),
  json: select(`facts -> 'a'; facts ->> 'a'; raw -> 0; raw #> '{a}'; facts #>> '{a}'; facts || facts; facts - 'a'
    facts #- '{a}'; facts['a']; (facts ->> 'a')::int; to_json(name); to_jsonb(pets); row_to_json(pets.*)
    json_build_object('a', 1); jsonb_set(facts, '{a}', '1'); jsonb_array_length(facts); jsonb_typeof(facts)`),
  arrays:
    select(`ARRAY[1]; ARRAY[name]; ARRAY[name, nick]; ARRAY[fee, tax]; ARRAY[[1], [2]]; ARRAY[]::text[]; ARRAY[mood]
    ARRAY(SELECT name FROM owners); tags[1]; tags[1:2]; marks || 1; 1 || marks; tags || tags; array_length(tags, 1)
    array_remove(tags, NULL); array_append(marks, 1); array_prepend(1, marks); array_cat(marks, marks); cardinality(tags)
    array_to_string(tags, ','); unnest(tags); (string_to_array(name, ','))[1]; generate_series(1, 2); lower(stay)
    upper(span); stay * stay; daterange(born, born)`),
  aggregates: select(`count(*); count(DISTINCT age); sum(legs); sum(age); sum(id); sum(fee); sum(weight); sum(height)
    sum(naps); sum(price); avg(age); avg(height); avg(naps); min(name); max(fee); max(seen); min(mood); max(tags)
    array_agg(name ORDER BY age, id); array_agg(DISTINCT fee); array_agg(marks); string_agg(name, ',' ORDER BY id)
    bool_or(tame); json_agg(name); jsonb_object_agg(name, age); stddev(age); variance(weight); bit_or(age)
    count(*) FILTER (WHERE tame); percentile_cont(0.5) WITHIN GROUP (ORDER BY age); mode() WITHIN GROUP (ORDER BY name)
    percentile_disc(0.5) WITHIN GROUP (ORDER BY fee); percentile_cont(ARRAY[0.5]) WITHIN GROUP (ORDER BY naps)
    COALESCE(sum(age), 0); sum(age) / count(*); round(avg(fee), 2); (array_agg(name))[1]; corr(age, fee)`),
  windows: `${select(`row_number() OVER w; rank() OVER (ORDER BY age); ntile(2) OVER w; percent_rank() OVER w
    lag(name) OVER w; lead(fee, 1, 0) OVER w; first_value(seen) OVER w; sum(age) OVER (w ROWS 1 PRECEDING)`)} WINDOW w AS (ORDER BY id)`,
  subqueries: select(
    `(SELECT name FROM owners LIMIT 1); (SELECT max(id) FROM owners); (SELECT fee)
    (SELECT o.city FROM owners o WHERE o.id = p.owner_id); (SELECT p.name FROM owners LIMIT 1); (SELECT 1 UNION SELECT id)
    (WITH w AS (SELECT tip) SELECT tip FROM w); (SELECT count(*) FROM owners) + 1`,
    "pets p",
  ),
  joins: `SELECT p.id, p.name, o.name AS owner, b.city, age FROM pets p JOIN owners o ON o.id = p.owner_id
    LEFT JOIN owners b ON b.id = o.boss_id CROSS JOIN (SELECT 1) one WHERE age > 1 ORDER BY 1 LIMIT 5 OFFSET 1`,
  using: "SELECT * FROM owners FULL JOIN (SELECT age AS id, name, fee FROM pets) p USING (id, name)",
  natural: "SELECT * FROM (SELECT name, city FROM owners) a NATURAL RIGHT JOIN owners b",
  aliasedJoin: "SELECT j.* FROM (owners JOIN (SELECT owner_id, tip FROM pets) p ON owner_id = id) j (a, b)",
  renamed: 'SELECT a, "B", city AS "from", "left".boss_id AS "a.b" FROM owners "left" (a, "B")',
  distinct: "SELECT DISTINCT ON (owner_id, age) name, fee FROM ONLY pets ORDER BY owner_id, age",
  grouped: "SELECT o.*, count(p.id) AS pets FROM owners o LEFT JOIN pets p ON p.owner_id = o.id GROUP BY o.id",
  rollup: "SELECT name, GROUPING(name), sum(fee) FROM pets GROUP BY ROLLUP (name) HAVING count(*) > 1",
  unnamed: "SELECT 1 + 1, lower(name), age::text, CASE WHEN tame THEN 1 END, (SELECT 1 AS one) FROM pets",
  ctes: `WITH owners AS (SELECT fee AS name FROM pets), b (x) AS MATERIALIZED (SELECT name FROM owners)
    SELECT x, o.name, real.name AS real_name FROM b, owners o, public.owners real`,
  recursive: `WITH RECURSIVE tree AS (SELECT id, name, city, 1 AS depth, ARRAY[id] AS path FROM owners UNION ALL
    SELECT o.id, o.name, tree.city, depth + 1, path || o.id FROM owners o JOIN tree ON tree.id = o.boss_id) SELECT * FROM tree`,
  cycle: `WITH RECURSIVE up (id) AS (SELECT id FROM owners UNION ALL SELECT id FROM up) CYCLE id SET looped USING route
    SELECT id, looped FROM up`,
  unions: `SELECT name a, name b, name c, story d, age e, fee f, fee g, born h, NULL::int i, 'x' j, height k, tags l, seen m, NULL n FROM pets
    UNION ALL SELECT name, nick, story, name, id, tax, age, seen, legs, name, fee, tags, fed, mood FROM pets`,
  sets: `(SELECT age, name FROM pets ORDER BY 1 LIMIT 1) EXCEPT SELECT legs, name FROM pets
    INTERSECT (SELECT fee, name FROM pets UNION SELECT 1, name FROM pets) ORDER BY 1`,
  values: "VALUES (1, 'a', NULL), (2.5, 'b', now())",
  valuesFrom: "SELECT * FROM (VALUES (1, 'a'::varchar(3)), (2, 'b'::varchar(3))) v (n)",
  noTable: "SELECT 1 AS one, now() AS at",
  lateral: `SELECT l.*, t.tag, t.n, e.key, e.value, el.value AS element, g FROM pets p
    LEFT JOIN LATERAL (SELECT p.fee, city FROM owners WHERE id = p.owner_id) l ON true,
    unnest(p.tags) WITH ORDINALITY t (tag, n), jsonb_each_text(p.facts) e, json_array_elements(raw) el, generate_series(seen, seen, naps) g`,
  records: `SELECT r.*, o.city, u.* FROM pets, jsonb_to_record(facts) r (a numeric(4, 1), b text[], "C" view_mood, d timestamp),
    jsonb_populate_record(NULL::owners, facts) o, unnest(tags, marks) u (tag, mark)`,
  rowsFrom: "SELECT * FROM ROWS FROM (generate_series(1, 2), json_to_recordset('[]') AS (a date)) WITH ORDINALITY",
  sampled: "SELECT p.name FROM pets p TABLESAMPLE SYSTEM (5) REPEATABLE (1) FOR UPDATE",
  wholeRow: "SELECT (o).city, (jsonb_each(facts)).key FROM owners o, pets",
};

export const needingSql = {
  domains: select(
    `code; total; grade; code || 'a'; total + 1; COALESCE(code, code); COALESCE(total, 0); (pair).head
    'a'::view_code; ARRAY[grade]; (pair).tail * 2`,
    "badges",
  ),
  functions: select(
    "view_twice(age); view_twice(1, m => 2); view_moods(); view_ids(); view_keep(fee, tax); initcap(age); initcap(story); (view_outs(1)).at",
  ),
  tableFunctions: "SELECT r.*, i.*, o.*, w.name FROM view_rows(1) r, view_ids() i, view_outs(1) o, view_owners() w",
  standIn: "SELECT id, name, pg_backend_pid() AS pid FROM owners GROUP BY id",
  ownAggregate: select("view_first(name); view_first(born)"),
};

/** Whole statements, where VIEW_ stands for the view's name. */
export const statements = {
  materialized: `CREATE MATERIALIZED VIEW VIEW_ AS SELECT owner_id, name, sum(fee) AS fees FROM pets GROUP BY 1, 2;
    CREATE UNIQUE INDEX VIEW__key ON VIEW_ (owner_id, name); CREATE INDEX VIEW__big ON VIEW_ (fees DESC) WHERE fees > 1;
    CREATE INDEX VIEW__lower ON VIEW_ (lower(name))`,
  stacked: `CREATE VIEW VIEW__base AS SELECT name, mood, fee * 2 AS twice FROM pets;
    CREATE VIEW VIEW_ AS SELECT b.*, twice::int AS whole FROM VIEW__base b`,
  options: `CREATE VIEW VIEW_ (a, b) WITH (security_barrier) AS SELECT id, name FROM owners WITH LOCAL CHECK OPTION`,
};

export const statementsNeedingSql = {
  described: `CREATE VIEW VIEW_ AS SELECT id, name, age FROM pets; COMMENT ON VIEW VIEW_ IS 'never shown';
    COMMENT ON COLUMN VIEW_.age IS 'in years'; ALTER VIEW VIEW_ ALTER name SET DEFAULT 'Rex'`,
};

/** What random.mjs builds queries from. Each @ stands for an expression. The server refuses most of what comes of it. */
export const vocabulary = {
  width: 1,
  tables: {
    pets: `id name nick story legs age fee tax tip weight height tame born seen fed wakes naps facts raw tags marks chip
    photo mood host price stay span words flags`,
  },
  literals: list("0; 2; 1.5; 3000000000; 'a'; NULL; true; now()"),
  forms:
    list(`@ + @; @ - @; @ * @; @ / @; @ % @; @ ^ @; -@; @ || @; @ > @; @ -> @; @ && @; @ & @; COALESCE(@, @); NULLIF(@, @)
    GREATEST(@, @); CASE WHEN true THEN @ ELSE @ END; CASE WHEN true THEN @ END; ARRAY[@]; ARRAY[@, @]; @::text; @::varchar(5)
    @::numeric(6, 1); @::int8; @::float4; @::date; @::timestamp(3); (SELECT @); ARRAY(SELECT @); (ARRAY[@])[1]; abs(@); round(@)
    round(@, 1); floor(@); power(@, @); mod(@, @); lower(@); length(@); trim(@); substring(@ FROM 1); date_trunc('day', @); age(@)
    @ AT TIME ZONE 'UTC'; array_append(@, @); array_remove(@, @); unnest(@); generate_series(@, @); to_jsonb(@); concat(@)
    (SELECT @ UNION ALL SELECT @); (VALUES (@), (@)); (SELECT a FROM (SELECT @ a) l FULL JOIN (SELECT @ a) r USING (a))`),
  aggregates:
    list(`count(@); sum(@); avg(@); min(@); max(@); array_agg(@); stddev(@); string_agg(@, @); COALESCE(sum(@), 0)
    sum(@) / count(*); percentile_disc(0.5) WITHIN GROUP (ORDER BY @); percentile_cont(0.5) WITHIN GROUP (ORDER BY @)`),
  windows: list("lag(@) OVER (); lead(@, 1, @) OVER (); first_value(@) OVER (); sum(@) OVER ()"),
};
