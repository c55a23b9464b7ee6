"""Exported SQL and Python give what predict gives. ExportTest runs the SQL on Spark."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd
import pytest

from engines import TABLE, Engine, on_duckdb, on_sqlite, postgres
from samples import IRIS
from softcluster.sklearn import FuzzyCMeans

ODD = "a\"b'c`d\\e é\n--;%s ${x}"
SOME = IRIS[::5]
NUMBERS = pd.DataFrame(SOME, columns=["x_0", ODD, "cluster size", "T"])
MIXED = NUMBERS.iloc[:, :2].assign(
    kind=[[ODD, "Plain", "x", None][int(width * 1.5)] for width in SOME[:, 3]],
    large=SOME[:, 2] > 4,
    code=np.round(SOME[:, 2]),
)
ANSWERS = NUMBERS.assign(T=np.where(SOME[:, 3] > 1, "high", "low"))
INTERVALS = pd.DataFrame(
    {"a_min": SOME[:, 1], "a_max": SOME[:, 0] + 1, "b_min": SOME[:, 3], "b_max": SOME[:, 2]}
)
TRIANGLES = pd.DataFrame({"a_center": SOME[:, 2], "a_left": SOME[:, 3], "a_right": SOME[:, 1]})
GAPS = {"missing": "partial", "min_variance": 0.01}
CASES: dict[str, tuple[Any, dict[str, Any]]] = {
    "crisp": (NUMBERS, {"m": 1.05}),
    "noise": (NUMBERS, {"noise": True, "scale": "range", "missing": "partial", "na": [3.0]}),
    "hard": (NUMBERS, {"method": "wkm", "noise": True}),
    "entropy": (NUMBERS, {"method": "entropy", "scale": "standard"}),
    "weights": (NUMBERS, {"method": "fcm-dfcv", "missing": "partial"}),
    "dropped": (NUMBERS, {"method": "frfcm"}),
    "medoids": (NUMBERS, {"method": "medoids", "m": 4}),
    "matrices": (NUMBERS, {"method": "gk"}),
    "densities": (NUMBERS, {"method": "gath-geva"}),
    "mixture": (NUMBERS, {"method": "auto"}),
    "trimmed": (NUMBERS, {"method": "tclust", "covariance": "diagonal"}),
    "bounded": (NUMBERS, {"max_size": 10}),
    "bounded with noise": (NUMBERS, {"min_size": 8, "max_size": 10, "noise_factor": 3}),
    "bounded densities": (NUMBERS, {"method": "gath-geva", "max_size": 10}),
    "profiles": (NUMBERS, {"scale": "rows", "missing": "partial"}),
    "array": (np.tile(SOME, 26) + np.arange(104), {"method": "auto"}),
    "answers": (ANSWERS, {"ordinal": "T=low<high"}),
    "logarithms": (NUMBERS - 3, {"log": ["x_0", "T"]}),
    "linked": (NUMBERS, {"method": "linkage", "scale": "standard"}),
    "linked with gaps": (NUMBERS, {"method": "linkage", "missing": "partial"}),
    "marginals": (NUMBERS, {**GAPS, "method": "gaussian-mixture"}),
    "marginals along axes": (NUMBERS, {**GAPS, "method": "tclust", "covariance": "diagonal"}),
    "mixed": (MIXED, {"method": "k-prototypes", "categorical": "code", "missing": "partial"}),
    "mixed mixture": (MIXED, {**GAPS, "method": "mixed-mixture", "categorical": "code"}),
    "ignored": (MIXED.iloc[:, :3], {"ignore": ["kind"]}),
    "modes": (MIXED.iloc[:, 2:], {"method": "k-modes", "rule": "hard"}),
    "shares": (MIXED.iloc[:, 2:4], {"method": "auto"}),
    "intervals": (INTERVALS, {"method": "auto"}),
    "interval matrices": (INTERVALS, {"method": "ifcm-gk"}),
    "triangles": (TRIANGLES, {"method": "auto", "missing": "partial"}),
}


@dataclass(frozen=True)
class Case:
    model: FuzzyCMeans
    X: Any
    clusters: Any
    memberships: Any


def with_odd_rows(X: Any, model: FuzzyCMeans) -> Any:
    """Adds rows that are far away, have gaps or other categories, and lie on the prototypes."""
    if isinstance(X, np.ndarray):
        return np.vstack([X[:9], -X[:1], 0 * X[:1], model.cluster_centers_])
    numbers, texts = (
        list(X.select_dtypes("float")),
        list(X.select_dtypes(exclude=["float", "bool"])),
    )
    odd = X.iloc[[1] * 7].reset_index(drop=True)
    odd.loc[0, numbers] *= 1e6
    odd.loc[1, numbers[:1]] = np.nan
    odd.loc[2, numbers] = np.nan
    if "kind" in texts:
        odd.loc[3:5, "kind"] = ["unseen", " plain ", None]
    if list(X) == list(NUMBERS) and not texts:
        odd.loc[3] = 0.1
        odd.loc[4:6] = model.cluster_centers_
    return pd.concat([X, odd], ignore_index=True)


@pytest.fixture(scope="module", params=CASES)
def case(request: pytest.FixtureRequest) -> Case:
    X, keywords = CASES[request.param]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        model = FuzzyCMeans(3, **{"missing": "skip", **keywords}).fit(X)
        rows = with_odd_rows(X, model)
        named = model.with_names([ODD, "b", "c"])
        return Case(named, rows, model.predict(rows), model.predict_proba(rows))


@pytest.fixture(scope="module")
def engines() -> Iterator[dict[str, Engine]]:
    with postgres() as on_postgres:
        yield {"duckdb": on_duckdb, "sqlite": on_sqlite, "postgres": on_postgres}


@pytest.mark.parametrize("dialect", ["duckdb", "sqlite", "postgres"])
def test_sql(case: Case, engines: dict[str, Engine], dialect: str) -> None:
    table = pd.DataFrame({"features": case.X.tolist()}) if hasattr(case.X, "tolist") else case.X
    table = table.assign(id=range(len(table))).astype(object)
    rows = table.where(table.notna(), None).to_numpy().tolist()

    names, scored = engines[dialect](list(table), rows, case.model.export_sql(TABLE, dialect))

    result = pd.DataFrame(scored, columns=names).sort_values("id")
    memberships = [f"membership_{cluster}" for cluster in range(3)]
    noise = ["membership_noise"] if case.model.noise or case.model.noise_factor else []
    assert names == [*table, "cluster", "cluster_name", *memberships, *noise]
    np.testing.assert_allclose(result[memberships].astype(float), case.memberships, 0, 1e-9)
    np.testing.assert_array_equal(result["cluster"].astype(float).fillna(-1), case.clusters)
    assert set(result["cluster_name"][result["cluster"] == 0]) == {ODD}
    totals = result[memberships + noise].astype(float).dropna().sum(axis=1)
    np.testing.assert_allclose(totals, 1)


def test_python(case: Case) -> None:
    module = ModuleType("scorer")
    exec(case.model.export_python(), module.__dict__)
    is_frame = isinstance(case.X, pd.DataFrame)
    for X in (case.X, case.X[module.COLUMNS].to_numpy() if is_frame else case.X.tolist()):
        np.testing.assert_allclose(module.predict_proba(X), case.memberships, 0, 1e-9)
        np.testing.assert_array_equal(module.predict(X), case.clusters)
    assert module.NAMES[0] == ODD
