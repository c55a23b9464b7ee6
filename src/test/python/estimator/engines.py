"""Runs exported SQL on a table in DuckDB, SQLite or PostgreSQL."""

import csv
import io
import json
import os
import shutil
import sqlite3
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import duckdb

TABLE = 'my "rows"'
Rows = Sequence[Sequence[Any]]
# Takes the table's column names, its rows and the query. Gives the result's names and rows.
Engine = Callable[[Sequence[str], Rows, str], tuple[list[str], Rows]]


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _create(names: Sequence[str], rows: Rows, list_type: str = "DOUBLE PRECISION[]") -> str:
    types = {str: "TEXT", float: "DOUBLE PRECISION", bool: "BOOLEAN", int: "INT", list: list_type}
    columns = [f"{_quoted(name)} {types[type(rows[0][at])]}" for at, name in enumerate(names)]
    return f"CREATE TEMPORARY TABLE {_quoted(TABLE)} ({', '.join(columns)})"


def _query(database: Any, create: str, rows: Rows, query: str) -> tuple[list[str], Rows]:
    with closing(database):
        database.execute(create)
        marks = ", ".join([f"({', '.join('?' * len(rows[0]))})"] * len(rows))
        cells = [cell for row in rows for cell in row]
        database.execute(f"INSERT INTO {_quoted(TABLE)} VALUES {marks}", cells)
        result = database.execute(query)
        return [column[0] for column in result.description], result.fetchall()


def on_duckdb(names: Sequence[str], rows: Rows, query: str) -> tuple[list[str], Rows]:
    return _query(duckdb.connect(), _create(names, rows), rows, query)


def on_sqlite(names: Sequence[str], rows: Rows, query: str) -> tuple[list[str], Rows]:
    stored = [[json.dumps(c) if isinstance(c, list) else c for c in row] for row in rows]
    return _query(sqlite3.connect(":memory:"), _create(names, rows, "TEXT"), stored, query)


@contextmanager
def postgres() -> Iterator[Engine]:
    """A server of its own, which listens only on a socket in a private folder."""
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=""
    )
    assert found, "Install PostgreSQL, or put its initdb on the PATH."
    programs = Path(found).resolve().parent
    # The server refuses to run as root.
    user = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(program: str, *arguments: str, text: str = "") -> str:
            command = [str(programs / program), *arguments]
            done = subprocess.run(
                command, input=text, capture_output=True, encoding="utf-8", cwd=folder, user=user
            )
            assert done.returncode == 0, done.stderr
            return done.stdout

        def query(names: Sequence[str], rows: Rows, query: str) -> tuple[list[str], Rows]:
            data = io.StringIO()
            csv.writer(data, lineterminator="\n").writerows(
                [f"{{{str(c)[1:-1]}}}" if isinstance(c, list) else c for c in row] for row in rows
            )
            script = (
                f"{_create(names, rows)};\nCOPY {_quoted(TABLE)} FROM STDIN (FORMAT csv);\n"
                f"{data.getvalue()}\\.\nSELECT json_agg(scored) FROM ({query}) AS scored;"
            )
            options = ("-XAtq", "-v", "ON_ERROR_STOP=1", "-h", folder, "-d", "postgres")
            records = json.loads(run("psql", *options, text=script))
            return list(records[0]), [list(record.values()) for record in records]

        run("initdb", "--no-sync", "--encoding=UTF8", "--locale=C", "-D", "data")
        settings = f"-c listen_addresses= -c unix_socket_directories={folder}"
        run("pg_ctl", "-D", "data", "-l", "log", "-o", settings, "--wait", "start")
        try:
            yield query
        finally:
            run("pg_ctl", "-D", "data", "-m", "immediate", "stop")
