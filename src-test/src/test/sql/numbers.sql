-- NaN equals itself and sorts above every number; -0.0 equals 0.0.
SELECT id FROM numbers WHERE d = 'NaN';
> 2
SELECT id FROM numbers WHERE d > 1e308;
> 2
SELECT id FROM numbers WHERE NOT (r < 9);
> 3
SELECT id FROM numbers WHERE d = 0;
> 3
> 4
SELECT id FROM numbers ORDER BY d, id;
> 3
> 4
> 1
> 2
> 5
SELECT count(DISTINCT d), max(d), max(r) FROM numbers;
> 3 | NaN | NaN
SELECT count(*) FROM numbers GROUP BY d ORDER BY d;
> 2
> 1
> 1
> 1
SELECT a.id, b.id FROM numbers a JOIN numbers b ON a.d = b.r;
> 2 | 3
> 3 | 4
> 4 | 4
SELECT id, isnan(d), isinf(d), isfinite(d) FROM numbers WHERE id < 3;
> 1 | false | false | true
> 2 | true | false | false

-- Comparisons across types are exact.
SELECT id FROM numbers WHERE big = 9007199254740992e0;
> 3
SELECT id FROM numbers WHERE big < 9223372036854775808 AND big > 9007199254740992.5;
> 1
> 2
SELECT id FROM numbers WHERE tiny = 383 OR tiny > 126.5;
> 1
SELECT id FROM numbers WHERE i IN (0.4, -7.0);
> 3
SELECT id FROM numbers WHERE wide = 123456789012345678901234567890.12;
> 1
SELECT id FROM numbers WHERE wide = 0.011;
SELECT id FROM numbers WHERE CAST(wide AS DECIMAL(38, 0)) = -3;
> 3
SELECT d = 0.1, r = 0.1, r = CAST(0.1 AS REAL), r = 0.1e0, coalesce(r, 0.5) = 0.1, -r IN (-0.1, 7) FROM numbers WHERE id = 1;
> true | true | true | false | true | true

-- SUM widens, AVG has a fraction, and anything else that overflows is an error.
SELECT sum(tiny), sum(i), sum(big), sum(wide) FROM numbers WHERE id < 3;
> 227 | 4000000000 | 9232379236109516800 | 123456789012345678901234567890.13
SELECT avg(id), avg(salary) FROM people WHERE id < 3;
> 1.5 | 4650.250000000000
SELECT tiny + tiny FROM numbers WHERE id = 1;
! 22003 127 + 127 is out of range for TINYINT.
SELECT 7 / 2, -7 / 2, 7.0 / 2, 7 % -2, 5.5e0 % 2, 0.1 + 0.2;
> 3 | -3 | 3.500000000000 | 1 | 1.5 | 0.3
SELECT 1e0 / 0;
! 22012 Division by zero in 1 / 0.
SELECT sqrt(-1);
! 22023 SQRT(-1) is undefined.

-- Functions.
SELECT 2 ^ 3, -2 ^ 2, 1 - 2 ^ 2, 2 * 3 ^ 2, 2 ^ 3 ^ 2, 2 ^ -1, abs(-2) ^ (1 + 2 ^ 1), '3'::int ^ 2;
> 8 | 4 | -3 | 18 | 64 | 0.5 | 8 | 9
SELECT log(0.1), log(1000), log(5, 125), log2(536870912), ln(1);
> -1 | 3 | 3 | 29 | 0
SELECT round(2.5), round(-2.5), round(1234.567, -2), trunc(1.99, 1), ceil(-1.5), sign(-0.1);
> 3 | -3 | 1200 | 1.9 | -1 | -1
SELECT width_bucket(0.3, 0, 1, 10), width_bucket(-1, 0, 1, 10), width_bucket(1, 0, 1, 10), width_bucket(9, 10, 0, 5);
> 4 | 0 | 11 | 1
SELECT CAST(2.5 AS INTEGER), CAST(2.5e0 AS INTEGER), TRY_CAST('2.5' AS INTEGER), '1.25'::numeric;
> 3 | 2 | NULL | 1.250000000
SELECT CAST('127' AS TINYINT), TRY_CAST('128' AS TINYINT), CAST('007' AS INTEGER), CAST(' -5 ' AS INTEGER), TRY_CAST('' AS INTEGER), TRY_CAST('1:' AS INTEGER);
> 127 | NULL | 7 | -5 | NULL | NULL
SELECT CAST('9223372036854775807' AS BIGINT), TRY_CAST('9223372036854775808' AS BIGINT), TRY_CAST('18446744073709551617' AS BIGINT);
> 9223372036854775807 | NULL | NULL
