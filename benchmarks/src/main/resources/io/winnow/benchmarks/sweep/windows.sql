-- As in scalars.sql. The window "ordered" has 1,000 partitions, and "tied" the same with peers.
row_number: row_number() OVER ordered
rank: rank() OVER tied
dense_rank: dense_rank() OVER tied
percent_rank: percent_rank() OVER tied
cume_dist: cume_dist() OVER tied
ntile: ntile(10) OVER ordered
lag: lag(s) OVER ordered
lead: lead(i, 3, 0) OVER ordered
first_value: first_value(y) OVER ordered
last_value: last_value(i) OVER tied
nth_value: nth_value(y, 5) OVER ordered
count.running: count(o) OVER ordered
sum.running: sum(m) OVER ordered
sum.range: sum(i) OVER (PARTITION BY k ORDER BY i RANGE BETWEEN 20 PRECEDING AND 20 FOLLOWING)
avg.moving: avg(y) OVER (PARTITION BY k ORDER BY id ROWS 50 PRECEDING)
max.moving: max(i) OVER (PARTITION BY k ORDER BY id ROWS 50 PRECEDING)
stddev_samp.moving: stddev_samp(y) OVER (PARTITION BY k ORDER BY id ROWS 50 PRECEDING)
sum.partition: sum(y) OVER (PARTITION BY k)
quantile_cont.partition: median(y) OVER (PARTITION BY k)
