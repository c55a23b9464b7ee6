"""The rarer types, encodings and notes of Parquet, as pandas, pyarrow and DuckDB write them."""

import datetime
import decimal
import json
import os
import subprocess
import uuid
from pathlib import Path

import duckdb
import lasio
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

COMMAND = Path(__file__).parents[4] / "scripts" / "softcluster"
ROWS = 300
STEPS = np.arange(ROWS)
X = (STEPS % 2 * 9 + STEPS % 5 / 4).astype(np.float16)
GAPS = STEPS % 7 == 0
KEYS = [uuid.UUID(int=(row + 1) * 7**42) for row in range(ROWS)]
TIMES = [datetime.time(row % 24, row % 60, 1, 1000 * row) for row in range(ROWS)]
CENTS = [decimal.Decimal(row - 99) / 100 for row in range(ROWS)]
RARE = pa.table(
    {
        "key": pa.array([key.bytes for key in KEYS], pa.uuid()),
        "time": pa.array(TIMES, pa.time64("us"), mask=GAPS),
        "early": pa.array(TIMES, pa.time32("ms")),
        "truth": pa.array(STEPS % 3 == 0, mask=GAPS),
        "tiny": pa.array(STEPS % 200 - 100, pa.int8()),
        "huge": pa.array([2**64 - 1 - row for row in range(ROWS)], pa.uint64()),
        "price": pa.array(CENTS, pa.decimal128(30, 2)),
        "paris": pa.array(STEPS * (10**15 + 1), pa.timestamp("ns", "Europe/Paris")),
        "last": pa.array([datetime.datetime(9999, 12, 31)] * ROWS, pa.timestamp("ms")),
        "wait": pa.array(STEPS, pa.duration("s")),
        "nothing": pa.nulls(ROWS),
    }
)
TABLE = RARE.append_column("x", pa.array(X))


def fit(folder, options, name="in.parquet"):
    words = [COMMAND, "fit", name, "--overwrite", "--output", "out", *options.split()]
    return subprocess.run(words, cwd=folder, capture_output=True, text=True)


def summary(folder, options, name="in.parquet"):
    run = fit(folder, "--init-rows 1,2 --max-iter 0 " + options, name)
    assert run.returncode == 0, run.stderr
    return json.loads((folder / "out/summary.json").read_text())


@pytest.mark.parametrize(
    ("writing", "engine"),
    [
        ({"data_page_size": 99, "row_group_size": 170}, ""),
        ({"data_page_version": "2.0", "use_dictionary": False}, "--master local[2]"),
        (
            {
                "use_dictionary": False,
                "column_encoding": {
                    "x": "BYTE_STREAM_SPLIT",
                    "paris": "DELTA_BINARY_PACKED",
                    "tiny": "DELTA_BINARY_PACKED",
                    "key": "DELTA_BYTE_ARRAY",
                },
            },
            "",
        ),
    ],
)
def test_a_carried_column_keeps_its_type_and_values(writing, engine, tmp_path):
    pq.write_table(TABLE, tmp_path / "in.parquet", **writing)
    assert summary(tmp_path, f"--id key --columns x {engine}")["prototypes"] == [[0], [9.25]]
    folder = tmp_path / "out/memberships.parquet"
    assert pq.read_table(folder).select(RARE.column_names) == RARE
    by_polars = pl.read_parquet(folder / "*.parquet").select(RARE.column_names)
    assert by_polars.equals(pl.DataFrame(RARE))


def test_numbers_of_any_type_are_variables_and_times_are_not(tmp_path):
    pq.write_table(TABLE, tmp_path / "in.parquet")
    result = summary(tmp_path, "--missing partial --output-format csv")
    assert result["variables"] == ["truth", "tiny", "huge", "price", "x"]
    assert result["prototypes"][1] == pytest.approx([0, -99, 2.0**64, -0.98, 9.25])
    cells = pd.read_csv(tmp_path / "out/memberships.csv").iloc[1]
    assert (cells["key"], cells["time"]) == (str(KEYS[1]), "01:01:01.001")
    assert cells["paris"] == "1970-01-12T13:46:40.000000001Z"


def test_duckdbs_own_types_come_back_to_it(tmp_path):
    query = f"""select uuid() id, i % 2 * 9.5 x, interval (i) day + interval 1 month span,
        time '24:00:00' midnight, 'n' || i "name", i::double y from range({ROWS}) rows(i)"""
    duckdb.sql(f"copy ({query}) to '{tmp_path}/in.parquet' (parquet_version v2)")
    assert summary(tmp_path, "--id id")["prototypes"] == [[0, 0], [9.5, 1]]
    carried = "select typeof(id), id, span::text, midnight::text, name from '{}'"
    result = duckdb.sql(carried.format(tmp_path / "out/memberships.parquet/*.parquet"))
    assert result.fetchall() == duckdb.sql(carried.format(tmp_path / "in.parquet")).fetchall()


