-- Statements on which Winnow once differed from PostgreSQL, over tables.sql and orders.sql; one a line.

-- Templates
SELECT v, f, to_char(v, f) FROM (VALUES (0), (0.1), (-0.04), (-0.5), (7), (-12), (485.8), (1234.5), (-99999.999), (12345678)) a(v), (VALUES ('999'), ('FM999'), ('0999'), ('9.9'), ('FM9.99'), ('FM0.00'), ('FM90.99'), ('999,999.00'), ('FM999G999D00'), ('S999'), ('999S'), ('999D9S'), ('999MI'), ('FM999MI'), ('MI999'), ('SG999'), ('999SG'), ('PL999'), ('999PR'), ('FM999PR'), ('999th'), ('"n="999" of"'), ('$9,999.99'), ('L999'), ('990.99%'), ('9 9 9'), ('.99'), ('FM.99'), ('00'), ('999.'), ('FM999.')) b(f)
SELECT to_char(at, p), to_char(date, p) FROM t1, (VALUES ('HH HH12 HH24 MI SS MS US FF1 FF4 SSSS AM pm a.m.'), ('Y,YYY YYYY YYY YY Y IYYY IYY IY I CC BC a.d.'), ('MONTH Month month MON Mon mon MM RM rm'), ('DAY Day FMday DY Dy dy DDD IDDD DD D ID W WW IW J Q'), ('FMDDth FMMonth, FMHH12:MI DDTH'), ('yyyy-mm-dd"T"hh24:mi:ss"Z"'), ('"a\"b" \"x YYYY'), ('TZH:TZM OF')) b(p)
SELECT to_char(seen, 'TZ tz') FROM t2
SELECT to_timestamp(s, f) FROM (VALUES ('05 Dec 2000', 'DD Mon YYYY'), ('2000/JUNE', 'YYYY MONTH'), ('2024-1-2 3:04 pm', 'YYYY-MM-DD HH:MI AM'), ('20240203', 'YYYYMMDD'), ('69-01', 'YY-MM'), ('70-01', 'YY-MM'), ('2021-53-7', 'IYYY-IW-ID'), ('2024-060', 'YYYY-DDD'), ('2024-01-02 12:00:01.3', 'YYYY-MM-DD HH24:MI:SS.MS'), ('2024-01-02T03:00:00 -05:30', 'YYYY-MM-DD"T"HH24:MI:SS TZH:TZM'), ('2024-01-02', 'YYYY-MM-DD HH24:MI'), ('  2024   3  1st', 'YYYY MM DDth'), ('2460000', 'J'), ('Monday 2024-10', 'Day YYYY-WW')) v(s, f)

-- Text as another type
SELECT s::timestamp, s::date FROM (VALUES ('epoch'), ('20240102'), ('20240102T030405'), ('January 8, 1999'), ('8-Jan-1999'), ('8 jan 1999 04:05:06'), ('2023-03-10T05:00:00Z')) v(s)
SELECT 'today'::date = current_date, 'tomorrow'::date - 'yesterday'::date, 'now'::timestamptz = now()
SELECT extract(epoch FROM s::interval) FROM (VALUES ('1h30m'), ('2 hours ago'), ('@ 1 day'), ('10'), ('1 02:03:04'), ('P1DT2H'), ('1.5 weeks'), ('-1 day +2 hours'), ('.5 min'), ('1:30')) v(s)
SELECT (s::text[])[2], cardinality(s::text[]) FROM (VALUES ('{a,b}'), ('{ a , "b,\"c" }'), ('{x,NULL}'), ('{x,"NULL"}'), ('{}')) v(s)
SELECT id FROM t1 WHERE n = ANY ('{5,2}') AND s <> ALL ('{a,b}')

-- Functions
SELECT age(a.at, b.at)::text, extract(month FROM age(a.at, b.at)), extract(day FROM age(a.at, b.at)), extract(epoch FROM age(a.at, b.at)), age(a.at, b.at) > INTERVAL '1 month', age(a.date, b.date) <= INTERVAL '29 days' FROM t1 a, t1 b WHERE a.at >= b.at
SELECT extract(year FROM age(date, DATE '2024-02-15')), extract(day FROM age(date, DATE '2024-02-15')) FROM t1
SELECT make_time(id, 2, 3.25), make_timestamp(2024, 2, 29, id, 0, 0.5) FROM t1
SELECT extract(hour FROM INTERVAL '30 hours'), extract(day FROM INTERVAL '-30 hours'), extract(hour FROM at - TIMESTAMP '2020-01-01') FROM t1
SELECT (a.x, b.x) OVERLAPS (c.x, d.x) FROM (SELECT date x FROM t1 WHERE id < 5) a, (SELECT date x FROM t1 WHERE id < 5) b, (SELECT date x FROM t1 WHERE id < 5) c, (SELECT date x FROM t1 WHERE id < 5) d
SELECT (date, INTERVAL '1 month') OVERLAPS (DATE '2024-02-15', INTERVAL '2 days') FROM t1
SELECT n << 30, n >> 1, big << 2, n & 6, n | k, n # 3, ~n FROM t1
SELECT j::json #>> '{a,1}', j::json #>> ARRAY['a', '-1', 'b'], json_extract_path_text(j::json, 'a', '0') FROM (VALUES ('{"a": [1, "x", {"b": null}]}'), ('[]')) v(j)
SELECT extract(timezone FROM seen), extract(timezone_hour FROM seen AT TIME ZONE 'UTC' AT TIME ZONE 'UTC'), date_part('centuries', seen), date_trunc('hr', seen), date_trunc('day', seen, 'Asia/Tokyo') FROM t2
SELECT seen AT TIME ZONE z, at AT TIME ZONE z FROM t1, t2, (VALUES ('utc'), ('america/new_york'), ('PST'), (NULL)) v(z)
SELECT seen AT TIME ZONE 'EST', seen AT TIME ZONE INTERVAL '-08:00', '2024-01-02 03:04:05 PDT'::timestamptz, make_timestamptz(2024, 1, 2, id, 4, 5), statement_timestamp() > seen FROM t2
SELECT div(d, 0.7), div(n, 2), regexp_count(s, '[a-z]'), array_position(ARRAY[5, NULL, 2], n), array_upper(string_to_array(s, '_'), 1) FROM t1
SELECT ARRAY[1, 2, NULL] @> ARRAY[k], ARRAY[k, n] <@ '{1,5,2}', ARRAY[s] && ARRAY['a', '10'] FROM t1
SELECT json_typeof(j::json), jsonb_extract_path_text(j::jsonb, '0'), CASE WHEN jsonb_typeof(j::jsonb) = 'array' THEN json_array_length(j::json) END FROM (VALUES ('[1, 2]'), ('{}'), ('null'), ('"a"'), ('1.5'), ('true')) v(j)

