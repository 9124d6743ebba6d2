-- One statement a line. Each must give PostgreSQL's rows and column names, or after "Refused" fail as it does there.

-- Precedence and lexing
SELECT 1 + 2 || 'a' || 3 * 4, -2 ^ 2, 2 ^ 3 ^ 2, 5 # 3 + 1, 1 << 2 + 1, 6 | 1 & 3, ~ 1 + 1, @ -3 + 1, |/ 9 + 7
SELECT NOT 1 = 2, NOT NULL IS NULL, true = NOT false, 1 = 1 IS TRUE, NULL IS NULL IS NULL, 1 IS NULL = false, 1 ISNULL, 1 + 1 NOTNULL
SELECT true = 1 IN (1), true = 2 BETWEEN 1 AND 3, false = 'a' LIKE 'b', 'a' || 'b' LIKE 'a' || '%', 1 + 1 BETWEEN 1 AND 1 + 1 AND true
SELECT 2 NOT BETWEEN SYMMETRIC 3 AND 1, 'a%' LIKE 'a!' || '%' ESCAPE '' || '!', 'ab' ~~ 'a_', 'Ab' !~~* 'a%', 'a' ~ 'A' = false, 'a' ~* 'A' || ''
SELECT 1 + 1 = ANY (ARRAY[2]) IS TRUE, 1 <> ALL (SELECT 2) AND true, - 1::int, -2147483648, - - 1, 1 - -1, 3*-1, 1<-1
SELECT TIMESTAMP '2024-01-01 00:00' AT TIME ZONE 'UTC' AT TIME ZONE 'Asia/Tokyo' + INTERVAL '1 hour'
SELECT $$it's$$, $a$ $$ ; $a$, E'\101\x42\u0043\n' || E'\303\251\'\q', U&'\0041\+000042\\', U&'!0041' UESCAPE '!' AS U&"\0061"
SELECT 1 /* a /* b /* c */ */ */ + 1 AS "a""b", .5, 5., 1.e1, 'a'||/* x */'b'
SELECT ((SELECT 1) UNION SELECT 1), ((SELECT 1) + 1), (((SELECT 2)) ORDER BY 1 LIMIT 1), 1 IN ((SELECT 1) UNION (SELECT 2)), 1 IN ((SELECT 2), 1)
SELECT int '1' + 1, text 'a', numeric(4, 1) '1.25', double precision '1.5', timestamp(0) without time zone '2024-01-01 10:00:00', bool 't'
SELECT 1 AS from, 2 AS select, 3 value, 4 name, 5 minus, 6 at, 7 zone, 8 format, 9 member, t.order FROM (SELECT 1 AS order) t
SELECT substring('abcd' FOR 2), substring('abcd' FROM 2 FOR 2), position('c' IN 'ab' || 'c'), trim(LEADING FROM ' a'), trim('x' FROM 'xa'), overlay('abc' PLACING 'x' FROM 2)
SELECT (ARRAY[1, 2])[1 + 1], (SELECT ARRAY[3])[1], cardinality(ARRAY[]::int[]), array_to_string(1 || ARRAY[2] || 3 || '{4}', '')
SELECT 1 UNION SELECT 2 INTERSECT SELECT 3 EXCEPT SELECT 4 UNION ALL SELECT 1
(SELECT 3 UNION SELECT 1) ORDER BY 1 DESC OFFSET 1 LIMIT ALL
(WITH q AS (SELECT id FROM orders) SELECT id FROM q) ORDER BY id USING > LIMIT 1 + 1
SELECT x FROM (VALUES (1), (2), (2), (3), (3), (4)) t(x) ORDER BY x OFFSET 2 FETCH NEXT 2 ROWS WITH TIES
SELECT x FROM (VALUES (1), (1)) t(x) ORDER BY x OFFSET 1 FETCH FIRST 0 ROWS WITH TIES