def test_beside_nested_columns_spark_reads_them_all(tmp_path):
    table = TABLE.append_column("tags", pa.array([["a", str(row)] for row in range(ROWS)]))
    pq.write_table(table, tmp_path / "in.parquet")
    assert summary(tmp_path, "--id key --columns x")["prototypes"] == [[0], [9.25]]
    result = pq.read_table(tmp_path / "out/memberships.parquet")
    assert result["key"].to_pylist() == [str(key) for key in KEYS]
    assert result["early"][1].as_py() == "01:01:01.001"
    for name in ("tags", "truth", "price"):
        assert result[name].to_pylist() == table[name].to_pylist()


def test_spark_3_takes_half_floats_that_its_library_does_not_know(tmp_path):
    pq.write_table(TABLE, tmp_path / "in.parquet")
    home = Path(os.environ["SOFTCLUSTER_SPARK_3"])
    submit = [home / "bin/spark-submit", "--master", "local[1]", "--conf", "spark.ui.enabled=false"]
    job = "fit in.parquet --id key --columns x --init-rows 1,2 --max-iter 0 --output out"
    subprocess.run(
        [*submit, COMMAND.parents[1] / "target/softcluster.jar", *job.split()],
        cwd=tmp_path,
        env={**os.environ, "SPARK_HOME": str(home), "SPARK_LOCAL_IP": "127.0.0.1"},
        check=True,
    )
    assert json.loads((tmp_path / "out/summary.json").read_text())["prototypes"] == [[0], [9.25]]
    assert pq.read_table(tmp_path / "out/memberships.parquet")["key"].equals(TABLE["key"])


def test_lists_of_half_floats_are_variables(tmp_path):
    vectors = pa.FixedSizeListArray.from_arrays(np.repeat(X, 2), 2)
    pq.write_table(pa.table({"v": vectors}), tmp_path / "in.parquet")
    assert summary(tmp_path, "")["prototypes"] == [[0, 0], [9.25, 9.25]]
    run = fit(tmp_path, "--option mergeSchema=false")
    assert (run.returncode, "floats of 32 bits" in run.stderr) == (3, True)


def test_a_carried_list_does_not_lose_the_rare_columns(tmp_path):
    table = TABLE.append_column("v", pa.array([[1.5] * (row % 3) for row in range(ROWS)]))
    pq.write_table(table, tmp_path / "in.parquet")
    summary(tmp_path, "--columns x")
    result = pq.read_table(tmp_path / "out/memberships.parquet")
    assert result["key"].to_pylist() == [str(key) for key in KEYS]
    for name in ("v", "last", "huge", "tiny"):
        assert result[name].to_pylist() == table[name].to_pylist()


def test_a_named_index_is_a_variable_only_when_it_is_named(tmp_path):
    frame = pd.DataFrame({"x": X.astype(float), "customer": STEPS * STEPS})
    frame["month"] = pd.period_range("2020-01", periods=ROWS, freq="M")
    frame.set_index("customer").to_parquet(tmp_path / "in.parquet")
    assert summary(tmp_path, "")["variables"] == ["x"]
    assert summary(tmp_path, "--columns x,customer")["variables"] == ["x", "customer"]


@pytest.mark.parametrize("more", [{}, {"tags": [["a"]] * ROWS}], ids=["ours", "Spark's"])
def test_a_page_that_fails_its_checksum_is_refused(more, tmp_path):
    file = tmp_path / "in.parquet"
    table = pa.table({"x": np.sqrt(STEPS), **more})
    pq.write_table(table, file, compression="none", use_dictionary=False, write_page_checksum=True)
    stored = file.read_bytes()
    file.write_bytes(stored[:500] + bytes(400) + stored[900:])
    run = fit(tmp_path, "-k 2")
    assert (run.returncode, "a page is damaged" in run.stderr) == (3, True)

    file.write_bytes(stored[: len(stored) // 2])
    run = fit(tmp_path, "-k 2 --option mergeSchema=false")
    assert (run.returncode, "cut short" in run.stderr) == (3, True)


def test_the_advice_for_brotli_works(tmp_path, monkeypatch):
    pq.write_table(pa.table({"x": np.sqrt(STEPS)}), tmp_path / "in.parquet", compression="brotli")
    run = fit(tmp_path, "-k 2")
    assert (run.returncode, "BROTLI" in run.stderr) == (3, True)
    monkeypatch.chdir(tmp_path)
    exec(run.stderr.partition("as in ")[2], {"pandas": pd})
    assert summary(tmp_path, "", "out.parquet")["rows"] == ROWS


def test_the_advice_for_a_well_log_works(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    log = lasio.LASFile()
    log.append_curve("DEPT", STEPS / 2, unit="m")
    log.append_curve("GR", X.astype(float), unit="GAPI")
    log.write("in.las")
    run = fit(tmp_path, "-k 2", "in.las")
    assert (run.returncode, "LAS format" in run.stderr) == (3, True)
    exec(run.stderr.partition("lasio: ")[2], {"lasio": lasio})
    assert summary(tmp_path, "--id DEPT", "out.csv")["prototypes"] == [[0], [9.25]]


def test_two_arrays_in_one_file_are_named(tmp_path):
    with (tmp_path / "in.npy").open("wb") as file:
        np.save(file, X)
        np.save(file, X)
    run = fit(tmp_path, "-k 2", "in.npy")
    assert (run.returncode, "several arrays" in run.stderr) == (3, True)
