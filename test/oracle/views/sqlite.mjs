// Views for SQLite. run.mjs and ../features/views.mjs create them.
import { list, select } from "./lists.mjs";

export const tables = `
CREATE TABLE owners (id integer PRIMARY KEY AUTOINCREMENT NOT NULL, name varchar(40) NOT NULL DEFAULT 'x', city varchar, boss_id bigint);
CREATE TABLE pets (id integer PRIMARY KEY AUTOINCREMENT NOT NULL, owner_id bigint NOT NULL, name varchar(20), story text,
  age integer DEFAULT 1, fee decimal(8,2), weight float, tame boolean, born date, seen datetime(6), facts json, photo blob);
`;

export const queries = {
  star: "SELECT * FROM pets",
  typed: `select P.NAME, [age] years, "fee" 'cost', \`o\`.City, (born), o.name as "Owner" -- a remark; and more
    from Pets as p left outer join main.OWNERS o on o.id = p.owner_id /* why */ where age > 1 order by 1`,
  twins: "SELECT * FROM owners, pets",
  using: "SELECT * FROM owners JOIN pets USING (id, name)",
  natural: "SELECT * FROM owners NATURAL LEFT JOIN pets",
  qualifiedStar: "SELECT o.*, fee FROM owners o CROSS JOIN pets",
  literals: select("'x'; 1; -1.5; NULL; true; x'00'; CURRENT_TIMESTAMP"),
  casts:
    select(`CAST(age AS text); CAST(age AS varchar(5)); CAST(name AS integer); CAST(name AS bigint); CAST(age AS real); CAST(age AS float)
    CAST(age AS decimal(5,2)); CAST(age AS date); CAST(age AS blob); name COLLATE NOCASE; fee COLLATE BINARY; +age`),
  computed:
    select(`count(*); sum(fee); max(name); age + 1; name || 'a'; age > 1; COALESCE(name, 'a'); lower(name); name IS NULL
    CASE WHEN tame THEN name END; facts ->> 'a'; row_number() OVER (); EXISTS (SELECT 1); name NOT LIKE 'a'; age NOTNULL; iif(tame, age, age)`),
  unnamed: "SELECT count(*), age  +  1, max(name) FROM pets",
  subqueries: select(
    `(SELECT name FROM owners); (SELECT count(*) FROM owners); (SELECT p.fee); (SELECT CAST(id AS text) FROM owners)`,
    "pets p",
  ),
  derived: "SELECT * FROM (SELECT name, fee, seen, age + 1 AS more, CAST(age AS text) AS t FROM pets)",
  cte: "WITH p (a, b) AS (SELECT name, fee FROM pets) SELECT * FROM p",
  recursive: `WITH RECURSIVE tree AS (SELECT id, name, 1 AS depth FROM owners UNION ALL
    SELECT o.id, o.name, depth + 1 FROM owners o JOIN tree ON tree.id = o.boss_id) SELECT * FROM tree`,
  sameUnion: "SELECT * FROM pets UNION ALL SELECT * FROM pets",
  unions: `SELECT name a, name b, age c, NULL d, 'Pet' e, id f, name g, seen h, fee i, name j FROM pets
    UNION SELECT name, id, boss_id, name, 'Owner', boss_id, NULL, NULL, 1, 'x' FROM owners`,
  derivedUnion: "SELECT * FROM (SELECT name, id, seen FROM pets UNION SELECT name, boss_id, NULL FROM owners)",
  values: "VALUES (1, 'a')",
  rowid: "SELECT rowid AS r, name FROM owners",
  eachJson: "SELECT p.name, j.key, j.value FROM pets p, json_each(p.facts) j",
};

export const statements = {
  stacked: `CREATE VIEW VIEW__base AS SELECT name, fee, seen, age + 1 AS more, CAST(age AS real) AS r FROM pets;
    CREATE VIEW IF NOT EXISTS "VIEW_" AS SELECT * FROM VIEW__base`,
  listed: 'CREATE VIEW VIEW_ (a, "B c") AS SELECT id, name FROM owners',
};

/** What random.mjs builds queries from. Each @ stands for an expression. */
export const vocabulary = {
  width: 6,
  tables: { pets: "id owner_id name story age fee weight tame born seen facts photo" },
  literals: list("0; 1.5; 'a'; NULL; -1; true"),
  forms:
    list(`@ + @; -@; +@; @ || @; @ > @; COALESCE(@, @); CASE WHEN @ THEN @ END; CAST(@ AS text); CAST(@ AS int); CAST(@ AS real)
    CAST(@ AS numeric); CAST(@ AS blob); (SELECT @); (SELECT @ FROM owners); (@); @ COLLATE NOCASE; lower(@); @ IS NOT @
    @ BETWEEN @ AND @; (SELECT @ UNION SELECT @)`),
  aggregates: list("count(*); max(@); sum(@)"),
  windows: list("row_number() OVER (); max(@) OVER ()"),
};
