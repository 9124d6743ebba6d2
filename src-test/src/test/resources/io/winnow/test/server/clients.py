"""Drives one of Debian's clients against the server. Run as: clients.py CLIENT HOST PORT PASSWORD"""

import datetime
import decimal
import sys
import threading

CLIENT, HOST, PORT, PASSWORD = sys.argv[1:]
LOGIN = dict(host=HOST, port=int(PORT), user="winnow", password=PASSWORD)
COLUMNS = ["id", "name", "price", "day", "seen", "tags", "ok"]
SEEN = datetime.datetime(2024, 2, 29, 12, 30, 0, 250000, datetime.timezone.utc)
FIRST = (1, "thé", decimal.Decimal("2.50"), datetime.date(2024, 2, 29), SEEN, ["a", "b c"], True)
ENDLESS = "SELECT count(*) FROM many a, many b WHERE mod(a.n + b.n, 7) > sqrt(a.n + b.n + 100)"


def same(actual, expected):
    assert actual == expected, f"{actual!r} is not {expected!r}"


def cancelled(run, cancel):
    """The error with which a query ends. Cancels until it does, since it may start late."""
    ended = threading.Event()

    def keep_cancelling():
        while not ended.wait(0.2):
            cancel()

    thread = threading.Thread(target=keep_cancelling)
    thread.start()
    try:
        run()
    except Exception as error:
        return error
    finally:
        ended.set()
        thread.join()
    raise AssertionError("The query was not cancelled.")


def use_psycopg():
    import psycopg
    from psycopg.types import TypeInfo

    with psycopg.connect(dbname="winnow", **LOGIN) as connection:
        listed = "SELECT table_name FROM information_schema.tables WHERE table_schema = %s ORDER BY 1"
        same(connection.execute(listed, ["public"]).fetchall(), [("items",), ("many",)])
        same(TypeInfo.fetch(connection, "numeric").oid, 1700)
        extras = (None, 1.5, 2**40, b"\0\xff", datetime.timedelta(days=-1, seconds=5), datetime.time(1, 2, 3), [1, None])
        for binary in (False, True):
            cursor = connection.cursor(binary=binary)
            # The sixth run is prepared on the server.
            for _ in range(7):
                cursor.execute("SELECT * FROM items WHERE id = ANY (%s) AND day < %s", ([1, 9], datetime.date(2030, 1, 1)))
                same(cursor.fetchall(), [FIRST])
            same([column.name for column in cursor.description], COLUMNS)
            for value in FIRST + extras:
                for mark in ("%b",) if isinstance(value, list) else ("%t", "%b"):
                    same(cursor.execute("SELECT " + mark, [value]).fetchone(), (value,))
        with connection.cursor("named") as cursor:
            cursor.execute("SELECT n FROM many WHERE n >= %s ORDER BY n", [10])
            same(cursor.fetchmany(2), [(10,), (11,)])
        with connection.cursor().copy("COPY (SELECT id, name FROM items ORDER BY 1) TO STDOUT") as copy:
            same(list(copy.rows()), [("1", "thé"), ("2", "jam"), ("3", None)])
        same(cancelled(lambda: connection.execute(ENDLESS), connection.cancel).sqlstate, "57014")
        connection.rollback()
        same(connection.execute("SELECT count(*) FROM items").fetchone(), (3,))


def use_sqlalchemy():
    import sqlalchemy

    engine = sqlalchemy.create_engine(f"postgresql+psycopg2://winnow:{PASSWORD}@{HOST}:{PORT}/winnow")
    inspector = sqlalchemy.inspect(engine)
    assert "public" in inspector.get_schema_names()
    same(sorted(inspector.get_table_names()), ["items", "many"])
    same([inspector.has_table("items"), inspector.has_table("none", "public")], [True, False])
    columns = inspector.get_columns("items", schema="public")
    same([column["name"] for column in columns], COLUMNS)
    same([str(column["type"]) for column in columns[:4]], ["INTEGER", "TEXT", "NUMERIC(9, 2)", "DATE"])
    same([column["nullable"] for column in columns[:2]], [False, True])
    same(inspector.get_pk_constraint("items")["constrained_columns"], [])
    same(inspector.get_table_comment("items"), {"text": None})
    same(inspector.get_view_names() + inspector.get_sequence_names() + inspector.get_enums(), [])
    for kind in ("foreign_keys", "indexes", "unique_constraints", "check_constraints"):
        same(getattr(inspector, "get_" + kind)("items"), [])
    items = sqlalchemy.Table("items", sqlalchemy.MetaData(), autoload_with=engine)
    with engine.connect() as connection:
        same([tuple(row) for row in connection.execute(items.select().where(items.c.seen <= SEEN))], [FIRST])
        streamed = connection.execution_options(stream_results=True)
        same(len(streamed.execute(items.select()).fetchall()), 3)
    with engine.connect() as connection:
        error = cancelled(lambda: connection.execute(sqlalchemy.text(ENDLESS)), connection.connection.cancel)
        same(error.orig.pgcode, "57014")


def use_odbc():
    import pyodbc

    for extra in ("", "UseDeclareFetch=1;Fetch=2", "UseServerSidePrepare=0"):
        connection = pyodbc.connect(
            f"Driver=PostgreSQL Unicode;Server={HOST};Port={PORT};Database=winnow;Uid=winnow;Pwd={PASSWORD};{extra}"
        )
        cursor = connection.cursor()
        same([table.table_name for table in cursor.tables(tableType="TABLE")], ["items", "many"])
        same([column.column_name for column in cursor.columns("items", schema="public")], COLUMNS)
        for lookup in (cursor.primaryKeys, cursor.foreignKeys, cursor.statistics, cursor.rowIdColumns):
            same(lookup("items", schema="public").fetchall(), [])
        same(cursor.procedures(schema="public").fetchall(), [])
        cursor.execute("SELECT id, name, price, day FROM items WHERE name = ? AND price > ? AND day <= ?", "thé", decimal.Decimal("1.5"), FIRST[3])
        same([tuple(row) for row in cursor], [FIRST[:4]])
        same([row.id for row in cursor.execute("SELECT id FROM items ORDER BY id")], [1, 2, 3])
        assert cancelled(lambda: cursor.execute(ENDLESS).fetchall(), cursor.cancel).args[0] in ("57014", "HY008")
        connection.rollback()
        same(connection.execute("SELECT count(*) FROM items").fetchval(), 3)
        connection.close()


def use_asyncpg():
    import asyncio
    import asyncpg

    async def run():
        connection = await asyncpg.connect(database="winnow", **LOGIN)
        same(tuple(await connection.fetchrow("SELECT * FROM items WHERE id = $1 AND seen = $2", 1, SEEN)), FIRST)
        same(await connection.fetchval("SELECT count(*) FROM items WHERE id = ANY ($1::int[])", [1, 2]), 2)
        async with connection.transaction():
            same([row["id"] async for row in connection.cursor("SELECT id FROM items ORDER BY 1", prefetch=2)], [1, 2, 3])
        try:
            await connection.fetch(ENDLESS, timeout=0.3)
            raise AssertionError("The query was not cancelled.")
        except asyncio.TimeoutError:
            await connection.reset()
        same(await connection.fetchval("SELECT 1"), 1)
        await connection.close()

    asyncio.run(run())


globals()["use_" + CLIENT]()
print("passed")
