"""The estimator behaves as scikit-learn and its users expect."""

import pickle
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.metrics import adjusted_rand_score
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

from samples import IRIS, IRIS_OBJECTIVE, ROOT, frame
from softcluster.sklearn import FuzzyCMeans

CLASSES = np.arange(150) // 50
NO_CLASSIFIER = "The check takes whatever has predict_proba for a classifier, and reads its tags."
CANNOT_HOLD = dict.fromkeys(
    ["check_estimator_sparse_array", "check_estimator_sparse_matrix"], NO_CLASSIFIER
)


@pytest.mark.filterwarnings("ignore::UserWarning")
@parametrize_with_checks([FuzzyCMeans()], expected_failed_checks=lambda _: CANNOT_HOLD)  # type: ignore[untyped-decorator]
def test_the_estimator_checks(estimator: FuzzyCMeans, check: Callable[[Any], None]) -> None:
    check(estimator)


def test_iris_has_the_known_minimum_and_the_textbook_memberships() -> None:
    model = FuzzyCMeans(3, tol=1e-9).fit(IRIS)
    squares = ((IRIS[:, None] - model.cluster_centers_) ** 2).sum(axis=2)
    memberships = (1 / squares) / (1 / squares).sum(axis=1, keepdims=True)
    assert model.inertia_ == pytest.approx(IRIS_OBJECTIVE, abs=1e-6)
    assert model.score(IRIS) == pytest.approx(-IRIS_OBJECTIVE, abs=1e-6)
    np.testing.assert_allclose(model.transform(IRIS), squares, rtol=1e-10)
    np.testing.assert_allclose(model.predict_proba(IRIS), memberships, rtol=1e-10)
    np.testing.assert_array_equal(model.labels_, memberships.argmax(axis=1))
    assert model.feature_weights_ is None
    assert model.summary_["iterations"] == model.n_iter_


def test_from_one_start_a_weight_counts_as_repeated_rows() -> None:
    weights = np.arange(150) % 3
    weighted = FuzzyCMeans(init=IRIS[::50], tol=1e-10).fit(IRIS, sample_weight=weights)
    repeated = clone(weighted).fit(IRIS.repeat(weights, axis=0))
    np.testing.assert_allclose(weighted.cluster_centers_, repeated.cluster_centers_, rtol=1e-8)
    assert weighted.score(IRIS, sample_weight=weights) == pytest.approx(-repeated.inertia_)


def test_one_cluster_is_the_mean() -> None:
    model = FuzzyCMeans(1).fit(IRIS)
    np.testing.assert_allclose(model.cluster_centers_, [IRIS.mean(axis=0)])
    assert model.inertia_ == pytest.approx(150 * IRIS.var(axis=0).sum())
    with pytest.raises(ValueError, match="larger n_clusters"):
        model.report(IRIS)


def test_a_range_is_searched() -> None:
    rows = np.random.default_rng(1).normal(size=(400, 2)) + 20 * (np.arange(400) % 4)[:, None]
    assert len(FuzzyCMeans((2, 7)).fit(rows).cluster_centers_) == 4


def test_a_grid_search_over_a_pipeline_runs_in_two_processes() -> None:
    pipeline = make_pipeline(StandardScaler(), FuzzyCMeans())
    everything = [(np.arange(150), np.arange(150))]
    grid = {"fuzzycmeans__n_clusters": np.array([2, 3, 8])}
    search = GridSearchCV(pipeline, grid, scoring="adjusted_rand_score", cv=everything, n_jobs=2)
    search.fit(IRIS, CLASSES)
    assert search.best_params_ == {"fuzzycmeans__n_clusters": 3}
    assert search.best_score_ == adjusted_rand_score(CLASSES, search.predict(IRIS))


def test_a_pickle_scores_in_another_python_that_has_no_pyspark(tmp_path: Path) -> None:
    model = FuzzyCMeans(3, method="fcm-dfcv").fit(IRIS)
    program = (
        "import pickle, sys; model, rows = pickle.load(sys.stdin.buffer); "
        "pickle.dump((model.predict_proba(rows), model.summary_), sys.stdout.buffer); "
        "assert 'pyspark' not in sys.modules"
    )
    sent = pickle.dumps((model, IRIS))
    run = subprocess.run([sys.executable, "-c", program], input=sent, capture_output=True)
    assert (run.returncode, run.stderr) == (0, b"")
    memberships, summary = pickle.loads(run.stdout)
    np.testing.assert_array_equal(memberships, model.predict_proba(IRIS))
    assert summary == model.summary_


def test_it_takes_the_calls_of_bertopic() -> None:
    model = FuzzyCMeans(3)
    model.fit(IRIS.astype(np.float32), y=None)
    assert adjusted_rand_score(CLASSES, model.labels_) == pytest.approx(0.729, abs=1e-3)
    np.testing.assert_array_equal(model.predict(IRIS.astype(np.float32)), model.labels_)


def test_another_fit_has_another_summary() -> None:
    model = FuzzyCMeans(3)
    assert [model.set_params(n_clusters=k).fit(IRIS).summary_["k"] for k in (2, 3)] == [2, 3]


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"n_clusters": 2.5}, "n_clusters must be a whole number"),
        ({"n_clusters": 151}, "n_clusters is 151, but the data has 150 rows"),
        ({"n_clusters": (1, 4)}, "range of n_clusters begins at 1"),
        ({"n_clusters": 2, "init": IRIS[:3]}, "n_clusters is 2, but the start has 3"),
        ({"init": "kmeans"}, "init .*kmeans cannot be used"),
        ({"n_init": 0}, "n_init must be a whole number from 1"),
        ({"random_state": "1"}, "random_state must be a whole number, but is '1'"),
        ({"max_iter": True}, "max_iter must be a whole number"),
        ({"m": float("inf")}, "m must be a finite number above 1, but is 'inf'"),
        ({"weight_exponent": 3}, "weight_exponent is not used by fcm"),
        ({"method": "fmc"}, "no method 'fmc'. Did you mean 'fcm'"),
        ({"method": "k-modes", "categorical": [4]}, "categorical has 4, but X has 4 columns"),
    ],
)
def test_an_error_names_the_keyword(keywords: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        FuzzyCMeans(**keywords).fit(IRIS)


def test_a_warning_names_the_keywords_and_points_to_the_caller() -> None:
    with pytest.warns(UserWarning, match="not-converged: .* Raise max_iter or tol") as caught:
        FuzzyCMeans(3, max_iter=1).fit_predict(IRIS)
    assert [warning.filename for warning in caught] == [__file__]


def test_the_report_describes_clusters_by_further_columns() -> None:
    rows = frame("iris")
    page = FuzzyCMeans(3).fit(rows).report(rows.assign(kind=np.array(["<i>", "b", "c"])[CLASSES]))
    assert "&lt;i&gt;" in page
    assert "<i>" not in page
    assert page._repr_html_().startswith("<iframe sandbox")


@pytest.mark.parametrize("page", ["README.md", "docs/guide.md", "docs/scikit-learn.md"])
def test_the_examples_print_what_the_manual_shows(
    page: str, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.chdir(ROOT)
    examples = re.findall(r"```python\n(.*?)```", Path(page).read_text(), re.DOTALL)
    program = "".join(example for example in examples if "FuzzyCMeans" in example)
    exec(program, {})
    shown = re.findall(r"print\(.*\)  # (.*)", program)
    assert shown
    assert capsys.readouterr().out.splitlines() == shown
