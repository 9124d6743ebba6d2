-- Reading.
SELECT body ->> 'a', body -> 'b', body -> 'b' ->> 'c', body -> 'l' ->> -1, body::json ->> 'none' FROM docs WHERE id = 1;
> 1 | {"c":"é"} | é | 2 | NULL
SELECT id FROM docs WHERE id < 3 AND (body ->> 'a')::double > 2;
> 2
SELECT json_extract_string(body, '$.b.c'), json_extract(body, '$.l[0]'), json_extract(body, '$."b".c') FROM docs WHERE id = 1;
> é | 1 | "é"
SELECT '{"a": null}' -> 'a', '{"a": null}' ->> 'a', '[1.10, 12345678901234567890.5]' ->> 1;
> null | NULL | 12345678901234567890.5
SELECT json_extract('{}', '$.*');
! 22023 '$.*' is not a path such as $.a.b[0]. JSON_QUERY takes wildcards.
SELECT id, json_value(body, '$.a'), json_query(body, '$.l'), body IS JSON FROM docs;
> 1 | 1 | [1,2] | true
> 2 | 2.5 | NULL | true
> 3 | NULL | NULL | false
> 4 | NULL | NULL | NULL
SELECT id, json_value(body, '$.a' RETURNING DOUBLE) FROM docs;
> 1 | 1
> 2 | 2.5
> 3 | NULL
> 4 | NULL
SELECT json_value('{}', '$.a' RETURNING INTEGER DEFAULT 7 ON EMPTY) + 1;
> 8

-- Writing: dates, times and nested values keep their form.
SELECT json_arrayagg(hired), json_objectagg(name: hired) FROM people WHERE id = 1;
> ["2019-01-31"] | {"Ada":"2019-01-31"}
SELECT json_object('a': 1, 'a': 2), json_object(), json_array(), json_arrayagg(boss), json_arrayagg(boss NULL ON NULL) FROM people WHERE id = 1;
> {"a":2} | {} | [] | [] | [null]
SELECT json_arrayagg(hired ORDER BY id DESC) FROM people WHERE id < 3;
> ["2020-02-29","2019-01-31"]
SELECT json_arrayagg(json_object('id': id, 'at': json_array(ns, took))) FROM events WHERE id = 1;
> [{"at":["2024-01-02 03:04:05.123456789","00:00:01.000001"],"id":1}]
SELECT json_object('place': place), json_array(stops, attrs, ARRAY[DATE '2020-01-01'], 1.50, NULL) FROM docs WHERE id = 1;
> {"place":{"city":"Oslo","zip":150}} | [[{"city":"Rome","zip":1},{"city":"Bern","zip":2}],{"k":1},["2020-01-01"],1.50]
SELECT to_json(place), to_json(tags), to_json('a"b'), to_json(1.50) FROM docs WHERE id = 3;
> {"city":"Lima","zip":null} | ["y",null] | "a\"b" | 1.50
-- Calcite runs this aggregate, and is given a column for each key.
SELECT json_arrayagg(id), bit_or(id) FROM people WHERE id < 3 GROUP BY dept, active IS NULL;
> [1,2] | 3
SELECT dept, json_objectagg(name: id) FILTER (WHERE id = 1), json_arrayagg(id) FILTER (WHERE id > 3) FROM people GROUP BY dept;
> 10 | {"Ada":1} | NULL
> 20 | NULL | [4]
> NULL | NULL | [5]
SELECT json_objectagg(name: id) FROM people;
! 22000 Null key