-- Joins
SELECT * FROM (VALUES (1), (2)) a(x) LEFT JOIN (VALUES (1), (2)) b(y) JOIN (VALUES (1)) c(z) ON y = z ON x = y
SELECT * FROM ((VALUES (1, 2)) a(k, x) FULL JOIN (VALUES (3, 4)) b(k, y) USING (k)) j(n) WHERE j.n > 0
SELECT u.k, a.k, b.k, * FROM (VALUES (1)) a(k) RIGHT JOIN (VALUES (2.5)) b(k) USING (k) AS u
SELECT * FROM (VALUES (1, 2, 3)) a(x, k, l) NATURAL JOIN (VALUES (3, 2, 4)) b(l, k, y) NATURAL LEFT JOIN (SELECT 7 z) c
SELECT k / 2, (SELECT k) FROM (VALUES (1)) a(k) JOIN (VALUES (1.0)) b(k) USING (k)
SELECT k, count(*) FROM (VALUES (1)) a(k) FULL JOIN (VALUES (2)) b(k) USING (k) GROUP BY a.k, b.k HAVING EXISTS (SELECT 1 WHERE k = 2)
SELECT * FROM (VALUES (1), (2)) a(x), (VALUES (1), (3)) b(y) LEFT JOIN LATERAL (SELECT x + y AS s) c ON s > y + 1 AND EXISTS (SELECT 1 WHERE s < 5 AND y > 0)
SELECT * FROM (VALUES (1), (2)) a(x) LEFT JOIN LATERAL (SELECT x * x AS x, 5 AS y) b USING (x)
SELECT * FROM generate_series(1, 2), generate_series(1, 2) WITH ORDINALITY g, abs(-3) a, unnest(ARRAY[4]) u
SELECT (SELECT x FROM (SELECT 1 AS y) a, (SELECT x) b) FROM (VALUES (7)) t(x)

-- Scopes
SELECT (SELECT t.x FROM (SELECT 1 AS t) u), (SELECT (SELECT x + y) FROM (SELECT 2 y) v), (SELECT t.*) AS x FROM (VALUES (7)) t(x)
SELECT x, (SELECT sum(y) + count(z) FROM (VALUES (1), (2)) u(z) WHERE z <= max(t.y)) FROM (VALUES (1, 1), (1, 2), (2, 1)) t(x, y) GROUP BY x
SELECT x FROM (VALUES (1, 1), (1, 2), (2, 1)) t(x, y) GROUP BY x HAVING EXISTS (SELECT 1 WHERE count(y) > 1) ORDER BY (SELECT -x)
SELECT x, (SELECT x + 1), (SELECT grouping(x)) FROM (VALUES (1)) t(x) GROUP BY ROLLUP (x)
SELECT (SELECT x + 1) * 2, count(*) FROM (VALUES (1), (1)) t(x) GROUP BY (SELECT x + 1)
SELECT a || b || 'c', true AND (p AND q), 'k' FROM (VALUES ('a', 'b', true, false)) t(a, b, p, q) GROUP BY a || b, p AND q, ROLLUP (3)
SELECT x % 2 AS x, count(*) FROM (VALUES (1), (3)) t(x) GROUP BY x
SELECT lower(s), count(*) FROM (VALUES ('A'), ('a')) t(s) GROUP BY lower ORDER BY count
SELECT count(*) FROM (VALUES (1, 2)) t(x, y) GROUP BY GROUPING SETS ((x, y), (y, x), (), ()), CUBE (x)
SELECT count(*) FROM (VALUES (1, 2)) t(x, y) GROUP BY DISTINCT ROLLUP (x, y), ROLLUP (x)
SELECT DISTINCT (SELECT max(id) FROM orders WHERE id < x) FROM (VALUES (3), (5)) t(x) ORDER BY (SELECT max(id) FROM orders WHERE id < x) DESC
SELECT DISTINCT ON (x) x, sum(y) OVER () AS s, y FROM (VALUES (1, 1), (1, 2)) t(x, y) ORDER BY x, y DESC
SELECT sum(x) OVER (b ROWS 1 PRECEDING), rank() OVER a, lag(x) OVER (b ROWS CURRENT ROW), ntile(1 + 1) OVER b FROM (VALUES (1), (2), (3)) t(x) WINDOW a AS (), b AS (a ORDER BY x)
WITH a AS (SELECT 1 x), b AS (WITH a AS (SELECT x + 1 x FROM a) SELECT * FROM a) SELECT * FROM A, B
WITH RECURSIVE a AS (SELECT * FROM b), b(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM b WHERE n < 3), c AS (SELECT 1 UNION SELECT 2) SELECT * FROM a, c
WITH RECURSIVE r(n, p, s) AS (SELECT 1, 1.0, 'a' UNION ALL SELECT n + 1, p * 1.5, s || 'b' FROM r WHERE n < 8) SELECT * FROM r
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL (WITH RECURSIVE q(n) AS (SELECT 1 UNION SELECT 2 FROM q) SELECT r.n + q.n FROM r, q WHERE r.n < 3)) SELECT * FROM r
SELECT (WITH q AS (SELECT x + 1 AS y) SELECT (SELECT y FROM q) + y FROM q) FROM (VALUES (1), (2)) t(x)
SELECT "a", "A", A, t."A" FROM (SELECT 1 AS "a", 2 AS "A") t
SELECT "t".x, "T".x, T.x FROM (SELECT 1 x) "t", (SELECT 2 x) "T"
SELECT (SELECT x FROM (SELECT 9 AS "X") u) FROM (SELECT 1 x) t
WITH "Orders" AS (SELECT 1) SELECT (SELECT count(*) FROM orders), (SELECT count(*) FROM "Orders")
SELECT x AS "Y" FROM (VALUES (1, 2), (2, 1)) t(x, y) ORDER BY y
SELECT * FROM (SELECT 1 AS "K") a NATURAL JOIN (SELECT 2 AS k) b
SELECT (1, 1) = (SELECT 1, id) FROM orders GROUP BY (1, 1) = (SELECT 1, id)
SELECT min(1.5) FROM (SELECT 1 p) a GROUP BY CUBE (p, p) HAVING every(true)
SELECT (SELECT max(x + (SELECT 1))), (SELECT min((SELECT y FROM (VALUES (2)) u(y) WHERE y = x))) FROM (VALUES (1), (2)) t(x)
SELECT (SELECT max(x + (SELECT y)) FROM (VALUES (5), (6)) u(y)) FROM (VALUES (1), (2)) t(x)

