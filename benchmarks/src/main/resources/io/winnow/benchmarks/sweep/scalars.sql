-- label: call [=> DuckDB's spelling, or "none"]. A label is a registry's name, or starts with one and a dot.
and: i > 300 AND x < 0.6
or: i > 900 OR x < 0.1
not: NOT (i > k)
is_null: o IS NULL
is_true: (o > 300) IS TRUE
is_false: (o > 300) IS FALSE
not_distinct: o IS NOT DISTINCT FROM k
equal: i = k
-- The two sides' ranges overlap, or DuckDB would answer from its statistics without comparing.
not_equal: digits <> written_day
less: y < i
less_or_equal: m <= i
greater: digits > written_day
greater_or_equal: ts >= d
in: i IN (k, o, k + 1)
in.constants: i IN (3, 50, 700, 701, 950)
between: i BETWEEN k AND o
overlaps: (d, d + 3) OVERLAPS (DATE '2021-01-01', DATE '2022-01-01') => d + 3 > DATE '2021-01-01' AND d < DATE '2022-01-01'
case: CASE WHEN i < 300 THEN x WHEN i < 600 THEN y ELSE x + y END
case.text: CASE WHEN i < 500 THEN s ELSE w END
if: if(i < 500, k, i)
coalesce: coalesce(o, k)
nullif: nullif(i, k)
greatest: greatest(i, k, 500)
least: least(s, w)
cast.integer_to_text: CAST(n AS VARCHAR)
cast.double_to_text: CAST(y AS VARCHAR)
cast.decimal_to_text: CAST(m AS VARCHAR)
cast.date_to_text: CAST(d AS VARCHAR)
cast.timestamp_to_text: CAST(ts AS VARCHAR)
cast.text_to_integer: CAST(digits AS INTEGER)
cast.text_to_double: CAST(digits AS DOUBLE)
cast.text_to_decimal: CAST(digits AS DECIMAL(12, 2))
cast.text_to_date: CAST(written_day AS DATE)
cast.text_to_timestamp: CAST(written_moment AS TIMESTAMP)
round_even: CAST(y AS INTEGER)
cast.double_to_decimal: CAST(y AS DECIMAL(12, 3))
cast.decimal_to_double: CAST(m AS DOUBLE)
cast.timestamp_to_date: CAST(ts AS DATE)
try_cast: TRY_CAST(substring(s, 15) AS INTEGER)
add: n + i
add.decimal: m + i
add.days: d + i
add.interval: ts + INTERVAL '1' MONTH
interval_length: CAST(ROW(k, i, n * 1000) AS ROW(months INTEGER, days INTEGER, nanos BIGINT)) > INTERVAL '9000' DAY(4) => (to_months(k) + to_days(i) + to_microseconds(n)) > INTERVAL 9000 DAY
interval_of: CAST(ROW(k, i, n * 1000) AS ROW(months INTEGER, days INTEGER, nanos BIGINT)) + INTERVAL '1' MONTH > INTERVAL '9000' DAY(4) => (to_months(k) + to_days(i) + to_microseconds(n)) + INTERVAL 1 MONTH > INTERVAL 9000 DAY
interval_scaled: CAST(ROW(k, i, n * 1000) AS ROW(months INTEGER, days INTEGER, nanos BIGINT)) * 3 > INTERVAL '9000' DAY(4) => (to_months(k) + to_days(i) + to_microseconds(n)) * 3 > INTERVAL 9000 DAY
exact_micros: coalesce(CAST(ts AS TIMESTAMP(9)), TIMESTAMP '9999-12-31 00:00:00') => coalesce(CAST(CAST(ts AS TIMESTAMP_NS) AS TIMESTAMP), TIMESTAMP '9999-12-31 00:00:00')
subtract: y - x
subtract.dates: d - DATE '2000-01-01'
multiply: x * y
multiply.decimal: m * (1 - m)
divide: n / i => n // i
divide.decimal: m / i
modulo: n % i
negate: -n
abs: abs(i - k)
sign: sign(i - k)
ceil: ceil(y)
floor: floor(m)
round: round(y, 1)
round.decimal: round(m, 1)
truncate: trunc(y)
significant_digits: to_numeric(y) > 500 => CAST(y AS DECIMAL(18, 12)) > 500
div: div(n, i) => n // i
power: power(y, x)
sqrt: sqrt(y)
cbrt: cbrt(y)
exp: exp(x)
ln: ln(y)
log: log(3, y)
log2: log2(y)
log10: log10(y)
pi: x * pi()
degrees: degrees(x)
radians: radians(y)
sin: sin(x)
cos: cos(x)
tan: tan(x)
cot: cot(y)
asin: asin(x)
acos: acos(x)
atan: atan(y)
atan2: atan2(x, y)
sinh: sinh(x)
cosh: cosh(x)
tanh: tanh(x)
isnan: isnan(x)
isinf: isinf(x)
isfinite: isfinite(x)
width_bucket: width_bucket(y, 0, 1024, 16) => CAST(floor(y / 64) AS INTEGER) + 1
random: random() < 1
bitand: bitand(i, k) => i & k
bitor: bitor(i, k) => i | k
bitxor: bitxor(i, k) => xor(i, k)
bitnot: bitnot(i) => ~i
shiftleft: n << 3
shiftright: n >> 3
to_char.number: to_char(m, 'FM9999990.00') => CAST(m AS VARCHAR)
concat: s || w
concat.function: concat(s, '-', o)
concat_ws: concat_ws(',', s, w, digits)
char_length: length(w)
octet_length: octet_length(w) => strlen(w)
lower: lower(w)
upper: upper(w)
initcap: initcap(w) => none
substring: substring(w, 3, 9)
left: left(w, 7)
right: right(w, 7)
trim: trim(w)
ltrim: ltrim(s, '/')
rtrim: rtrim(s, '0123456789')
lpad: lpad(digits, 12, '0')
rpad: rpad(digits, 12, '.')
position: position('time' IN w)
contains: contains(w, 'time')
starts_with: starts_with(s, '/shop')
ends_with: ends_with(s, '99')
replace: replace(w, 'e', 'EE')
translate: translate(s, '/0', '_o')
overlay: overlay(w PLACING 'xyz' FROM 3 FOR 2) => substring(w, 1, 2) || 'xyz' || substring(w, 5)
repeat: repeat(digits, 3)
reverse: reverse(s)
split_part: split_part(s, '/', 3)
ascii: ascii(w)
chr: chr(i + 32)
md5: md5(s)
sha1: sha1(s)
sha256: sha256(s)
sha512: sha512(s) => none
soundex: soundex(s) => none
difference: difference(s, w) => none
like: w LIKE '%time%out%'
like.varying: s LIKE '%' || CAST(i % 10 AS VARCHAR)
ilike: w ILIKE '%TIME%'
similar: s SIMILAR TO '/(shop|api)/%[05]' => s SIMILAR TO '/(shop|api)/.*[05]'
regexp_like: regexp_like(s, '^/[a-z]+/(cart|item)/[0-9]*7$') => regexp_matches(s, '^/[a-z]+/(cart|item)/[0-9]*7$')
regexp_count: regexp_count(w, 'e[a-z]') => len(regexp_extract_all(w, 'e[a-z]'))
regexp_match: (regexp_match(s, '/([a-z]+)/([0-9]+)'))[2] => regexp_extract(s, '/([a-z]+)/([0-9]+)', 2)
regexp_matches: regexp_matches(w, 'time(out|d) [a-r]')
regexp_extract: regexp_extract(s, '/([a-z]+)/[0-9]', 1)
regexp_substr: regexp_substr(s, '[0-9]+') => regexp_extract(s, '[0-9]+')
regexp_replace: regexp_replace(s, '/[0-9]+$', '')
regexp_replace.all: regexp_replace(w, '([aeiou]) ', '\1_', 'g')
extract.year: extract(year FROM ts)
extract.month: month(d)
extract.hour: hour(ts)
extract.week: extract(week FROM d)
extract.dow: extract(dow FROM d)
extract.doy: dayofyear(d)
extract.epoch: extract(epoch FROM ts)
dayname: dayname(d)
monthname: monthname(d)
date_trunc.hour: date_trunc('hour', ts)
date_trunc.month: date_trunc('month', ts)
date_bin: date_bin(INTERVAL '15' MINUTE, ts, TIMESTAMP '2000-01-03 00:00:00') => time_bucket(INTERVAL '15' MINUTE, ts)
time_bucket: time_bucket(INTERVAL '15' MINUTE, ts)
last_day: last_day(d)
dateadd: dateadd(day, i, ts) => ts + to_days(i)
timestampadd: timestampadd(month, i, ts) => ts + to_months(i)
date_diff: date_diff('month', d, ts)
timestampdiff: timestampdiff(hour, TIMESTAMP '2000-01-01 00:00:00', ts) => date_sub('hour', TIMESTAMP '2000-01-01 00:00:00', ts)
timezone: (ts AT TIME ZONE 'Europe/Paris') AT TIME ZONE 'Asia/Tokyo'
age: age(ts, TIMESTAMP '2000-01-01 00:00:00') IS NULL
age_months: extract(month FROM age(ts, TIMESTAMP '2000-01-01 00:00:00'))
age_time: extract(hour FROM age(ts, TIMESTAMP '2000-01-01 00:00:00'))
age_epoch: extract(epoch FROM age(ts, TIMESTAMP '2000-01-01 00:00:00'))
age_length: age(ts, TIMESTAMP '2000-01-01 00:00:00') > INTERVAL '8000 days'
month_count: extract(month FROM i * INTERVAL '1' MONTH)
make_date: make_date(1500 + i, 1 + k % 12, 1 + i % 28)
make_time: CAST(make_time(i % 24, k % 60, i % 60) AS VARCHAR)
make_timestamp: make_timestamp(2000 + i % 50, 1 + k % 12, 1 + i % 28, i % 24, k % 60, i % 60)
make_timestamptz: CAST(make_timestamptz(2000 + i % 50, 1 + k % 12, 1 + i % 28, i % 24, k % 60, i % 60) AS TIMESTAMP)
to_char: to_char(ts, 'DD/MM/YYYY HH24:MI') => strftime(ts, '%d/%m/%Y %H:%M')
to_date: to_date(written_day, 'YYYY-MM-DD') => CAST(strptime(written_day, '%Y-%m-%d') AS DATE)
to_timestamp: CAST(to_timestamp(written_moment, 'YYYY-MM-DD HH24:MI:SS') AS TIMESTAMP) => strptime(written_moment, '%Y-%m-%d %H:%M:%S')
json_extract: CAST(json_extract(j, '$.client.version') AS VARCHAR)
json_extract_string: j ->> 'plan'
json_extract_path: CAST(json_extract_path(j, 'client', 'version') AS VARCHAR) => CAST(json_extract(j, '$.client.version') AS VARCHAR)
json_extract_path_text: json_extract_path_text(j, 'client', 'version') => json_extract_string(j, '$.client.version')
json_value: json_value(j, '$.plan') => json_extract_string(j, '$.plan')
json_query: json_query(j, '$.client') => CAST(json_extract(j, '$.client') AS VARCHAR)
json_exists: json_exists(j, '$.client.version')
is_json: j IS JSON => json_valid(j)
json_type: json_type(j)
json_typeof: json_typeof(j) => lower(json_type(j))
json_length: json_length(j) => len(json_keys(j))
json_array_length: json_array_length(j -> 'tags')
json_keys: json_keys(j) IS NULL
json_object: json_object('a' VALUE i) => CAST(json_object('a', i) AS VARCHAR)
json_array: CAST(json_array(i, s) AS VARCHAR)
to_json: CAST(to_json(s) AS VARCHAR)
array: (ARRAY[s, w])[2]
map: cardinality(MAP[i, s]) => cardinality(MAP([i], [s]))
row: ROW(i, k) IS DISTINCT FROM ROW(k, o)
key_word: (SELECT count(*) FROM t l JOIN t r ON l.s = r.s WHERE r.i < 50)
key_order: EXISTS (SELECT 1 FROM t r WHERE r.id < 10 AND r.y < t.y)
key_order_descending: EXISTS (SELECT 1 FROM t r WHERE r.id < 10 AND r.y > t.y)
item: (ARRAY[i, k, o])[1 + i % 3]
field: (CAST(ROW(i, s) AS ROW(a INTEGER, b VARCHAR))).b => (struct_pack(a := i, b := s)).b
cardinality: cardinality(string_to_array(w, ' ')) => len(string_to_array(w, ' '))
array_concat: cardinality(ARRAY[i, k] || ARRAY[o]) => len(ARRAY[i, k] || ARRAY[o])
array_length: array_length(ARRAY[i, k], 1)
array_position: array_position(ARRAY[i, k, o], 500)
array_contains: array_contains(ARRAY[i, k], 500)
array_has_all: ARRAY[i, k, 7] @> ARRAY[7, k]
array_has_any: ARRAY[i, k] && ARRAY[1, 2, 3]
array_distinct: cardinality(array_distinct(ARRAY[i % 3, k % 3, 1])) => len(array_distinct(ARRAY[i % 3, k % 3, 1]))
array_to_string: array_to_string(ARRAY[s, digits], ',')
string_to_array: (string_to_array(s, '/'))[3]
generate_series: cardinality(generate_series(1, 1 + i % 5)) => len(generate_series(1, 1 + i % 5))
map_keys: (map_keys(MAP[s, i]))[1] => (map_keys(MAP([s], [i])))[1]
map_values: (map_values(MAP[s, i]))[1] => (map_values(MAP([s], [i])))[1]
