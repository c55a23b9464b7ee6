"""Costs, drift, names, updates and comparisons."""

import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from softcluster.sklearn import FuzzyCMeans

ROWS = np.array([[0.0], [2], [100], [102]])


def fitted() -> FuzzyCMeans:
    return FuzzyCMeans(method="kmeans").fit(ROWS)


def test_costs_and_drift_are_those_worked_out_by_hand() -> None:
    costs = fitted().predict_cost([[1.0], [104]])
    assert {name: list(column) for name, column in costs.items()} == {
        "cost": [0, 9],
        "cost_percentile": [0, 100],
    }
    drift = fitted().drift([[1.0], [104]], sample_weight=[2, 1])
    assert (drift["costRatio"], drift["beyond"]) == pytest.approx((3, 1 / 3))


def test_names_last_through_a_pickle_and_a_matched_fit(tmp_path: Path) -> None:
    model = fitted()
    pickle.loads(pickle.dumps(model.with_names(["low", "high"]))).save(tmp_path / "named")
    assert model.cluster_names_ is None
    later = FuzzyCMeans(match_model=tmp_path / "named").fit([[500], [502], [0.5], [1.5]])
    assert later.cluster_names_ == ["low", "new"]
    assert [match["previous"] for match in later.summary_["matching"]] == [0, None]
    with pytest.raises(TypeError, match="must be a list"):
        model.with_names("ab")


@pytest.mark.filterwarnings("ignore:The model has seen the batch")
def test_partial_fit_counts_each_batch_once() -> None:
    model = FuzzyCMeans(method="kmeans").partial_fit(ROWS, batch=0).partial_fit(ROWS + 1, batch=0)
    for _ in range(2):
        model.partial_fit([[4.0]], sample_weight=[2], decay=0.5, batch=1)
        np.testing.assert_allclose(model.cluster_centers_, [[3], [101]])
    assert list(model.labels_) == [0]
    with pytest.raises(ValueError, match="decay must be a number from 0 to 1"):
        model.partial_fit(ROWS, decay=2)
    with pytest.raises(ValueError, match="medoids as it is set up cannot be updated"):
        FuzzyCMeans(method="medoids").partial_fit(ROWS)


def test_two_results_are_compared_by_their_ids() -> None:
    model = fitted()
    comparison = model.compare(model, {"a": 0, "b": 0, "c": 1}, pd.Series({"b": 1, "a": 0, "d": 0}))
    assert comparison.moves == [(0, 0, 1), (0, 1, 1), (1, None, 1), (None, 0, 1)]
    assert "1 of 2 rows changed cluster" in comparison.report
    with pytest.raises(ValueError, match="'a' stands more than once in the later result"):
        model.compare(model, {"a": 0}, pd.Series([0, 1], index=["a", "a"]))