-- Names of results
SELECT (SELECT NULL::date), (SELECT CASE WHEN true THEN 1 END), (VALUES (1))
SELECT 1, 'a', NULL, true, 1 + 1, id::text, 1::int, 1::bigint::text, CAST(1 AS decimal), CAST('a' AS varchar(1)), DATE '2024-01-01', (id), -id, Id AS Total FROM orders WHERE id = 1
SELECT CASE WHEN true THEN 1 END, CASE WHEN true THEN 1 ELSE id END, coalesce(1), nullif(1, 2), greatest(1), EXISTS (SELECT 1), (SELECT max(id) FROM orders), (SELECT 1 AS a), (SELECT 1)::int FROM orders WHERE id = 1
SELECT count(*) FILTER (WHERE true), max(id)::text, sum(1) OVER (), percentile_disc(0.5) WITHIN GROUP (ORDER BY id), extract(year FROM min(shipped)), current_date IS NULL, ceiling(1.5), pg_catalog.abs(1) FROM orders
SELECT * FROM (VALUES (1, 'a')) t
SELECT t.case, t.int4, t."?column?", t.column1 FROM (SELECT CASE WHEN true THEN 1 END, 2::int, 3, * FROM (VALUES (4)) v) t

-- NULL where a type could be taken for NOT NULL
SELECT count(a), count(b), count(c), count(d) FROM (SELECT nth_value(x, 5) OVER () a, min(x) OVER (ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING) b, (SELECT 1 WHERE false) c, (ARRAY[1])[2] d FROM (VALUES (1)) t(x)) u
SELECT x IS NULL, sin(x), sin(stddev(x)) IS NULL, x IN (SELECT 1), sum(x) FILTER (WHERE false) IS NULL FROM (VALUES (1)) t(x) GROUP BY ROLLUP (x)
SELECT y IS NULL, sin(y), (SELECT sin(y)) FROM (SELECT 1 x) a LEFT JOIN (SELECT 2 y) b ON false
SELECT sin(b) FROM unnest(ARRAY[1, 2], ARRAY[1]) t(a, b)
SELECT (1, NULL) IS NULL, (1, NULL) IS NOT NULL, (NULL, NULL) IS NULL, (1, 2) < (1, NULL), (1, 2) <= (2, NULL), (1, 2) = (SELECT 1, 2), (1, NULL) IS DISTINCT FROM (1, NULL)

