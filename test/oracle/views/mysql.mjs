// Views for MySQL and MariaDB. run.mjs and ../features/views.mjs create them.
import { list, select } from "./lists.mjs";

export const tables = `
CREATE TABLE owners (id bigint AUTO_INCREMENT PRIMARY KEY, name varchar(40) NOT NULL DEFAULT 'x', city varchar(40), boss_id int);
CREATE TABLE pets (id bigint AUTO_INCREMENT PRIMARY KEY, owner_id bigint NOT NULL, name varchar(20) COMMENT 'as called',
  nick varchar(255) NOT NULL, essay varchar(600), story text, saga mediumtext NOT NULL, legs smallint, age int NOT NULL DEFAULT 1,
  rank_ int unsigned DEFAULT 4, fee decimal(8, 2), tax decimal(6, 1) NOT NULL DEFAULT 1.5, weight double, height float,
  tame tinyint(1) NOT NULL DEFAULT 0, born date, due date NOT NULL, seen datetime(6) NOT NULL,
  fed timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP, wakes time, facts json, photo blob, chip varbinary(16), grade char(2) DEFAULT 'a',
  mood enum('calm', 'wild') DEFAULT 'calm', tiny tinyint, twice int AS (age * 2));
CREATE TABLE tags (id int unsigned AUTO_INCREMENT PRIMARY KEY, middle mediumint, flag bit(1) NOT NULL DEFAULT b'1',
  code varchar(36) NOT NULL DEFAULT (uuid()), cost decimal(10, 0) NOT NULL COMMENT 'in cents', latin varchar(9) CHARACTER SET latin1,
  kinds set('a', 'b') NOT NULL, huge bigint unsigned, stamped timestamp NULL DEFAULT CURRENT_TIMESTAMP,
  day date NOT NULL DEFAULT '2020-01-01', note tinytext, share decimal(5, 2) unsigned);
`;

