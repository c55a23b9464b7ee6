"""Parquet that other libraries write is read, and what the command writes opens in them."""

import datetime
import json
import subprocess
from collections.abc import Callable
from pathlib import Path

import duckdb
import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

COMMAND = Path(__file__).parents[4] / "scripts" / "softcluster"
ROWS = 3000
LAST = datetime.datetime(9999, 12, 31, tzinfo=datetime.UTC)
VECTORS = np.random.default_rng(1).standard_normal((ROWS, 5), dtype=np.float32)
TABLE = pa.table(
    {
        "id": np.arange(ROWS) + 10**18,
        "x": np.arange(ROWS) % 2 * 9.0,
        "v": pa.FixedSizeListArray.from_arrays(VECTORS.ravel(), 5),
        "name": [None if row % 7 == 0 else f"n\u00e9 {row % 40}" for row in range(ROWS)],
        "day": [datetime.date(1, 1, 1) + datetime.timedelta(row) for row in range(ROWS)],
        "instant": pa.array([LAST] * ROWS, pa.timestamp("us", "UTC")),
        "clock": pa.array(np.arange(ROWS) * 10**9, pa.timestamp("ns")),
    }
)
CARRIED = ["id", "name", "day", "instant", "clock"]
WRITERS: dict[str, Callable[[Path], object]] = {
    "pyarrow": lambda path: pq.write_table(TABLE, path, data_page_size=999, row_group_size=1111),
    "pyarrow, second version": lambda path: pq.write_table(TABLE, path, data_page_version="2.0"),
    "polars": lambda path: pl.DataFrame(TABLE).write_parquet(path),
    "duckdb": lambda path: duckdb.from_arrow(TABLE).write_parquet(str(path)),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_cells_go_through_unchanged(writer: str, tmp_path: Path) -> None:
    WRITERS[writer](tmp_path / "in.parquet")
    options = "--id id --columns x,v --init-rows 1,2 --max-iter 0 --output out"
    subprocess.run([COMMAND, "fit", "in.parquet", *options.split()], cwd=tmp_path, check=True)
    assert json.loads((tmp_path / "out/summary.json").read_text())["run"]["engine"] == "local"

    rows = np.column_stack([TABLE["x"], VECTORS])
    costs = ((rows[:, None] - rows[:2]) ** 2).sum(axis=2)
    folder = tmp_path / "out/memberships.parquet"
    for result in (
        pq.read_table(folder),
        pl.read_parquet(folder / "*.parquet").to_arrow(),
        duckdb.read_parquet(str(folder / "*.parquet")).to_arrow_table(),
    ):
        assert result.select(CARRIED).cast(TABLE.select(CARRIED).schema) == TABLE.select(CARRIED)
        assert result.schema.field("cluster").type == pa.int32()
        np.testing.assert_allclose(result["membership_0"], costs[:, 1] / costs.sum(axis=1))
