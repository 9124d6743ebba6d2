-- Syntax that PostgreSQL lacks, so that no comparison with it covers it.
SELECT * FROM (SELECT dept, active, id FROM people) PIVOT (sum(id) FOR dept IN (10, 20 AS labs));
> NULL | NULL | 4
> false | NULL | 3
> true | 3 | NULL
SELECT sales_n, "20_TRUE_n" FROM (SELECT dept, active FROM people) PIVOT (count(*) AS n FOR (dept, active) IN ((10, true) AS sales, (20, true))) p;
> 2 | 0
SELECT * FROM (SELECT id, dept, boss FROM people WHERE id < 3) UNPIVOT (v FOR k IN (dept, boss AS 'b'));
> 1 | dept | 10
> 2 | b | 1
> 2 | dept | 10
SELECT count(*) FROM (SELECT dept, boss FROM people) UNPIVOT INCLUDE NULLS (v FOR k IN (dept, boss)) u;
> 10
SELECT (SELECT count(*) FROM people TABLESAMPLE BERNOULLI (100)), (SELECT count(*) FROM people p TABLESAMPLE SYSTEM (0) REPEATABLE (1));
> 5 | 0
SELECT id, window_start FROM TABLE(TUMBLE((SELECT id, us FROM events WHERE id <> 3), DESCRIPTOR(us), INTERVAL '1' DAY));
> 1 | 2024-01-02 00:00:00
> 2 | 2024-01-02 00:00:00
SELECT count(*) FROM TABLE(HOP(data => (SELECT us FROM events WHERE id = 1), timecol => DESCRIPTOR(us), slide => INTERVAL '1' DAY, size => INTERVAL '3' DAY));
> 3
SELECT id, n FROM depts d OUTER APPLY (SELECT 1 AS n WHERE d.id = 10) CROSS APPLY (SELECT d.id + 1) WHERE id < 30;
> 10 | 1
> 20 | NULL
SELECT id FROM depts MINUS SELECT 10 ORDER BY id LIMIT 1, 5;
> 30
SELECT grouping(id), group_id() FROM depts WHERE id = 10 GROUP BY GROUPING SETS (id, id);
> 0 | 0
> 0 | 1
SELECT MULTISET[1] MULTISET UNION MULTISET[1], 1 MEMBER OF MULTISET[1], MULTISET[1] IS A SET, PERIOD(DATE '2020-01-01', DATE '2020-02-01') CONTAINS DATE '2020-01-05';
> [1, 1] | true | true | true
SELECT (TIMESTAMP '2020-01-03 00:00:00' - TIMESTAMP '2020-01-01 00:00:00') DAY, (DATE '2020-05-03' - DATE '2020-01-01') MONTH, INTERVAL '1-2' YEAR TO MONTH, INTERVAL -2 WEEKS, INTERVAL id HOUR FROM depts WHERE id = 10;
> 2 days | 4 mons | 1 year 2 mons | -14 days | 10:00:00
SELECT CASE 1 WHEN 2, 1 THEN 'a' END, 1 = SOME (1, 2), 'a' NOT RLIKE 'b', CAST(MAP['a', MAP['b', 1]] AS MAP<text, MAP<text, int8>>), CAST(ROW(1) AS ROW(a int)).a AS 'n';
> a | true | true | {'a': {'b': 1}} | 1
SELECT json_query('{"a":[1]}', '$.a' WITH ARRAY WRAPPER), json_exists('{}', 'strict $.a' FALSE ON ERROR), json_object(KEY 'a' VALUE 1, 'b' VALUE NULL ABSENT ON NULL), json_array('{}' FORMAT JSON, NULL NULL ON NULL);
> [[1]] | false | {"a":1} | [{},null]
SELECT {fn INSERT('abc', 2, 1, 'xy')}, {fn CONCAT('a', NULL)}, {fn LOG(1)}, {fn lcase('A')};
> axyc | NULL | 0 | a

-- Where PostgreSQL refuses a mix, text stays text.
SELECT CASE WHEN id = 10 THEN id ELSE 'none' END FROM depts WHERE id < 30;
> 10
> none
SELECT 1 /* logs/*.arrow */ + 1;
> 2
SELECT 1 FROM people SEMI JOIN depts ON true;
! 42601 Syntax error at SEMI.

-- An alias that stands in for a column which grouping has done away with keeps its own type.
SELECT dept, avg(id) AS id FROM people GROUP BY dept HAVING id * 2 = 3;
> 10 | 1.5
SELECT max(hired) AS id FROM people GROUP BY dept HAVING id = DATE '2020-02-29';
> 2020-02-29
SELECT id / 4.0 AS id FROM depts GROUP BY 1 HAVING id * 2 = 5;
> 2.500000000000
SELECT count(*) AS city FROM docs HAVING city > 1;
> 4

SELECT TRY_CAST('1' AS INTERVAL DAY), CAST(n AS INTERVAL HOUR), CAST(n || ' minutes' AS INTERVAL HOUR), map['a'] FROM (SELECT '2' AS n, MAP['a', 1] AS map);
> 1 day | 02:00:00 | 00:02:00 | 1
SELECT max(CASE WHEN id = 1 THEN hired ELSE 'today' END) = current_date FROM people;
> true
SELECT INTERVAL '9999999999999999' DAY;
! 22008 at most 292,000 years
SELECT (SELECT Count(*) FROM people P WHERE p.DEPT = d.id) FROM depts d GROUP BY (SELECT count(*) FROM people p WHERE p.dept = d.id);
> 0
> 2