export const queries = {
  star: "SELECT * FROM pets",
  oddTypes: "SELECT * FROM tags",
  distinct: "SELECT DISTINCT * FROM pets",
  limited: "SELECT * FROM pets LIMIT 3",
  grouped: "SELECT * FROM pets GROUP BY id",
  derived: "SELECT * FROM (SELECT * FROM pets) p",
  derivedDistinct: "SELECT * FROM (SELECT DISTINCT * FROM pets) p",
  cte: "WITH p AS (SELECT * FROM pets) SELECT * FROM p",
  left: "SELECT p.*, o.name AS owner FROM owners o LEFT JOIN pets p ON p.owner_id = o.id",
  leftMadeInner: "SELECT p.id, p.age, p.nick FROM owners o LEFT JOIN pets p ON p.owner_id = o.id WHERE p.age > 1",
  leftThenInner:
    "SELECT p.id, p.age, b.name FROM owners o LEFT JOIN pets p ON p.owner_id = o.id JOIN owners b ON b.id = p.age",
  right: "SELECT p.id, p.age, o.name FROM pets p RIGHT JOIN owners o ON p.owner_id = o.id",
  leftDerived: `SELECT o.id, t.* FROM owners o LEFT JOIN (SELECT owner_id, age, count(*) n, sum(age) s FROM pets GROUP BY 1, 2) t ON t.owner_id = o.id`,
  leftMerged: `SELECT t.* FROM owners o LEFT JOIN (SELECT id, owner_id, age, 1 one, age + 1 more FROM pets) t ON t.owner_id = o.id`,
  using: "SELECT * FROM owners JOIN (SELECT id, fee FROM pets) p USING (id)",
  rollup: "SELECT age, nick, count(*) n FROM pets GROUP BY age, nick WITH ROLLUP",
  literals: select("'x'; ''; 'größe'; 1; -1; 123456789; 12345678901; 1.5; 0.25; 1e3; NULL; true; DATE '2020-01-01'"),
  casts:
    select(`CAST(age AS signed); CAST(fee AS unsigned); CAST(age AS char(7)); CAST(age AS char); CAST(age AS decimal(5, 2))
    CAST(fee AS decimal); CAST(seen AS date); CAST(born AS datetime); CAST(seen AS time); CAST(age AS double); CAST(age AS float)`),
  aggregates:
    select(`count(*); count(DISTINCT age); sum(age); sum(id); sum(legs); sum(tame); sum(rank_); sum(fee); sum(weight); sum(height); avg(age)
    avg(id); avg(fee); avg(weight); min(age); max(id); max(name); max(nick); max(fee); max(seen); min(born); max(tame); max(story); max(mood); max(rank_)
    max(height); max(essay); group_concat(name); COALESCE(sum(age), 0); COALESCE(sum(fee), 0); sum(age > 1); count(*) + 1; sum(fee * age)
    sum(CASE WHEN tame THEN 1 ELSE 0 END); sum(if(tame, 1, 0)); round(avg(fee), 2); std(age); json_arrayagg(age)`),
  groupedAggregates: `${select("count(*); sum(age); max(age); max(nick); avg(tax); age; id")} GROUP BY id`,
  narrowChoices: select("IFNULL(true, true); IF(tame, tiny, legs); COALESCE(age AND legs, 0); (SELECT age)"),
  oddAggregates: select(
    "max(code); group_concat(flag); round(max(share), 1); COALESCE(max(middle), min(middle))",
    "tags",
  ),
  openConditions:
    select(`IF(legs, 1, 0); IF(legs > 1, 'a', 'b'); CASE WHEN legs > 1 THEN 1 ELSE 0 END; CASE legs WHEN 1 THEN 'a' ELSE 'b' END
    CASE WHEN essay THEN tax ELSE 0 END; IFNULL(nick LIKE 'a', nick LIKE 'b'); IFNULL(legs > 1, legs IS NULL); IFNULL(EXISTS (SELECT 1), 0)`),
  bare: "SELECT count(*) n, (SELECT 1) one, max(age) oldest FROM pets",
  windows: select(`row_number() OVER (); rank() OVER (ORDER BY age); dense_rank() OVER (ORDER BY age); count(*) OVER ()
    sum(age) OVER (); lag(name) OVER (ORDER BY id); lag(age) OVER (ORDER BY id); age; id`),
  arithmetic:
    select(`age + 1; legs + 1; age * age; id - age; rank_ + 1; age / 2; age DIV 2; age % 2; -age; fee * 2; fee + tax; fee - 1
    fee * tax; tax * age; tax + age; fee / 2; tax * 1.5; weight + 1; height * 2; tiny + 1`),
  conditions: select(`age > 1; name = 'a'; name IS NULL; age IN (1, 2); age BETWEEN 1 AND 2; nick LIKE 'a%'; NOT tame
    age > 1 AND legs > 1; EXISTS (SELECT 1 FROM owners)`),
  strings:
    select(`lower(name); upper(nick); length(name); char_length(nick); concat(name, ' ', nick); concat(nick, '!'); trim(name)
    left(nick, 3); concat_ws(' ', name, nick); substring(nick, 1, 2); lower(story); md5(nick); date_format(born, '%Y')`),
  times: select(
    "now(); curdate(); date(seen); year(born); month(born); datediff(born, due); born + INTERVAL 1 DAY; timestampdiff(DAY, born, due)",
  ),
  choices:
    select(`COALESCE(name, nick); COALESCE(name, 'none'); COALESCE(name, name); COALESCE(legs, 0); COALESCE(age, 0); COALESCE(id, 0)
    COALESCE(fee, 0); COALESCE(fee, tax); COALESCE(born, due); COALESCE(seen, seen); IFNULL(name, ''); IFNULL(fee, 0); IFNULL(legs, age)
    if(tame, 'yes', 'no'); if(tame, 1, 0); if(tame, age, NULL); CASE WHEN tame THEN name ELSE nick END; CASE WHEN tame THEN nick END
    CASE age WHEN 1 THEN 'one' ELSE 'other' END; CASE WHEN tame THEN 1 ELSE 0 END; CASE WHEN tame THEN tax ELSE 0 END
    NULLIF(age, 0); GREATEST(age, 1); COALESCE(story, ''); COALESCE(tame, 0); COALESCE(weight, 0); abs(age); round(fee); round(fee, 1)`),
  subqueries: select(
    `(SELECT name FROM owners LIMIT 1); (SELECT count(*) FROM owners); (SELECT max(id) FROM owners)
    (SELECT o.id FROM owners o WHERE o.id = p.owner_id); (SELECT boss_id FROM owners LIMIT 1); (SELECT sum(boss_id) FROM owners)
    (SELECT tame FROM pets LIMIT 1); (SELECT story FROM pets LIMIT 1); (SELECT seen FROM pets LIMIT 1); (SELECT fee FROM pets LIMIT 1); id`,
    "pets p",
  ),
  sameUnion: "SELECT * FROM pets UNION ALL SELECT * FROM pets",
  unions: `SELECT name a, age b, age c, fee d, 'Pet' e, NULL f, born g, story h, 1 i, nick j, id k, seen l FROM pets
    UNION SELECT nick, id, legs, tax, 'Owner', age, seen, name, 2, NULL, owner_id, NULL FROM pets`,
  derivedUnion:
    "SELECT * FROM (SELECT id, name, 'Owner' kind FROM owners UNION ALL SELECT id, nick, 'Pet' FROM pets) u",
  derivedComputed: `SELECT * FROM (SELECT count(*) n, sum(age) s, max(nick) m, 'a' l, 1 o, age + 1 p, age > 1 q, concat(nick, 'a') r FROM pets GROUP BY id) t`,
  mergedComputed: "SELECT * FROM (SELECT 'a' l, 1 o, age + 1 p, age > 1 q, concat(nick, 'a') r FROM pets) t",
  recursive: `WITH RECURSIVE tree AS (SELECT id, name, 1 AS depth FROM owners UNION ALL
    SELECT o.id, o.name, depth + 1 FROM owners o JOIN tree ON tree.id = o.boss_id) SELECT * FROM tree`,
  unnamed: "SELECT count(*), max(age) AS `Odd``s name` FROM pets",
};

