-- One question a line, after its label.
g1: SELECT count(*), sum(length(id1)), sum(v1) FROM (SELECT id1, sum(v1) AS v1 FROM g GROUP BY id1) t
g2: SELECT count(*), sum(length(id1)), sum(length(id2)), sum(v1) FROM (SELECT id1, id2, sum(v1) AS v1 FROM g GROUP BY id1, id2) t
g3: SELECT count(*), sum(length(id3)), sum(v1), sum(v3) FROM (SELECT id3, sum(v1) AS v1, avg(v3) AS v3 FROM g GROUP BY id3) t
g4: SELECT count(*), sum(id4), sum(v1), sum(v2), sum(v3) FROM (SELECT id4, avg(v1) AS v1, avg(v2) AS v2, avg(v3) AS v3 FROM g GROUP BY id4) t
g5: SELECT count(*), sum(id6), sum(v1), sum(v2), sum(v3) FROM (SELECT id6, sum(v1) AS v1, sum(v2) AS v2, sum(v3) AS v3 FROM g GROUP BY id6) t
g6: SELECT count(*), sum(id4), sum(id5), sum(middle), sum(spread) FROM (SELECT id4, id5, median(v3) AS middle, stddev_samp(v3) AS spread FROM g GROUP BY id4, id5) t
g7: SELECT count(*), sum(length(id3)), sum(width) FROM (SELECT id3, max(v1) - min(v2) AS width FROM g GROUP BY id3) t
g8: SELECT count(*), sum(id6), sum(v3) FROM (SELECT id6, v3 FROM (SELECT id6, v3, row_number() OVER (PARTITION BY id6 ORDER BY v3 DESC) AS n FROM g WHERE v3 IS NOT NULL) ranked WHERE n <= 2) t
g9: SELECT count(*), sum(length(id2)), sum(id4), sum(r2) FROM (SELECT id2, id4, power(corr(v1, v2), 2) AS r2 FROM g GROUP BY id2, id4) t
g10: SELECT count(*), sum(length(id1)), sum(length(id2)), sum(length(id3)), sum(id4), sum(id5), sum(id6), sum(v3), sum(n) FROM (SELECT id1, id2, id3, id4, id5, id6, sum(v3) AS v3, count(*) AS n FROM g GROUP BY id1, id2, id3, id4, id5, id6) t
j1: SELECT count(*), sum(length(id4)), sum(length(id5)), sum(length(id6)), sum(length(r4)), sum(id1), sum(id2), sum(id3), sum(v1), sum(v2) FROM (SELECT x.*, small.id4 AS r4, v2 FROM x JOIN small USING (id1)) t
j2: SELECT count(*), sum(length(id4)), sum(length(id5)), sum(length(id6)), sum(length(r4)), sum(length(r5)), sum(id1), sum(id2), sum(id3), sum(v1), sum(v2), sum(r1) FROM (SELECT x.*, medium.id1 AS r1, medium.id4 AS r4, medium.id5 AS r5, v2 FROM x JOIN medium USING (id2)) t
j3: SELECT count(*), sum(length(id4)), sum(length(id5)), sum(length(id6)), sum(length(r4)), sum(length(r5)), sum(id1), sum(id2), sum(id3), sum(v1), sum(v2), sum(r1) FROM (SELECT x.*, medium.id1 AS r1, medium.id4 AS r4, medium.id5 AS r5, v2 FROM x LEFT JOIN medium USING (id2)) t
j4: SELECT count(*), sum(length(id4)), sum(length(id5)), sum(length(id6)), sum(length(r4)), sum(id1), sum(id2), sum(id3), sum(v1), sum(v2), sum(r1), sum(r2) FROM (SELECT x.*, medium.id1 AS r1, medium.id2 AS r2, medium.id4 AS r4, v2 FROM x JOIN medium USING (id5)) t
j5: SELECT count(*), sum(length(id4)), sum(length(id5)), sum(length(id6)), sum(length(r4)), sum(length(r5)), sum(length(r6)), sum(id1), sum(id2), sum(id3), sum(v1), sum(v2), sum(r1), sum(r2) FROM (SELECT x.*, big.id1 AS r1, big.id2 AS r2, big.id4 AS r4, big.id5 AS r5, big.id6 AS r6, v2 FROM x JOIN big USING (id3)) t
