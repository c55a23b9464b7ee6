"""Every kind of X gives what the command gives for the same rows."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse

from samples import IRIS, command, frame, path
from softcluster.sklearn import FuzzyCMeans

WHOLE = np.rint(10 * IRIS)
FORMS: dict[str, Callable[[Any], Any]] = {
    "lists": lambda rows: rows.tolist(),
    "Fortran's order": np.asfortranarray,
    "every other row": lambda rows: rows.repeat(2, axis=0)[::2],
    "big-endian": lambda rows: rows.astype(">f8"),
    "half floats": lambda rows: rows.astype(np.float16),
    "long doubles": lambda rows: rows.astype(np.longdouble),
    "bytes": lambda rows: rows.astype(np.uint8),
    "objects": lambda rows: rows.astype(object),
    "sparse columns": sparse.csc_array,
    "sparse, as a dict": sparse.dok_matrix,
    "sparse, with repeated entries": lambda rows: sparse.csr_matrix(
        (np.tile(rows / 2, 2).ravel(), np.arange(1200) % 4, np.arange(151) * 8)
    ),
    "pandas": pd.DataFrame,
    "pandas, sparse": lambda rows: pd.DataFrame(rows).astype(pd.SparseDtype(float, 0)),
    "pandas, nullable": lambda rows: pd.DataFrame(rows, columns=list("abcd")).astype("Int16"),
    "pandas, categories": lambda rows: pd.DataFrame(rows).astype("category"),
    "polars": lambda rows: pl.DataFrame(rows).cast(pl.UInt8),
    "polars, decimals": lambda rows: pl.DataFrame(rows).cast(pl.Decimal(9, 2)),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_of_the_numbers_changes_no_bit(form: str) -> None:
    model = FuzzyCMeans(3).fit(FORMS[form](WHOLE))
    expected = FuzzyCMeans(3).fit(WHOLE)
    np.testing.assert_array_equal(model.cluster_centers_, expected.cluster_centers_)
    np.testing.assert_array_equal(model.predict(FORMS[form](WHOLE)), expected.labels_)


def test_an_array_of_many_parts_has_the_bits_of_the_command(tmp_path: Path) -> None:
    draws = np.random.default_rng(1)
    rows = draws.normal(size=(40_001, 20)) + draws.integers(3, size=(40_001, 1))
    np.save(tmp_path / "rows.npy", rows)
    summary, results = command("fit", tmp_path / "rows.npy", "-k", "3", output=tmp_path / "out")
    model = FuzzyCMeans(3).fit(rows)
    assert model.summary_["run"]["partitions"] == 3
    assert model.summary_["run"]["kernel"] == "vector"
    np.testing.assert_array_equal(model.cluster_centers_, summary["prototypes"])
    np.testing.assert_array_equal(model.labels_, results["cluster"])
    np.testing.assert_array_equal(model.predict_proba(rows), results.filter(like="membership"))


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    ("sample", "keywords"),
    [
        ("wine", {"method": "auto"}),
        ("mixed", {"method": "auto"}),
        ("iris", {"method": "pfcm"}),
        ("iris", {"method": "scad2", "scale": "standard"}),
        ("curves", {"curves": "bspline"}),
    ],
)
def test_a_frame_gives_the_result_of_the_command(
    sample: str, keywords: dict[str, Any], tmp_path: Path
) -> None:
    rows = frame(sample)
    flags = [f"--{name}={value}" for name, value in keywords.items()]
    words = ["-k", "3", "--columns", ",".join(rows.columns), *flags]
    summary, results = command("fit", path(sample), *words, output=tmp_path / "out")
    polars = pl.read_csv(path(sample), columns=list(rows.columns))
    loaded = FuzzyCMeans.load(tmp_path / "out")
    for table in (rows, polars):
        model = FuzzyCMeans(3, **keywords).fit(table)
        for key in ("settings", "variables", "prototypes", "objective", "sizes", "validity"):
            assert model.summary_[key] == summary[key]
        np.testing.assert_array_equal(model.labels_, results["cluster"])
        for name, column in model.predict_all(table).items():
            np.testing.assert_array_equal(column, results[name])
    everything = pd.read_csv(path(sample)).iloc[:, ::-1]
    np.testing.assert_array_equal(loaded.predict(everything), results["cluster"])


def test_the_command_opens_what_is_saved_and_nothing_else_is_replaced(tmp_path: Path) -> None:
    rows = frame("iris")
    model = FuzzyCMeans(3, method="fcm-dfcv").fit(rows)
    FuzzyCMeans(2).fit(rows).save(tmp_path / "model")
    with pytest.raises(ValueError, match="model already exists"):
        model.save(tmp_path / "model")
    model.save(tmp_path / "model", overwrite=True)
    with pytest.raises(ValueError, match="already exists"):
        model.save(tmp_path, overwrite=True)
    words = ("predict", path("iris"), "--model", tmp_path / "model")
    results = command(*words, output=tmp_path / "out")[1]
    np.testing.assert_array_equal(model.predict_proba(rows), results.filter(like="membership"))
    loaded = FuzzyCMeans.load(tmp_path / "model")
    np.testing.assert_array_equal(loaded.feature_weights_, model.summary_["weights"])


def test_a_fit_starts_from_the_files_of_the_command(tmp_path: Path) -> None:
    summary, _ = command("fit", path("iris"), "-k", "4", output=tmp_path / "out")
    for start in (tmp_path / "out", str(tmp_path / "out" / "prototypes.csv")):
        model = FuzzyCMeans(init=start, max_iter=0).fit(frame("iris"))
        np.testing.assert_allclose(model.cluster_centers_, summary["prototypes"])


def test_gaps_are_refused_skipped_or_used() -> None:
    rows = frame("iris").astype("Float64")
    rows.iloc[6, 1] = pd.NA
    with pytest.raises(ValueError, match=r"Row 7.*'sepal_width'.*missing=\"partial\""):
        FuzzyCMeans(3).fit(rows)
    model = FuzzyCMeans(3, missing="skip").fit(rows)
    assert np.flatnonzero(model.labels_ == -1).tolist() == [6]
    assert np.isnan(model.predict_proba(rows)[6]).all()
    assert model.set_params(missing="partial").predict(rows)[6] == model.labels_[0]


@pytest.mark.parametrize(
    "codes",
    [
        np.array([1234567890123456789, 1234567890123456790]),
        np.array(["a", "\u00e9\n\U0001f600"]),
        np.array([True, False]),
    ],
)
def test_categories_stay_apart(codes: Any) -> None:
    cells = codes[np.arange(40) % 2]
    for table in (pd.DataFrame({"a": cells, "b": cells}), pl.DataFrame({"a": cells, "b": cells})):
        model = FuzzyCMeans(2, method="k-modes").fit(table)
        assert len(set(zip(cells, model.labels_, strict=True))) == len(set(model.labels_)) == 2


def test_categories_of_an_array_go_by_position_and_new_ones_are_told() -> None:
    rows = np.column_stack([IRIS, np.arange(150) // 50])
    model = FuzzyCMeans(3, method="k-prototypes", categorical=[-1]).fit(rows)
    assert sorted(model.cluster_centers_[:, -1]) == [0, 1, 2]
    with pytest.warns(UserWarning, match="unseen-category: Column 'features_4'"):
        model.predict([[5, 3, 1, 0.2, 7]])


def test_sparse_rows_stay_sparse_and_top_keeps_the_result_small() -> None:
    # Dense, these rows would take 16 GB.
    groups = np.arange(20_000) % 3
    columns = np.column_stack([groups, 3 + np.arange(20_000) * 4]).ravel()
    entries = (np.tile([3.0, 1.0], 20_000), columns, np.arange(20_001) * 2)
    rows = sparse.csr_array(entries, (20_000, 100_000))
    with pytest.warns(UserWarning, match="constant-column"):
        model = FuzzyCMeans(3, m=1.2, n_init=1, top=2).fit(rows)
    assert len(set(zip(groups, model.labels_, strict=True))) == len(set(model.labels_)) == 3
    memberships = model.predict_proba(rows)
    assert memberships.nnz == 40_000
    np.testing.assert_array_equal(memberships.argmax(axis=1), model.labels_)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (pd.DataFrame({"x": [1, 2, 3], "t": list("abc")}), "'t' holds text.*k-prototypes"),
        (pd.DataFrame({"x": [[1], [2], [3]]}), "'x' holds lists"),
        (pd.DataFrame(np.eye(2), columns=["x", "x"]), "several columns named 'x'"),
        (pl.DataFrame({"x": []}), "at least one row"),
        (np.zeros((3, 2), "datetime64[s]"), "datetime64"),
        (np.ones((2, 100_001)), "100,000"),
        (np.ma.masked_equal(np.eye(3), 1), "has no value"),
    ],
)
def test_what_cannot_be_clustered_is_refused(table: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message):
        FuzzyCMeans(2).fit(table)
