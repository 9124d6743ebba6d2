-- The tables that generated queries read. They share the names id and k, for USING and NATURAL.
-- Floating-point values are multiples of 1/8, so that their sums are the same in any order.
CREATE TABLE t1 (id int, k int, n int, big bigint, d numeric(8, 2), f float8, s text, ok boolean, date date, at timestamp);
INSERT INTO t1 VALUES
  (1, 1, 5, 10000000000, 1.50, 0.5, 'a', true, '2024-01-31', '2024-01-31 23:59:59.5'),
  (2, 1, -3, 2, -2.25, 2.5, 'Ab', false, '2024-02-29', '2024-03-10 02:30:00'),
  (3, 2, NULL, NULL, 0.00, -1.5, '', NULL, NULL, '2023-12-31 00:00:00'),
  (4, NULL, 0, -1, NULL, NULL, NULL, true, '2023-12-31', NULL),
  (5, 3, 5, 2, 2.50, 0, 'a_b c', false, '2024-01-31', '2024-02-29 12:00:00.000123'),
  (6, 2, 2, 0, 10.05, 3, '10', true, '2021-01-03', '2024-01-31 00:00:00');
CREATE TABLE t2 (id int, k int, value smallint, price numeric(20, 4), r real, name text, seen timestamptz, day date);
INSERT INTO t2 VALUES
  (1, 2, 1, 1.5000, 0.5, 'a', '2024-03-10 06:59:59+00', '2024-01-31'),
  (2, 2, NULL, 0.0001, 1.25, 'b%', '2024-03-10 07:00:00+00', NULL),
  (3, NULL, 3, NULL, NULL, ' x ', NULL, '2024-03-10'),
  (5, 1, 3, -7.1250, -2, NULL, '2024-11-03 05:30:00+00', '1999-12-31'),
  (7, 4, -2, 3.0000, 3, 'a\b', '2024-01-31 00:00:00+00', '2024-02-29');
CREATE TABLE t3 (id int, k bigint, year int, tag text, flag boolean, weight float8);
INSERT INTO t3 VALUES
  (1, 1, 2, 'a', true, 0.125),
  (2, 3, NULL, 'B', NULL, 2.5),
  (4, NULL, 0, NULL, false, NULL),
  (6, 3, 2, 'ab', true, -4);
CREATE TABLE t4 (id int, k int, note text);