export const statements = {
  stacked: `CREATE VIEW VIEW__base AS SELECT id, name, age, age + 1 AS more FROM pets; CREATE VIEW VIEW_ AS SELECT * FROM VIEW__base`,
  stackedGroups: `CREATE VIEW VIEW__base AS SELECT id, name, age, count(*) n, sum(fee) s FROM pets GROUP BY id;
    CREATE VIEW VIEW_ AS SELECT * FROM VIEW__base`,
  listed: "CREATE ALGORITHM = TEMPTABLE SQL SECURITY INVOKER VIEW VIEW_ (a, b) AS SELECT id, name FROM owners",
  checked: "CREATE VIEW VIEW_ AS SELECT id, NAME FROM owners USE INDEX (PRIMARY) WHERE city = 'a; b' WITH CHECK OPTION",
};

/** What random.mjs builds queries from. Each @ stands for an expression. */
export const vocabulary = {
  width: 6,
  rollsUp: true,
  /** Every form of two operands also meets every pair of these. */
  paired: list(
    "tiny; legs; age; id; tame; tax; weight; name; nick; due; seen; 0; 1.5; 'a'; NULL; true; legs > 1; age + 1",
  ),
  tables: {
    pets: "id owner_id name nick essay story legs age rank_ fee tax weight height tame born due seen fed wakes facts grade mood tiny twice",
    tags: "id middle flag code cost latin kinds huge stamped day note share",
  },
  literals: list("0; 1; 100; 12345678; 1.5; 0.25; 100.0; 'a'; ''; 'hello'; NULL; -1; true"),
  forms:
    list(`@ + @; @ - @; @ * @; @ / @; @ > @; @ = @; @ IS NULL; @ AND @; @ LIKE @; NOT @; -@; COALESCE(@, @); COALESCE(@, 0)
    IFNULL(@, @); IF(@, @, @); CASE WHEN @ THEN @ ELSE @ END; CASE WHEN @ THEN @ END; GREATEST(@, @); lower(@); trim(@); concat(@, @)
    concat_ws(' ', @, @); length(@); char_length(@); month(@); hour(@); quarter(@); dayofmonth(@); timestampdiff(DAY, @, @)
    round(@, 1); round(@); CAST(@ AS signed); CAST(@ AS unsigned); CAST(@ AS char(5)); CAST(@ AS decimal(7, 2)); CAST(@ AS date)
    CAST(@ AS datetime); (SELECT @ FROM owners LIMIT 1); (SELECT @); now(); md5(@); (SELECT max(id) FROM owners)
    (SELECT count(*) FROM owners)`),
  aggregates:
    list(`count(*); count(@); sum(@); avg(@); min(@); max(@); group_concat(@); COALESCE(sum(@), 0); sum(@) / count(*)
    COALESCE(max(@), @); round(avg(@), 2); count(*) + count(@)`),
  windows: list("row_number() OVER (); sum(@) OVER (); max(@) OVER (); count(*) OVER ()"),
};
