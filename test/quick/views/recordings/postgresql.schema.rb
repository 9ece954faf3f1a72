# This file is auto-generated from the current state of the database. Instead
# of editing this file, please use the migrations feature of Active Record to
# incrementally modify your database, and then regenerate this schema definition.
#
# This file is the source Rails uses to define your schema when running `bin/rails
# db:schema:load`. When creating a new database, `bin/rails db:schema:load` tends to
# be faster and is potentially less error prone than running all of your
# migrations from scratch. Old migrations may fail to apply correctly if those
# migrations use external dependencies or application code.
#
# It's strongly recommended that you check this file into your version control system.

ActiveRecord::Schema[8.1].define(version: 0) do
  # These are extensions that must be enabled in order to support this database
  enable_extension "pg_catalog.plpgsql"

  # Custom types defined in this database.
  # Note that some types may not work with other database engines. Be careful if changing database.
  create_enum "view_mood", ["calm", "wild"]

# Could not dump table "badges" because of following StandardError
#   Unknown type 'view_pair' for column 'pair'


  create_table "owners", force: :cascade do |t|
    t.string "name", limit: 40, default: "x", null: false
    t.string "city", limit: 40
    t.integer "boss_id"
  end

  create_table "pets", force: :cascade do |t|
    t.bigint "owner_id", null: false
    t.string "name", limit: 20, comment: "as called"
    t.string "nick"
    t.text "story"
    t.integer "legs", limit: 2
    t.integer "age", default: 1, null: false
    t.decimal "fee", precision: 8, scale: 2
    t.decimal "tax", precision: 8, scale: 2
    t.decimal "tip", precision: 6, scale: 1
    t.float "weight"
    t.float "height", limit: 24
    t.boolean "tame"
    t.date "born"
    t.datetime "seen"
    t.timestamptz "fed"
    t.time "wakes"
    t.interval "naps"
    t.jsonb "facts"
    t.json "raw"
    t.string "tags", limit: 12, array: true
    t.integer "marks", array: true
    t.uuid "chip"
    t.binary "photo"
    t.enum "mood", enum_type: "view_mood"
    t.inet "host"
    t.money "price", scale: 2
    t.daterange "stay"
    t.int4range "span"
    t.tsvector "words"
    t.bit "flags", limit: 4
    t.text "Odd Name"
  end

  create_view "v_stacked_base", sql_definition: <<-SQL
      SELECT name,
      mood,
      (fee * (2)::numeric) AS twice
     FROM pets;
  SQL
  create_view "v_stacked", sql_definition: <<-SQL
      SELECT name,
      mood,
      twice,
      (twice)::integer AS whole
     FROM v_stacked_base b;
  SQL
  create_view "v_aggregates", sql_definition: <<-SQL
      SELECT count(*) AS c0,
      count(DISTINCT age) AS c1,
      sum(legs) AS c2,
      sum(age) AS c3,
      sum(id) AS c4,
      sum(fee) AS c5,
      sum(weight) AS c6,
      sum(height) AS c7,
      sum(naps) AS c8,
      sum(price) AS c9,
      avg(age) AS c10,
      avg(height) AS c11,
      avg(naps) AS c12,
      min((name)::text) AS c13,
      max(fee) AS c14,
      max(seen) AS c15,
      min(mood) AS c16,
      max(tags) AS c17,
      array_agg(name ORDER BY age, id) AS c18,
      array_agg(DISTINCT fee) AS c19,
      array_agg(marks) AS c20,
      string_agg((name)::text, ','::text ORDER BY id) AS c21,
      bool_or(tame) AS c22,
      json_agg(name) AS c23,
      jsonb_object_agg(name, age) AS c24,
      stddev(age) AS c25,
      variance(weight) AS c26,
      bit_or(age) AS c27,
      count(*) FILTER (WHERE tame) AS c28,
      percentile_cont((0.5)::double precision) WITHIN GROUP (ORDER BY ((age)::double precision)) AS c29,
      mode() WITHIN GROUP (ORDER BY name) AS c30,
      percentile_disc((0.5)::double precision) WITHIN GROUP (ORDER BY fee) AS c31,
      percentile_cont((ARRAY[0.5])::double precision[]) WITHIN GROUP (ORDER BY naps) AS c32,
      COALESCE(sum(age), (0)::bigint) AS c33,
      (sum(age) / count(*)) AS c34,
      round(avg(fee), 2) AS c35,
      (array_agg(name))[1] AS c36,
      corr((age)::double precision, (fee)::double precision) AS c37
     FROM pets;
  SQL
  create_view "v_aliased_join", sql_definition: <<-SQL
      SELECT j.a,
      j.b,
      j.city,
      j.boss_id,
      j.owner_id,
      j.tip
     FROM (owners
       JOIN ( SELECT pets.owner_id,
              pets.tip
             FROM pets) p ON ((p.owner_id = owners.id))) j(a, b, city, boss_id, owner_id, tip);
  SQL
  create_view "v_arithmetic", sql_definition: <<-SQL
      SELECT (legs + legs) AS c0,
      (legs + 1) AS c1,
      (age * id) AS c2,
      (age / 2) AS c3,
      (age % 2) AS c4,
      (- age) AS c5,
      (- fee) AS c6,
      (fee * (2)::numeric) AS c7,
      (fee + tax) AS c8,
      ((fee)::double precision * weight) AS c9,
      (height + height) AS c10,
      (height * (age)::double precision) AS c11,
      (height + weight) AS c12,
      ((age)::double precision ^ (2)::double precision) AS c13,
      (fee ^ (2)::numeric) AS c14,
      ((age)::numeric * 1.5) AS c15,
      (age & 1) AS c16,
      (id << 2) AS c17,
      (legs << 2) AS c18,
      (@ age) AS c19,
      (~ age) AS c20,
      (|/ weight) AS c21,
      (price * 2) AS c22,
      (price / price) AS c23,
      (price + price) AS c24,
      (age - '-1'::integer) AS c25,
      (host + (1)::bigint) AS c26,
      (host - host) AS c27,
      (flags & flags) AS c28
     FROM pets;
  SQL
  create_view "v_arrays", sql_definition: <<-SQL
      SELECT ARRAY[1] AS c0,
      ARRAY[name] AS c1,
      ARRAY[name, nick] AS c2,
      ARRAY[fee, tax] AS c3,
      ARRAY[ARRAY[1], ARRAY[2]] AS c4,
      ARRAY[]::text[] AS c5,
      ARRAY[mood] AS c6,
      ARRAY( SELECT owners.name
             FROM owners) AS c7,
      tags[1] AS c8,
      tags[1:2] AS c9,
      (marks || 1) AS c10,
      (1 || marks) AS c11,
      (tags || tags) AS c12,
      array_length(tags, 1) AS c13,
      array_remove(tags, NULL::character varying) AS c14,
      array_append(marks, 1) AS c15,
      array_prepend(1, marks) AS c16,
      array_cat(marks, marks) AS c17,
      cardinality(tags) AS c18,
      array_to_string(tags, ','::text) AS c19,
      unnest(tags) AS c20,
      (string_to_array((name)::text, ','::text))[1] AS c21,
      generate_series(1, 2) AS c22,
      lower(stay) AS c23,
      upper(span) AS c24,
      (stay * stay) AS c25,
      daterange(born, born) AS c26
     FROM pets;
  SQL
  create_view "v_casts", sql_definition: <<-SQL
      SELECT (age)::text AS c0,
      (age)::character varying(7) AS c1,
      (name)::character varying AS c2,
      (fee)::numeric(5,0) AS c3,
      (fee)::numeric AS c4,
      (fee)::integer AS c5,
      (age)::bigint AS c6,
      (age)::smallint AS c7,
      (age)::real AS c8,
      (age)::double precision AS c9,
      (seen)::date AS c10,
      (seen)::timestamp(0) without time zone AS c11,
      (seen)::timestamp(3) with time zone AS c12,
      (seen)::time without time zone AS c13,
      (story)::uuid AS c14,
      (story)::jsonb AS c15,
      (tags)::text[] AS c16,
      (marks)::numeric(4,1)[] AS c17,
      (story)::view_mood AS c18,
      (story)::interval day to second(2) AS c19,
      (age)::bit(3) AS c20,
      (story)::bit varying(9) AS c21,
      (age)::boolean AS c22,
      ((age)::text)::character varying(3) AS c23,
      (name COLLATE "C") AS c24,
      (story)::name AS c25,
      (story)::xml AS c26,
      (age)::oid AS c27,
      (story)::cidr AS c28
     FROM pets;
  SQL
  create_view "v_choices", sql_definition: <<-SQL
      SELECT COALESCE(fee, tax) AS c0,
      COALESCE(fee, tip) AS c1,
      COALESCE(fee, (0)::numeric) AS c2,
      COALESCE(name, name) AS c3,
      COALESCE(name, 'x'::character varying) AS c4,
      COALESCE(name, (story)::character varying) AS c5,
      COALESCE(story, (name)::text) AS c6,
      COALESCE((age)::bigint, id) AS c7,
      COALESCE(mood, 'calm'::view_mood) AS c8,
      COALESCE(tags, tags) AS c9,
      COALESCE((born)::timestamp without time zone, seen) AS c10,
      GREATEST(fee, tax) AS c11,
      LEAST((age)::numeric, 1.5) AS c12,
      NULLIF(fee, (0)::numeric) AS c13,
      NULLIF(age, 0) AS c14,
      NULLIF(legs, id) AS c15,
          CASE
              WHEN tame THEN fee
              ELSE tax
          END AS c16,
          CASE
              WHEN tame THEN fee
              ELSE NULL::numeric
          END AS c17,
          CASE age
              WHEN 1 THEN 'a'::text
              ELSE 'b'::text
          END AS c18,
          CASE
              WHEN tame THEN name
              ELSE name
          END AS c19,
          CASE
              WHEN tame THEN (
              CASE
                  WHEN (age > 1) THEN 1
                  ELSE NULL::integer
              END)::double precision
              ELSE weight
          END AS c20,
          CASE
              WHEN tame THEN mood
              ELSE NULL::view_mood
          END AS c21,
          CASE
              WHEN tame THEN NULL::integer[]
              ELSE marks
          END AS c22
     FROM pets;
  SQL
  create_view "v_conditions", sql_definition: <<-SQL
      SELECT (age > 1) AS c0,
      (age <> 1) AS c1,
      (age = ANY (ARRAY[1, 2])) AS c2,
      (NOT (age IN ( SELECT 1))) AS c3,
      ((age >= 1) AND (age <= 2)) AS c4,
      ((name)::text ~~ 'a%'::text) AS c5,
      ((name)::text ~* 'a'::text) AS c6,
      ((name)::text ~ 'a'::text) AS c7,
      (name IS NULL) AS c8,
      (NOT tame) AS c9,
      (tame AND (age > 1)) AS c10,
      (tame IS NOT TRUE) AS c11,
      (age IS DISTINCT FROM 2) AS c12,
      (EXISTS ( SELECT 1)) AS c13,
      (age = ANY (marks)) AS c14,
      (age > ALL ( SELECT 1)) AS c15,
      (facts ? 'a'::text) AS c16,
      (facts @> '{}'::jsonb) AS c17,
      (marks && marks) AS c18,
      (words @@ to_tsquery('a'::text)) AS c19,
      ((born, born) OVERLAPS (born, born)) AS c20,
      (host << host) AS c21,
      ((name)::text ~ similar_to_escape('a'::text)) AS c22,
      (tame IS UNKNOWN) AS c23
     FROM pets;
  SQL
  create_view "v_ctes", sql_definition: <<-SQL
      WITH owners AS (
           SELECT pets.fee AS name
             FROM pets
          ), b(x) AS MATERIALIZED (
           SELECT owners.name
             FROM owners
          )
   SELECT b.x,
      o.name,
      "real".name AS real_name
     FROM b,
      owners o,
      public.owners "real";
  SQL
  create_view "v_cycle", sql_definition: <<-SQL
      WITH RECURSIVE up(id) AS (
           SELECT owners.id
             FROM owners
          UNION ALL
           SELECT up_1.id
             FROM up up_1
          ) CYCLE id SET looped USING route
   SELECT id,
      looped
     FROM up;
  SQL
  create_view "v_described", sql_definition: <<-SQL
      SELECT id,
      name,
      age
     FROM pets;
  SQL
  create_view "v_distinct", sql_definition: <<-SQL
      SELECT DISTINCT ON (owner_id, age) name,
      fee
     FROM ONLY pets
    ORDER BY owner_id, age;
  SQL
  create_view "v_domains", sql_definition: <<-SQL
      SELECT code AS c0,
      total AS c1,
      grade AS c2,
      ((code)::text || 'a'::text) AS c3,
      ((total)::bigint + 1) AS c4,
      COALESCE(code, code) AS c5,
      COALESCE((total)::bigint, (0)::bigint) AS c6,
      (pair).head AS c7,
      ('a'::character varying)::view_code AS c8,
      ARRAY[grade] AS c9,
      ((pair).tail * (2)::numeric) AS c10
     FROM badges;
  SQL
  create_view "v_functions", sql_definition: <<-SQL
      SELECT view_twice(age) AS c0,
      view_twice(1, m => 2) AS c1,
      view_moods() AS c2,
      view_ids() AS c3,
      view_keep(fee, tax) AS c4,
      initcap(age) AS c5,
      initcap(story) AS c6,
      (view_outs(1)).at AS c7
     FROM pets;
  SQL
  create_view "v_grouped", sql_definition: <<-SQL
      SELECT o.id,
      o.name,
      o.city,
      o.boss_id,
      count(p.id) AS pets
     FROM (owners o
       LEFT JOIN pets p ON ((p.owner_id = o.id)))
    GROUP BY o.id;
  SQL
  create_view "v_joins", sql_definition: <<-SQL
      SELECT p.id,
      p.name,
      o.name AS owner,
      b.city,
      p.age
     FROM (((pets p
       JOIN owners o ON ((o.id = p.owner_id)))
       LEFT JOIN owners b ON ((b.id = o.boss_id)))
       CROSS JOIN ( SELECT 1 AS "?column?") one)
    WHERE (p.age > 1)
    ORDER BY p.id
   OFFSET 1
   LIMIT 5;
  SQL
  create_view "v_json", sql_definition: <<-SQL
      SELECT (facts -> 'a'::text) AS c0,
      (facts ->> 'a'::text) AS c1,
      (raw -> 0) AS c2,
      (raw #> '{a}'::text[]) AS c3,
      (facts #>> '{a}'::text[]) AS c4,
      (facts || facts) AS c5,
      (facts - 'a'::text) AS c6,
      (facts #- '{a}'::text[]) AS c7,
      facts['a'::text] AS c8,
      ((facts ->> 'a'::text))::integer AS c9,
      to_json(name) AS c10,
      to_jsonb(pets.*) AS c11,
      row_to_json(pets.*) AS c12,
      json_build_object('a', 1) AS c13,
      jsonb_set(facts, '{a}'::text[], '1'::jsonb) AS c14,
      jsonb_array_length(facts) AS c15,
      jsonb_typeof(facts) AS c16
     FROM pets;
  SQL
  create_view "v_lateral", sql_definition: <<-SQL
      SELECT l.fee,
      l.city,
      t.tag,
      t.n,
      e.key,
      e.value,
      el.value AS element,
      g.g
     FROM (pets p
       LEFT JOIN LATERAL ( SELECT p.fee,
              owners.city
             FROM owners
            WHERE (owners.id = p.owner_id)) l ON (true)),
      LATERAL unnest(p.tags) WITH ORDINALITY t(tag, n),
      LATERAL jsonb_each_text(p.facts) e(key, value),
      LATERAL json_array_elements(p.raw) el(value),
      LATERAL generate_series(p.seen, p.seen, p.naps) g(g);
  SQL
  create_view "v_literals", sql_definition: <<-SQL
      SELECT 'x'::text AS c0,
      1 AS c1,
      '-1'::integer AS c2,
      1.5 AS c3,
      '-1.5'::numeric AS c4,
      '1000'::numeric AS c5,
      '3000000000'::bigint AS c6,
      '99999999999999999999'::numeric AS c7,
      NULL::text AS c8,
      true AS c9,
      '2020-01-01'::date AS c10,
      'P1D'::interval AS c11,
      'a\\b'''::text AS c12,
      '{}'::jsonb AS c13,
      'calm'::view_mood AS c14,
      '{1}'::integer[] AS c15,
      '101'::"bit" AS c16,
      'a'::character(3) AS c17,
      'a'::"char" AS c18
     FROM pets;
  SQL
  create_view "v_materialized", materialized: true, sql_definition: <<-SQL
      SELECT owner_id,
      name,
      sum(fee) AS fees
     FROM pets
    GROUP BY owner_id, name;
  SQL
  add_index "v_materialized", "lower((name)::text)", name: "v_materialized_lower"
  add_index "v_materialized", ["fees"], name: "v_materialized_big", order: :desc, where: "(fees > (1)::numeric)"
  add_index "v_materialized", ["owner_id", "name"], name: "v_materialized_key", unique: true

  create_view "v_natural", sql_definition: <<-SQL
      SELECT b.name,
      b.city,
      b.id,
      b.boss_id
     FROM (( SELECT owners.name,
              owners.city
             FROM owners) a
       RIGHT JOIN owners b USING (name, city));
  SQL
  create_view "v_no_table", sql_definition: <<-SQL
      SELECT 1 AS one,
      now() AS at;
  SQL
  create_view "v_numbers", sql_definition: <<-SQL
      SELECT abs(legs) AS c0,
      abs(fee) AS c1,
      round(fee) AS c2,
      round(fee, 1) AS c3,
      round(weight) AS c4,
      round((age)::double precision) AS c5,
      ceil(fee) AS c6,
      floor(weight) AS c7,
      trunc(fee, 1) AS c8,
      sqrt((age)::double precision) AS c9,
      power(fee, (2)::numeric) AS c10,
      power((age)::double precision, (2)::double precision) AS c11,
      mod(age, 2) AS c12,
      mod(id, (2)::bigint) AS c13,
      ln(fee) AS c14,
      sign((age)::double precision) AS c15,
      random() AS c16,
      pi() AS c17,
      div(fee, (2)::numeric) AS c18,
      width_bucket(fee, (1)::numeric, (2)::numeric, 3) AS c19
     FROM pets;
  SQL
  create_view "v_options", sql_definition: <<-SQL
      SELECT id AS a,
      name AS b
     FROM owners;
  SQL
  create_view "v_own_aggregate", sql_definition: <<-SQL
      SELECT view_first(name) AS c0,
      view_first(born) AS c1
     FROM pets;
  SQL
  create_view "v_records", sql_definition: <<-SQL
      SELECT r.a,
      r.b,
      r."C",
      r.d,
      o.city,
      u.tag,
      u.mark
     FROM pets,
      LATERAL jsonb_to_record(pets.facts) r(a numeric(4,1), b text[], "C" view_mood, d timestamp without time zone),
      LATERAL jsonb_populate_record(NULL::owners, pets.facts) o(id, name, city, boss_id),
      LATERAL UNNEST(pets.tags, pets.marks) u(tag, mark);
  SQL
  create_view "v_recursive", sql_definition: <<-SQL
      WITH RECURSIVE tree AS (
           SELECT owners.id,
              owners.name,
              owners.city,
              1 AS depth,
              ARRAY[owners.id] AS path
             FROM owners
          UNION ALL
           SELECT o.id,
              o.name,
              tree_1.city,
              (tree_1.depth + 1),
              (tree_1.path || o.id)
             FROM (owners o
               JOIN tree tree_1 ON ((tree_1.id = o.boss_id)))
          )
   SELECT id,
      name,
      city,
      depth,
      path
     FROM tree;
  SQL
  create_view "v_renamed", sql_definition: <<-SQL
      SELECT a,
      "B",
      city AS "from",
      boss_id AS "a.b"
     FROM owners "left"(a, "B", city, boss_id);
  SQL
  create_view "v_rollup", sql_definition: <<-SQL
      SELECT name,
      GROUPING(name) AS "grouping",
      sum(fee) AS sum
     FROM pets
    GROUP BY ROLLUP(name)
   HAVING (count(*) > 1);
  SQL
  create_view "v_rows_from", sql_definition: <<-SQL
      SELECT generate_series,
      a,
      ordinality
     FROM ROWS FROM(generate_series(1, 2), json_to_recordset('[]'::json) AS (a date)) WITH ORDINALITY generate_series(generate_series, a, ordinality);
  SQL
  create_view "v_sampled", sql_definition: <<-SQL
      SELECT name
     FROM pets p TABLESAMPLE system (5) REPEATABLE (1)
   FOR UPDATE OF p;
  SQL
  create_view "v_sets", sql_definition: <<-SQL
      ( SELECT pets.age,
      pets.name
     FROM pets
    ORDER BY pets.age
   LIMIT 1)
  EXCEPT (
           SELECT pets.legs AS age,
              pets.name
             FROM pets
          INTERSECT (
                   SELECT pets.fee AS age,
                      pets.name
                     FROM pets
                  UNION
                   SELECT 1 AS age,
                      pets.name
                     FROM pets
          )
  )
    ORDER BY 1;
  SQL
  create_view "v_stand_in", sql_definition: <<-SQL
      SELECT id,
      name,
      pg_backend_pid() AS pid
     FROM owners
    GROUP BY id;
  SQL
  create_view "v_star", sql_definition: <<-SQL
      SELECT id,
      owner_id,
      name,
      nick,
      story,
      legs,
      age,
      fee,
      tax,
      tip,
      weight,
      height,
      tame,
      born,
      seen,
      fed,
      wakes,
      naps,
      facts,
      raw,
      tags,
      marks,
      chip,
      photo,
      mood,
      host,
      price,
      stay,
      span,
      words,
      flags,
      "Odd Name"
     FROM pets;
  SQL
  create_view "v_strings", sql_definition: <<-SQL
      SELECT ((name)::text || (nick)::text) AS c0,
      ((name)::text || age) AS c1,
      (age || story) AS c2,
      concat(name, 1) AS c3,
      lower((name)::text) AS c4,
      upper(story) AS c5,
      length((name)::text) AS c6,
      TRIM(BOTH FROM name) AS c7,
      TRIM(LEADING 'x'::text FROM name) AS c8,
      SUBSTRING(name FROM 1 FOR 2) AS c9,
      "substring"((name)::text, 1) AS c10,
      substr(photo, 1) AS c11,
      POSITION(('a'::text) IN (name)) AS c12,
      OVERLAY(name PLACING 'a'::text FROM 1) AS c13,
      "left"((name)::text, 1) AS c14,
      split_part((name)::text, ','::text, 1) AS c15,
      md5((name)::text) AS c16,
      regexp_match((name)::text, 'a'::text) AS c17,
      string_to_array((name)::text, ','::text) AS c18,
      NULLIF((name)::text, ''::text) AS c19,
      (photo || photo) AS c20,
      (words || words) AS c21,
      to_tsvector('english'::regconfig, story) AS c22,
      ts_rank(words, to_tsquery('a'::text)) AS c23,
      reverse((name)::text) AS c24,
      CURRENT_USER AS c25,
      format('%s'::text, age) AS c26
     FROM pets;
  SQL
  create_view "v_subqueries", sql_definition: <<-SQL
      SELECT ( SELECT owners.name
             FROM owners
           LIMIT 1) AS c0,
      ( SELECT max(owners.id) AS max
             FROM owners) AS c1,
      ( SELECT p.fee) AS c2,
      ( SELECT o.city
             FROM owners o
            WHERE (o.id = p.owner_id)) AS c3,
      ( SELECT p.name
             FROM owners
           LIMIT 1) AS c4,
      ( SELECT 1
          UNION
           SELECT p.id) AS c5,
      ( WITH w AS (
                   SELECT p.tip
                  )
           SELECT w.tip
             FROM w) AS c6,
      (( SELECT count(*) AS count
             FROM owners) + 1) AS c7
     FROM pets p;
  SQL
  create_view "v_table_functions", sql_definition: <<-SQL
      SELECT r.day,
      r."Sum",
      i.n,
      o.low,
      o.at,
      w.name
     FROM view_rows(1) r(day, "Sum"),
      view_ids() i(n),
      view_outs(1) o(low, at),
      view_owners() w(id, name, city, boss_id);
  SQL
  create_view "v_times", sql_definition: <<-SQL
      SELECT (born - born) AS c0,
      (born + 1) AS c1,
      (1 + born) AS c2,
      (born - 1) AS c3,
      (born + naps) AS c4,
      (born + wakes) AS c5,
      (seen - seen) AS c6,
      (seen + naps) AS c7,
      (naps + fed) AS c8,
      (fed - naps) AS c9,
      (fed - (seen)::timestamp with time zone) AS c10,
      (wakes - wakes) AS c11,
      (wakes + naps) AS c12,
      (naps * (2)::double precision) AS c13,
      (naps / (2)::double precision) AS c14,
      (- naps) AS c15,
      now() AS c16,
      CURRENT_DATE AS c17,
      CURRENT_TIMESTAMP AS c18,
      CURRENT_TIMESTAMP(0) AS c19,
      LOCALTIMESTAMP AS c20,
      LOCALTIME AS c21,
      (seen AT TIME ZONE 'UTC'::text) AS c22,
      (fed AT TIME ZONE 'UTC'::text) AS c23,
      timezone('UTC'::text, fed) AS c24,
      date_trunc('day'::text, seen) AS c25,
      date_trunc('day'::text, (born)::timestamp with time zone) AS c26,
      date_trunc('day'::text, naps) AS c27,
      date_part('year'::text, born) AS c28,
      age(seen) AS c29,
      EXTRACT(epoch FROM seen) AS c30,
      date(seen) AS c31,
      to_char(seen, 'YY'::text) AS c32,
      to_timestamp((age)::double precision) AS c33,
      make_date(1, 2, 3) AS c34,
      date_bin(naps, seen, seen) AS c35,
      ((seen AT TIME ZONE 'UTC'::text) AT TIME ZONE 'CET'::text) AS c36
     FROM pets;
  SQL
  create_view "v_unions", sql_definition: <<-SQL
      SELECT pets.name AS a,
      pets.name AS b,
      pets.name AS c,
      pets.story AS d,
      pets.age AS e,
      pets.fee AS f,
      pets.fee AS g,
      pets.born AS h,
      NULL::integer AS i,
      'x'::character varying AS j,
      pets.height AS k,
      pets.tags AS l,
      pets.seen AS m,
      NULL::view_mood AS n
     FROM pets
  UNION ALL
   SELECT pets.name AS a,
      pets.nick AS b,
      pets.story AS c,
      pets.name AS d,
      pets.id AS e,
      pets.tax AS f,
      pets.age AS g,
      pets.seen AS h,
      pets.legs AS i,
      pets.name AS j,
      pets.fee AS k,
      pets.tags AS l,
      pets.fed AS m,
      pets.mood AS n
     FROM pets;
  SQL
  create_view "v_unnamed", sql_definition: <<-SQL
      SELECT (1 + 1) AS "?column?",
      lower((name)::text) AS lower,
      (age)::text AS age,
          CASE
              WHEN tame THEN 1
              ELSE NULL::integer
          END AS "case",
      ( SELECT 1 AS one) AS one
     FROM pets;
  SQL
  create_view "v_using", sql_definition: <<-SQL
      SELECT id,
      name,
      owners.city,
      owners.boss_id,
      p.fee
     FROM (owners
       FULL JOIN ( SELECT pets.age AS id,
              pets.name,
              pets.fee
             FROM pets) p USING (id, name));
  SQL
  create_view "v_values", sql_definition: <<-SQL
      VALUES (1,'a'::text,NULL::timestamp with time zone), (2.5,'b'::text,now());
  SQL
  create_view "v_values_from", sql_definition: <<-SQL
      SELECT n,
      column2
     FROM ( VALUES (1,'a'::character varying(3)), (2,'b'::character varying(3))) v(n, column2);
  SQL
  create_view "v_whole_row", sql_definition: <<-SQL
      SELECT o.city,
      (jsonb_each(pets.facts)).key AS key
     FROM owners o,
      pets;
  SQL
  create_view "v_windows", sql_definition: <<-SQL
      SELECT row_number() OVER w AS c0,
      rank() OVER (ORDER BY age) AS c1,
      ntile(2) OVER w AS c2,
      percent_rank() OVER w AS c3,
      lag(name) OVER w AS c4,
      lead(fee, 1, (0)::numeric) OVER w AS c5,
      first_value(seen) OVER w AS c6,
      sum(age) OVER (w ROWS 1 PRECEDING) AS c7
     FROM pets
    WINDOW w AS (ORDER BY id);
  SQL
end