-- Quoted literals and parameters
SELECT max(x) FROM (SELECT 9 x UNION ALL SELECT '10') t
SELECT max(x), min(d) FROM (VALUES (9, DATE '2024-01-02'), ('10', '2024-1-10')) t(x, d)
SELECT '1' + 1, 2 * '3', 1.5 + '0.25', DATE '2024-01-05' - '2024-01-01', TIMESTAMP '2024-01-31' + '1 month 1 day', 'yes' AND true, NOT 'f', abs('-1.5')
SELECT coalesce(NULL::numeric(4, 1), '1.234'), greatest(9, '10'), nullif('1', 1), CASE 1 WHEN '01' THEN 'y' END, '10' IN (SELECT 10), '2' BETWEEN 1 AND 10, INTERVAL '1 day' > '23 hours', ARRAY[1] = '{1}'
SELECT lag(x, 1, '0') OVER (ORDER BY x), count(*) OVER (ORDER BY d RANGE '1 day' PRECEDING) FROM (VALUES (1, DATE '2024-01-01'), (2, DATE '2024-01-02')) t(x, d) LIMIT '5'
SELECT id + ?, ? / 2, ? || 'x', ? IS NULL, -? FROM orders WHERE id IN (?, ?) ORDER BY id LIMIT ? OFFSET ? /*? dec:0.25 | int:7 | int:1 | int:1 | dbl:1.5 | int:1 | long:2 | int:1 | int:1 */
SELECT sum(id) OVER (ORDER BY id ROWS ? PRECEDING), lead(id, ?, ?) OVER (ORDER BY id), ntile(?) OVER (ORDER BY id) FROM orders WHERE id < 4 /*? int:1 | int:2 | int:0 | int:2 */
SELECT * FROM generate_series(?, ?) g, (VALUES (?), (2.5)) v(x) WHERE ? AND x > ? * ? /*? int:1 | int:2 | int:1 | bool:true | int:1 | dec:0.5 */
SELECT CASE WHEN id = 1 THEN ? ELSE ? END, extract(year FROM ?), ? + id * INTERVAL '1 day', abs(? - ?) FROM orders WHERE id < 3 /*? int:1 | dec:2.5 | ts:2024-02-03T04:05:06 | ts:2024-02-03T04:05:06 | int:1 | int:3 */
SELECT ? UNION SELECT 2.5 /*? int:1 */
SELECT min(id) OVER (ORDER BY ? RANGE 2 PRECEDING) FROM orders WHERE id < 3 AND greatest(?, 'true') /*? int:1 | bool:false */
SELECT 1 FROM (SELECT CASE WHEN true THEN ? ELSE 'false' END c) t WHERE c /*? bool:true */

-- Refused
SELECT x FROM (VALUES (1)) a(x), (VALUES (1)) b(x)
SELECT x FROM (SELECT 1 x, 2 x) t
SELECT 1 x, 2 x ORDER BY x
SELECT 1 FROM (VALUES (1)) a(x), (VALUES (1)) b(y) JOIN (VALUES (1)) c(z) ON x = z
SELECT 1 FROM (VALUES (1)) a(x), (SELECT x) b
SELECT 1 FROM (VALUES (1)) a(x) RIGHT JOIN LATERAL (SELECT x) b ON true
SELECT a.id FROM (orders a JOIN orders b USING (id)) j
SELECT orders.id FROM orders o
SELECT 1 FROM orders, orders
SELECT 1 FROM orders JOIN (SELECT 1 k) t USING (k)
SELECT "ID" FROM orders
SELECT 1 FROM "Orders"
SELECT id, (SELECT max(o.qty)) FROM orders o
SELECT (SELECT qty) FROM orders GROUP BY id % 2
SELECT 1 FROM orders o WHERE (SELECT max(o.id)) > 1
SELECT sum(count(*)) FROM orders
SELECT 1 FROM orders WHERE rank() OVER () = 1
SELECT sum(rank() OVER ()) OVER () FROM orders
SELECT count(*) FROM orders GROUP BY 1
SELECT grouping(qty) FROM orders GROUP BY id
SELECT DISTINCT region FROM orders ORDER BY id
SELECT 1 ORDER BY 2
SELECT rank() FROM orders
SELECT sum(id) OVER w FROM orders
SELECT sum(id) OVER (ROWS BETWEEN 1 FOLLOWING AND CURRENT ROW) FROM orders
SELECT 1 UNION SELECT 1, 2
SELECT 1 UNION SELECT DATE '2024-01-01'
SELECT (SELECT 1, 2)
SELECT 1 IN (SELECT 1, 2)
VALUES (1), (1, 2)
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT 1
WITH a AS (SELECT * FROM b), b AS (SELECT 1) SELECT 1
WITH RECURSIVE r AS (SELECT * FROM r) SELECT 1
SELECT * FROM (SELECT 1) t(a, b)
SELECT CASE WHEN 1 THEN 2 END
SELECT 1 BETWEEN 0
SELECT (1 BETWEEN 0) AND 2
SELECT E'\xff'
SELECT INTERVAL 'soon'
SELECT *
