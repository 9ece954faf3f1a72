CREATE TABLE owners (id integer PRIMARY KEY AUTOINCREMENT NOT NULL, name varchar(40) NOT NULL DEFAULT 'x', city varchar, boss_id bigint);
CREATE TABLE pets (id integer PRIMARY KEY AUTOINCREMENT NOT NULL, owner_id bigint NOT NULL, name varchar(20), story text,
  age integer DEFAULT 1, fee decimal(8,2), weight float, tame boolean, born date, seen datetime(6), facts json, photo blob);
CREATE VIEW v_star AS SELECT * FROM pets
/* v_star(id,owner_id,name,story,age,fee,weight,tame,born,seen,facts,photo) */;
CREATE VIEW v_typed AS select P.NAME, [age] years, "fee" 'cost', `o`.City, (born), o.name as "Owner" -- a remark; and more
    from Pets as p left outer join main.OWNERS o on o.id = p.owner_id /* why */ where age > 1 order by 1
/* v_typed(name,years,cost,city,born,Owner) */;
CREATE VIEW v_twins AS SELECT * FROM owners, pets
/* v_twins(id,name,city,boss_id,"id:1",owner_id,"name:1",story,age,fee,weight,tame,born,seen,facts,photo) */;
CREATE VIEW v_using AS SELECT * FROM owners JOIN pets USING (id, name)
/* v_using(id,name,city,boss_id,owner_id,story,age,fee,weight,tame,born,seen,facts,photo) */;
CREATE VIEW v_natural AS SELECT * FROM owners NATURAL LEFT JOIN pets
/* v_natural(id,name,city,boss_id,owner_id,story,age,fee,weight,tame,born,seen,facts,photo) */;
CREATE VIEW v_qualified_star AS SELECT o.*, fee FROM owners o CROSS JOIN pets
/* v_qualified_star(id,name,city,boss_id,fee) */;
CREATE VIEW v_literals AS SELECT 'x' AS c0, 1 AS c1, -1.5 AS c2, NULL AS c3, true AS c4, x'00' AS c5, CURRENT_TIMESTAMP AS c6 FROM pets
/* v_literals(c0,c1,c2,c3,c4,c5,c6) */;
CREATE VIEW v_casts AS SELECT CAST(age AS text) AS c0, CAST(age AS varchar(5)) AS c1, CAST(name AS integer) AS c2, CAST(name AS bigint) AS c3, CAST(age AS real) AS c4, CAST(age AS float) AS c5, CAST(age AS decimal(5,2)) AS c6, CAST(age AS date) AS c7, CAST(age AS blob) AS c8, name COLLATE NOCASE AS c9, fee COLLATE BINARY AS c10, +age AS c11 FROM pets
/* v_casts(c0,c1,c2,c3,c4,c5,c6,c7,c8,c9,c10,c11) */;
CREATE VIEW v_computed AS SELECT count(*) AS c0, sum(fee) AS c1, max(name) AS c2, age + 1 AS c3, name || 'a' AS c4, age > 1 AS c5, COALESCE(name, 'a') AS c6, lower(name) AS c7, name IS NULL AS c8, CASE WHEN tame THEN name END AS c9, facts ->> 'a' AS c10, row_number() OVER () AS c11, EXISTS (SELECT 1) AS c12, name NOT LIKE 'a' AS c13, age NOTNULL AS c14, iif(tame, age, age) AS c15 FROM pets
/* v_computed(c0,c1,c2,c3,c4,c5,c6,c7,c8,c9,c10,c11,c12,c13,c14,c15) */;
CREATE VIEW v_unnamed AS SELECT count(*), age  +  1, max(name) FROM pets
/* v_unnamed("count(*)","age  +  1","max(name)") */;
CREATE VIEW v_subqueries AS SELECT (SELECT name FROM owners) AS c0, (SELECT count(*) FROM owners) AS c1, (SELECT p.fee) AS c2, (SELECT CAST(id AS text) FROM owners) AS c3 FROM pets p
/* v_subqueries(c0,c1,c2,c3) */;
CREATE VIEW v_derived AS SELECT * FROM (SELECT name, fee, seen, age + 1 AS more, CAST(age AS text) AS t FROM pets)
/* v_derived(name,fee,seen,more,t) */;
CREATE VIEW v_cte AS WITH p (a, b) AS (SELECT name, fee FROM pets) SELECT * FROM p
/* v_cte(a,b) */;
CREATE VIEW v_recursive AS WITH RECURSIVE tree AS (SELECT id, name, 1 AS depth FROM owners UNION ALL
    SELECT o.id, o.name, depth + 1 FROM owners o JOIN tree ON tree.id = o.boss_id) SELECT * FROM tree
/* v_recursive(id,name,depth) */;
CREATE VIEW v_same_union AS SELECT * FROM pets UNION ALL SELECT * FROM pets
/* v_same_union(id,owner_id,name,story,age,fee,weight,tame,born,seen,facts,photo) */;
CREATE VIEW v_unions AS SELECT name a, name b, age c, NULL d, 'Pet' e, id f, name g, seen h, fee i, name j FROM pets
    UNION SELECT name, id, boss_id, name, 'Owner', boss_id, NULL, NULL, 1, 'x' FROM owners
/* v_unions(a,b,c,d,e,f,g,h,i,j) */;
CREATE VIEW v_derived_union AS SELECT * FROM (SELECT name, id, seen FROM pets UNION SELECT name, boss_id, NULL FROM owners)
/* v_derived_union(name,id,seen) */;
CREATE VIEW v_values AS VALUES (1, 'a')
/* v_values(column1,column2) */;
CREATE VIEW v_rowid AS SELECT rowid AS r, name FROM owners
/* v_rowid(r,name) */;
CREATE VIEW v_each_json AS SELECT p.name, j.key, j.value FROM pets p, json_each(p.facts) j
/* v_each_json(name,"key",value) */;
CREATE VIEW v_stacked_base AS SELECT name, fee, seen, age + 1 AS more, CAST(age AS real) AS r FROM pets
/* v_stacked_base(name,fee,seen,more,r) */;
CREATE VIEW "v_stacked" AS SELECT * FROM v_stacked_base
/* v_stacked(name,fee,seen,more,r) */;
CREATE VIEW v_listed (a, "B c") AS SELECT id, name FROM owners
/* v_listed(a,"B c") */;
