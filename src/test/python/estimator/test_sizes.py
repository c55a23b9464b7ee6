"""Bounded sizes against a linear program, and a model for each group."""

import os
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.optimize import linprog

from samples import frame
from softcluster.sklearn import FuzzyCMeans

pytestmark = pytest.mark.filterwarnings("ignore:dominant-column")


def least_cost(costs: Any, weights: Any, least: float, most: float) -> float:
    """The cost of the best assignment within the bounds, where rows may be split."""
    rows, k = costs.shape
    sizes = sparse.kron(weights[None], sparse.eye(k))
    program = linprog(
        (weights[:, None] * costs / costs.mean()).ravel(),
        A_ub=sparse.vstack([sizes, -sizes]),
        b_ub=[most] * k + [-least] * k,
        A_eq=sparse.kron(sparse.eye(rows), np.ones((1, k))),
        b_eq=np.ones(rows),
    )
    return float(program.fun * costs.mean())


def assert_is_even_and_cheap(X: Any, k: int, weights: Any) -> None:
    least, most = 0.95 * weights.sum() / k, 1.05 * weights.sum() / k

    model = FuzzyCMeans(k, min_size=least, max_size=most).fit(X, sample_weight=weights)

    sizes = np.bincount(model.labels_, weights)
    assert least <= sizes.min() <= sizes.max() <= most
    assert (model.predict_proba(X).argmax(axis=1) == model.labels_).all()
    costs = ((X[:, None] - model.cluster_centers_) ** 2).sum(axis=2)
    own = weights @ costs[np.arange(len(X)), model.labels_]
    # The program may split rows. Between whole bounds it splits none that weigh 1, and for other
    # weights its bounds leave room for an average row.
    room = weights.mean()
    whole = (np.ceil(least), np.floor(most))
    bounds = whole if (weights == 1).all() else (least + room, most - room)
    assert own <= 1.01 * least_cost(costs, weights, *bounds)


@pytest.mark.parametrize("is_weighted", [False, True])
def test_territories(is_weighted: bool) -> None:
    draws = np.random.default_rng(1)
    towns = draws.uniform(0, 40, (5, 2))
    X = towns[draws.choice(5, 1500, p=[0.6, 0.2, 0.1, 0.07, 0.03])] + draws.normal(size=(1500, 2))

    assert_is_even_and_cheap(X, 8, draws.exponential(size=1500) if is_weighted else np.ones(1500))


@pytest.mark.parametrize(("name", "k"), [("a3", 50), ("s4", 15), ("unbalance", 8)])
def test_the_reference_sets(name: str, k: int) -> None:
    if "SOFTCLUSTER_REFERENCE" not in os.environ:
        pytest.skip("needs the reference collection, and SOFTCLUSTER_REFERENCE names its folder")
    rows = pd.read_csv(Path(os.environ["SOFTCLUSTER_REFERENCE"], "data", f"{name}.csv"))

    assert_is_even_and_cheap(rows[["x0", "x1"]].to_numpy(), k, np.ones(len(rows)))


@pytest.mark.parametrize("as_array", [False, True])
def test_a_group_is_fitted_as_if_alone(as_array: bool, tmp_path: Path) -> None:
    iris = frame("iris").assign(plot=np.arange(150) % 2)
    X, key = (iris.to_numpy(), 4) if as_array else (iris, "plot")
    alone = FuzzyCMeans(3).fit(frame("iris")[1::2])

    model = FuzzyCMeans(3, group_cols=key).fit(X)
    model.save(tmp_path / "model")

    assert (model.labels_[1::2] == alone.labels_).all()
    assert (model.cluster_centers_[3:] == alone.cluster_centers_).all()
    memberships = FuzzyCMeans.load(tmp_path / "model").predict_proba(X)
    assert (memberships[1::2] == alone.predict_proba(frame("iris")[1::2])).all()
    assert -model.score(X) == pytest.approx(model.inertia_)
    with pytest.warns(UserWarning, match="unseen-group: 75 rows"):
        assert (model.predict(X * 2)[1::2] == -1).all()