-- The dialect
SELECT id, m[1], m[2] FROM (SELECT id, regexp_matches(s, '([a-z])(_)?', 'g') m FROM t1) v
SELECT (regexp_match(s, '[0-9]+'))[1] FROM t1
SELECT round(f), round(f::numeric), (0.1::float8 + 0.2::float8)::numeric = 0.3, '1.123456789012'::numeric, d::numeric::text, n::numeric::text FROM t1
SELECT extract(second FROM at)::text, extract(epoch FROM at), extract(milliseconds FROM at), date_part('second', at), extract(day FROM date) / 2 FROM t1
SELECT name LIKE 'b\%', name ILIKE 'A\\_', name LIKE 'a\b' ESCAPE '', name SIMILAR TO 'b\%' FROM t2

-- An input is computed once
SELECT count(*) FROM orders WHERE CASE floor(random() * 2) WHEN 0 THEN 1 WHEN 1 THEN 1 END = 1
SELECT count(*) FROM orders WHERE floor(random() * 2) IN (0, 1) AND coalesce(nullif(floor(random() * 2), 0), 1) = 1
SELECT count(*) FROM (SELECT floor(random() * 2) IN (SELECT 0 UNION SELECT 1) AS found FROM orders) v WHERE found
SELECT max(c) > 100 FROM (SELECT count(*) OVER (PARTITION BY floor(random() * 2)) c FROM orders) v
SELECT count(DISTINCT (SELECT random() WHERE paid IS NOT NULL)) > 100 FROM orders
SELECT sum(CASE WHEN g = 1 THEN -c ELSE c END) FROM (SELECT grouping(paid) g, count(*) c FROM orders WHERE random() < 0.5 GROUP BY ROLLUP (paid)) t
WITH q AS (SELECT id, random() r FROM t1) SELECT count(*) FROM q a JOIN q b USING (id, r)
WITH q AS (SELECT random() r) SELECT count(DISTINCT (SELECT r FROM q WHERE r < id)) FROM t1

-- Guards
SELECT id FROM t1 WHERE n = 0 OR 10 / n IN (SELECT k FROM t2)
SELECT id FROM t1 WHERE n + 1 <> 1 AND 10 / n IN (SELECT k FROM t2)
SELECT id, CASE WHEN n <> 0 THEN (SELECT count(*) FROM t2 WHERE t2.k = 10 / n) END FROM t1
SELECT id, (SELECT sum(10 / n) FROM t1 WHERE t1.id = t2.id) FROM t2
SELECT id FROM t2 WHERE EXISTS (SELECT 1 FROM t1 WHERE t1.id = t2.id AND CASE WHEN t1.id = t2.id THEN 10 / n > 1 END)
SELECT id, (SELECT count(*) FROM (SELECT n FROM t1 WHERE t1.id = t2.id OFFSET 0) v WHERE 10 / n > 1) FROM t2
SELECT 1 FROM t2 WINDOW w AS (ORDER BY count(*))
SELECT 1 FROM t2 WINDOW w AS (PARTITION BY max(k))
SELECT id, CASE WHEN id > 9 THEN (SELECT max(10 / n) FROM t1) END FROM t2
SELECT CASE WHEN z <> 0 THEN (SELECT count(*) FROM t2 WHERE k = 10 / z) + (SELECT count(*) FROM t2 WHERE k = 10 / z AND t2.id = v.id) END FROM (SELECT id, 0 z FROM t1 OFFSET 0) v
SELECT t1.id, t2.id FROM t1 LEFT JOIN t2 ON n <> 0 AND CASE WHEN n <> 0 THEN 10 / n END = t2.k
SELECT t1.id, t2.id FROM t1 JOIN t2 ON n = 0 AND t1.id > t2.id OR n <> 0 AND 10 / n = t2.k
SELECT (SELECT max((SELECT (SELECT min((SELECT length(t4.note)))) FROM t4 GROUP BY k ORDER BY 1 LIMIT 1)) FROM t1)
