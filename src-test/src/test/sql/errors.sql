-- A misspelt name gets a suggestion.
SELECT nmae FROM people;
! 42703 Column 'nmae' not found in any table. Did you mean "name"?
SELECT place.cty FROM docs;
! 42703 Column 'place.cty' not found in table 'docs'. Did you mean "place.city"?
SELECT * FROM peple;
! 42P01 Object 'peple' not found. Did you mean "people"?
SELECT lenght(name) FROM people;
! 42883 No match found for function signature lenght(<CHARACTER>). Did you mean
SELECT CAST(id AS INTEGR) FROM people;
! 42601 There is no type INTEGR. Did you mean "INTEGER"?
SELEC 1;
! 42601 Winnow runs only queries, and SELEC does not start one. Did you mean "SELECT"?

-- Another dialect's syntax gets Winnow's.
SELECT strftime(hired, '%Y') FROM people;
! 42883 No match found for function signature strftime(<DATE>, <CHARACTER>). Use
SELECT TOP 1 id FROM people;
! 42601 Syntax error at 1. For TOP, end the query with LIMIT.
SELECT [id] FROM people;
! 42601 Syntax error at [. Write ARRAY[…] for a list, and double quotes around a name.
SELECT id, FROM people;
! 42601 Syntax error at FROM. Remove the comma before it.
SELECT id FROM people ORDER BY ALL;
! 42601 Syntax error at ALL. ORDER BY ALL is not supported. List the columns or their
SELECT unnest(tags) FROM docs;
! 42601 Syntax error at unnest. UNNEST belongs in FROM, as in FROM t, UNNEST(t.tags) AS
SELECT * REPLACE (1 AS id) FROM people;
! 42601 Syntax error at (. * REPLACE is not supported. Use * EXCLUDE and add the column.
SELECT id FROM people WHERE id = $1;
! 42601 Syntax error at $. A parameter is written ?.
SELECT id FROM people WHERE name LIKE ANY (SELECT 'A%');
! 0A000 Write the patterns out
SELECT id FROM people FETCH FIRST 1 ROWS WITH TIES;
! 42601 WITH TIES needs an ORDER BY.
SELECT body ->> FROM docs;
! 42601 ->> needs a value on each side.
SELECT to_char(took, 'HH24') FROM events;
! 0A000 TO_CHAR formats only numbers, dates and times. Cast an interval to VARCHAR.
VACUUM people;
! 0A000 Winnow runs only queries, and VACUUM does not start one.
DELETE FROM people;
! 25006 Winnow is read-only, so it cannot run DELETE.

-- Types that do not meet.
SELECT id FROM people WHERE hired > 2020-01-01;
! 42804 Cannot apply '>' to arguments of type '<DATE> > <INTEGER>'.
SELECT id FROM people WHERE id = 'one';
! 22018 Cannot read 'one' as INTEGER: expected a whole number.
SELECT CAST(hired AS INTEGER) FROM people;
! 42000 Cast function cannot convert value of type DATE to type INTEGER.
