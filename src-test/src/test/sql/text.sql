-- Text is compared by code point and never padded.
SELECT name FROM people ORDER BY name;
> Ada
> Björn
> chen li
> 東京😀
> NULL
SELECT 'a' = 'a ', 'a' < 'B', 'ﬁ' < '😀', CASE WHEN TRUE THEN 'a' ELSE 'bbb' END, CAST('a' AS CHAR(3));
> false | false | true | a | a
SELECT id FROM people WHERE name = '東京😀' OR name LIKE 'Bj_rn';
> 2
> 4
SELECT id FROM people WHERE name LIKE '___';
> 1
> 4
SELECT id FROM people WHERE name ILIKE '%Ö%' OR name ~* '^C';
> 2
> 3
SELECT id FROM people WHERE name SIMILAR TO '(A|B)%';
> 1
> 2
SELECT 'a%' LIKE 'a!%' ESCAPE '!', 'a\b' LIKE 'a\b';
> true | true
SELECT length(name), octet_length(name), reverse(name), substring(name, 3), position('😀' IN name) FROM people WHERE id = 4;
> 3 | 10 | 😀京東 | 😀 | 3

-- Functions.
SELECT upper('é'), initcap('élan vital'), lpad('7', 3, '0'), left('abc', -1), trim(BOTH 'x' FROM 'xax'), translate('abc', 'ab', 'x');
> É | Élan Vital | 007 | ab | a | xc
SELECT concat_ws('-', 1, NULL, 'a'), 'n' || 1.50, split_part('a.b', '.', -1), starts_with('ab', 'a'), contains('a%', '%');
> 1-a | n1.50 | b | true | true
SELECT string_to_array('a.b..c', '.'), string_to_array('a|b', '|'), string_to_array('', ',');
> ['a', 'b', '', 'c'] | ['a', 'b'] | []
SELECT regexp_extract('ab12', '([a-z]+)\d'), regexp_extract('ab12', '([a-z]+)\d', 0), regexp_extract('a', 'x'), substring('ab12' FROM '\d+');
> ab | ab1 | NULL | 12
SELECT regexp_replace('abab', 'a', 'X'), regexp_replace('abab', '(a)', '<\1>', 'g'), regexp_like('Ab', 'a', 'i');
> Xbab | <a>b<a>b | true
SELECT regexp_like('a', '(');
! 2201B The pattern '(' is not valid: missing closing ).
SELECT length(raw), raw || X'01' FROM docs WHERE id = 1;
> 2 | \x00ff01

SELECT octet_length('\x41'), octet_length(X'41'), octet_length('é'), md5('\x41') = md5(X'41');
> 4 | 1 | 2 | false
SELECT split_part('a//b', '/', 3), split_part('a//b', '/', -3), split_part('a//b', '/', -4), split_part('aaa', 'aa', -1), split_part('ab', '', 1);
> b | a | '' | a | ab
SELECT translate('é😀ab', '😀aé', 'xy'), soundex('Ashcraft'), soundex('Tymczak'), soundex('Pfister'), difference('Anne', 'Andrew'), lpad('é', 4, 'x😀');
> xyb | A261 | T522 | P236 | 2 | x😀xé
