// Polars and ClickHouse for the benchmarks.
//
//   copy SOURCE TARGET COMPRESSION      Polars writes an Arrow file anew.
//   polars TABLE FILE THREADS           Each answers queries that count, one a line, from the file
//   clickhouse TABLE FILE THREADS FORMAT  and prints the count and the nanoseconds that it took.
'use strict';
const readline = require('node:readline');

function copy(source, target, compression) {
  require('nodejs-polars').scanIPC(source).collectSync().writeIPC(target, { compression });
}

function polars(table, file, threads) {
  process.env.POLARS_MAX_THREADS = threads;
  const pl = require('nodejs-polars');
  serve((sql) => pl.SQLContext({ [table]: pl.scanIPC(file) }).execute(sql).collectSync().row(0)[0]);
}

function clickhouse(table, file, threads, format) {
  const chdb = require('chdb');
  const source = `FROM file('${file.replace(/['\\]/g, '\\$&')}', ${format})`;
  const settings = ` SETTINGS max_threads = ${threads}, session_timezone = 'UTC'`;
  serve((sql) => chdb.query(sql.replace(`FROM ${table}`, () => source) + settings, 'CSV').trim());
}

function serve(count) {
  readline.createInterface({ input: process.stdin }).on('line', (sql) => {
    const start = process.hrtime.bigint();
    const answer = count(sql);
    console.log(`${answer} ${process.hrtime.bigint() - start}`);
  });
}

({ copy, polars, clickhouse })[process.argv[2]](...process.argv.slice(3));
