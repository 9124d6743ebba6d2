-- An error surfaces only for a row that the rest of the filter cannot decide without it.
SELECT id FROM numbers WHERE i <> 0 AND 14 / i < 0;
> 3
SELECT id FROM numbers WHERE 14 / i < 0 AND i <> 0;
> 3
SELECT id FROM numbers WHERE 14 / i < 0 OR i = 0;
> 3
> 4
SELECT id FROM numbers WHERE 14 / i < 0;
! 22012 Division by zero in 14 / 0.
SELECT id FROM numbers WHERE 14 / i < 0 OR id = 1;
! 22012 Division by zero in 14 / 0.
SELECT id FROM numbers WHERE NOT (14 / i >= 0 OR tiny = 0);
> 3
SELECT id FROM numbers WHERE i + i < 0 AND id > 2;
> 3
SELECT id FROM numbers WHERE i + i < 0;
! 22003 2000000000 + 2000000000 is out of range for INTEGER.
SELECT id FROM docs WHERE body ->> 'a' = '1' AND body IS JSON;
> 1
SELECT id FROM docs WHERE body ->> 'a' = '1';
! 22018 'not json' is not JSON.
SELECT id FROM people WHERE 1 / 0 = 1 AND id < 0;

-- A guard holds across a sub-query, and in CASE and COALESCE.
SELECT id FROM (SELECT id, i FROM numbers WHERE i <> 0) WHERE 14 / i < 0;
> 3
SELECT id, CASE WHEN i <> 0 THEN 14 / i END, coalesce(id, 1 / 0) FROM numbers;
> 1 | 0 | 1
> 2 | 0 | 2
> 3 | -2 | 3
> 4 | NULL | 4
> 5 | NULL | 5
SELECT sum(14 / i) FROM numbers WHERE i <> 0;
> -2
-- A guard protects a join's key, and an error that nothing guards is still raised.
SELECT a.id, b.id FROM numbers a LEFT JOIN depts b ON a.tiny <> 0 AND 1000 / a.tiny = b.id WHERE a.id IN (2, 4);
> 2 | 10
> 4 | NULL
SELECT a.id, b.id FROM numbers a JOIN depts b ON a.id + 6 = b.id OR 1000 / a.tiny = b.id WHERE b.id = 10;
> 2 | 10
> 4 | 10
SELECT a.id FROM numbers a JOIN depts b ON a.tiny + 1 <> 1 AND 1000 / a.tiny = b.id;
> 2
SELECT a.id, b.id FROM numbers a LEFT JOIN depts b ON a.tiny < b.id AND 1000 / a.tiny = b.id;
! 22012
-- A sub-query fails only for the outer rows that need it.
SELECT id FROM people p WHERE id < 4 AND EXISTS (SELECT 1 FROM numbers n WHERE 1000 / n.tiny > 8 AND n.id = p.id);
> 2
SELECT id FROM people p WHERE EXISTS (SELECT 1 FROM numbers n WHERE 1000 / n.tiny > 8 AND n.id = p.id);
! 22012
SELECT (SELECT sum(1000 / n.tiny) FROM numbers n WHERE n.id = p.id) FROM people p;
! 22012
SELECT id FROM numbers WHERE id = 1 OR 1000 / tiny IN (SELECT id FROM depts);
! 22012
