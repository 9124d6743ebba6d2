-- SHOW and DESCRIBE.
SHOW TABLES FROM nowhere;
! 42704 There is no schema 'nowhere'.
DESCRIBE people;
> id | INTEGER | YES
> name | VARCHAR | YES
> dept | INTEGER | YES
> salary | DECIMAL(9, 2) | YES
> hired | DATE | YES
> boss | INTEGER | YES
> active | BOOLEAN | YES
DESCRIBE SELECT count(*) AS n, max(tags) FROM docs;
> n | BIGINT | NO
> max | VARCHAR ARRAY | YES
SHOW COLUMNS FROM peple;
! 42P01 Object 'peple' not found.
SHOW SCHEMAS;
> information_schema
> pg_catalog
> public
SHOW TIME ZONE;
> UTC
SHOW work;
! 42704 There is no setting "work".

-- information_schema.
SELECT table_catalog, table_schema, table_type FROM information_schema.tables WHERE table_name = 'people';
> winnow | public | BASE TABLE
SELECT column_name, ordinal_position, data_type, udt_name, numeric_precision, numeric_scale
FROM INFORMATION_SCHEMA.COLUMNS WHERE table_schema = current_schema() AND table_name = 'people' AND ordinal_position < 5;
> id | 1 | integer | int4 | 32 | 0
> name | 2 | text | text | NULL | NULL
> dept | 3 | integer | int4 | 32 | 0
> salary | 4 | numeric | numeric | 9 | 2
SELECT count(*) FROM information_schema.table_constraints JOIN information_schema.key_column_usage USING (constraint_name);
> 0
SELECT count(*) FROM information_schema.sequences;
> 0
SELECT version() LIKE 'Winnow %', current_database(), count(winnow.public.people.id) FROM winnow.public.people GROUP BY 1, 2;
> true | winnow | 5

-- pg_catalog.
@ dialect=postgresql;timeZone=+05:30
SHOW timezone;
> <+05:30>-05:30
SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'public."docs"'::regclass AND attnum > 2;
> tags | text[]
> place | json
> attrs | json
> stops | json
> raw | bytea
SELECT oid::regclass, reltuples, relnatts, pg_table_is_visible(oid) FROM pg_catalog.pg_class
WHERE relname OPERATOR(pg_catalog.~) '^(people)$' COLLATE pg_catalog.default;
> people | 5 | 7 | true
SELECT 'information_schema.views'::regclass::text, 'int4'::regtype, 1700::regtype::oid, to_regclass('none'), pg_typeof(1.5);
> information_schema.views | integer | 1700 | NULL | numeric
SELECT 'none'::regclass;
! 42P01 There is no table 'none'.
SELECT 'a' COLLATE "de_DE";
! 0A000 the only collation is "C"
SELECT version() LIKE 'PostgreSQL 15.0 (Winnow %', current_schemas(true), current_setting('a.b', true);
> true | ['pg_catalog', 'public'] | NULL
SELECT has_table_privilege('people', 'SELECT'), has_table_privilege(user, 'people', 'INSERT, DELETE');
> true | false
SELECT format('%I.%I = %L, %2$s, [%3$-5s] 100%%', 'order', 'a"b', 'it''s'), parse_ident('A."B.c"'), pg_size_pretty(123456789);
> "order"."a""b" = 'it''s', a"b, [it's ] 100% | ['a', 'B.c'] | 118 MB

-- Functions that give rows run side by side, after grouping.
SELECT generate_series(1, 3), unnest(ARRAY['a', 'b']);
> 1 | a
> 2 | b
> 3 | NULL
SELECT unnest(ARRAY[min(id), max(id)]) * 10 AS edge FROM people ORDER BY edge DESC LIMIT 1;
> 50
SELECT id, unnest(ARRAY[id, (SELECT count(*) FROM people q WHERE q.id > p.id)]) FROM people p WHERE id = 1;
> 1 | 1
> 1 | 4
SELECT id FROM people WHERE generate_series(1, 2) = id;
! 42000 A function that gives rows cannot be used in WHERE.
SELECT unnest(ARRAY[1]), rank() OVER ();
! 0A000 cannot stand beside a window
