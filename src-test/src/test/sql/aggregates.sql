SELECT dept, count_if(active), bool_and(active), max_by(name, id), string_agg(name, ', ' ORDER BY id DESC) FROM people GROUP BY dept;
> 10 | 2 | true | Björn | Björn, Ada
> 20 | 0 | false | 東京😀 | 東京😀, chen li
> NULL | 1 | true | NULL | NULL
SELECT dept, active, grouping(dept, active), count(*) FROM people WHERE dept = 10 GROUP BY ROLLUP (dept, active);
> 10 | NULL | 1 | 2
> 10 | true | 0 | 2
> NULL | NULL | 3 | 2
SELECT median(salary), quantile_cont(id, 0.3), percentile_cont(0.25) WITHIN GROUP (ORDER BY id DESC), median(id) FILTER (WHERE id > 2) FROM people;
> 4100 | 2.2 | 4 | 4
SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY hired), percentile_disc(0.1) WITHIN GROUP (ORDER BY name DESC), quantile_disc(salary, 1) FROM people;
> 2020-02-29 | 東京😀 | 5200.50
SELECT median(hired) FROM people;
! 42804 Cannot apply 'QUANTILE_CONT' to arguments of type 'QUANTILE_CONT(<DATE>,
SELECT median(DISTINCT salary) FROM people;
! 42000 DISTINCT/ALL not allowed with QUANTILE_CONT function.
SELECT quantile_cont(salary, 2) FROM people;
! 42000 Argument to function 'QUANTILE_CONT' must be a numeric literal between 0 and 1.
SELECT mode(salary), mode() WITHIN GROUP (ORDER BY boss), mode(boss) FILTER (WHERE id > 2) FROM people;
> 4100.00 | 1 | 3
SELECT dept, mode(salary), mode(name) FROM people GROUP BY dept;
> 10 | 4100.00 | Ada
> 20 | 4100.00 | chen li
> NULL | 3000.25 | NULL
SELECT mode(id), median(id), corr(id, id) FROM people WHERE id < 0;
> NULL | NULL | NULL

-- Statistics keep their digits far from zero.
SELECT var_pop(1e12 + id), covar_pop(1e12 + id, 1e12 - id), covar_samp(1e12 + id, id), round(corr(1e12 + id, 1e12 - id), 9) FROM people;
> 2 | -2 | 2.5 | -1
SELECT dept, covar_pop(id, boss), covar_samp(id, boss), count(*) FROM people GROUP BY dept;
> 10 | 0 | NULL | 2
> 20 | 0.5 | 1 | 2
> NULL | 0 | NULL | 1
SELECT round(regr_slope(salary, id), 6), round(regr_intercept(salary, id), 6), round(regr_r2(salary, id), 6), regr_sxx(salary, id), round(corr(salary, id) FILTER (WHERE id < 4), 6) FROM people;
> -502.892857 | 5483.142857 | 0.914208 | 8.75 | -0.866025

-- Windows.
SELECT id, rank() OVER (ORDER BY salary), sum(salary) OVER (ORDER BY id ROWS 1 PRECEDING), last_value(salary IGNORE NULLS) OVER (ORDER BY id) FROM people;
> 1 | 4 | 5200.50 | 5200.50
> 2 | 2 | 9300.50 | 4100.00
> 3 | 2 | 8200.00 | 4100.00
> 4 | 5 | 4100.00 | 4100.00
> 5 | 1 | 3000.25 | 3000.25
SELECT id, median(id) OVER (PARTITION BY dept), count(*) FILTER (WHERE active) OVER (), arg_max(name, id) FILTER (WHERE id < 3) OVER () FROM people;
> 1 | 1.5 | 3 | Björn
> 2 | 1.5 | 3 | Björn
> 3 | 3.5 | 3 | Björn
> 4 | 3.5 | 3 | Björn
> 5 | 5 | 3 | Björn
SELECT dept, sum(count(*)) OVER (ORDER BY dept) FROM people GROUP BY dept;
> 10 | 2
> 20 | 4
> NULL | 5
SELECT id, count(*) OVER (ORDER BY hired RANGE INTERVAL '13' MONTH PRECEDING) FROM people;
> 1 | 1
> 2 | 2
> 3 | 1
> 4 | 2
> 5 | 1
SELECT median(id) OVER (ORDER BY id) FROM people;
> 1
> 1.5
> 2
> 2.5
> 3
SELECT DISTINCT round(corr(id, boss) OVER (), 6) FROM people;
> 0.894427
SELECT DISTINCT covar_pop(id, boss) OVER () FROM people;
> 1
SELECT sum(x), (SELECT DISTINCT sum(x) OVER () FROM (VALUES (1e16), (1e0), (-1e16), (1e0)) t(x))
FROM (VALUES (1e16), (1e0), (-1e16), (1e0)) t(x);
> 2 | 2
