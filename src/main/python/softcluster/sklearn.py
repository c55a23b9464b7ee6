"""Fuzzy clustering as a scikit-learn estimator. It needs Java, and no Spark."""

import copy
import json
import math
import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

try:
    from scipy import sparse
    from sklearn.base import (
        BaseEstimator,
        ClassNamePrefixFeaturesOutMixin,
        ClusterMixin,
        TransformerMixin,
    )
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError(
        "softcluster.sklearn needs scikit-learn 1.6 or later: pip install -U scikit-learn"
    ) from error

from softcluster._keywords import Keywords
from softcluster._names import cluster_names
from softcluster._report import Comparison, Report
from softcluster._server import Receiver, call
from softcluster._table import VECTORS, Table, is_gap

__all__ = ["FuzzyCMeans"]

# These say how rows are scored, and so may be changed after the fit.
_SCORING_KEYWORDS = ("missing", "per_variable", "top")


@dataclass(frozen=True)
class _Stage:
    """A model and its summary in their saved form, which later releases open too."""

    model: bytes
    summary: bytes
    uid: str
    columns: dict[str, Any]


class FuzzyCMeans(
    ClassNamePrefixFeaturesOutMixin,  # type: ignore[misc]
    TransformerMixin,  # type: ignore[misc]
    ClusterMixin,  # type: ignore[misc]
    Keywords,
    BaseEstimator,  # type: ignore[misc]
):
    """Fuzzy c-means, or with `method` any other of softcluster's methods.

    X may be an array, a sparse matrix, or a frame of pandas or polars. The constructor describes
    each keyword.

    Attributes
    ----------
    cluster_centers_
        The prototypes, in the units of X. A category that is text is NaN; `summary_` names it.
        With `group_cols`, those of one group follow those of another, in the order of `summary_`.
    labels_
        Each row's cluster of the highest membership; -1 for noise, and trimmed or skipped rows.
    inertia_
        The objective.
    n_iter_
        The number of updates.
    feature_weights_
        For each cluster the weight of each variable, or None if the method learns none.
    cluster_names_
        The clusters' names, from `with_names` or `match_model`; None if they have none.
    """

    def fit(self, X: Any, y: Any = None, sample_weight: Any = None) -> "FuzzyCMeans":
        """Clusters the rows of X. `y` is ignored. A row of weight 2 counts as two rows."""
        return self._fit(X, sample_weight)

    def _fit(self, X: Any, sample_weight: Any, **more: Any) -> "FuzzyCMeans":
        table = Table.of(X).weighted(sample_weight)
        if table.rows == 1:
            raise ValueError("X has 1 sample, but a fit needs two or more. Check its shape.")
        labels = np.empty(table.rows, np.int32)
        request = {"job": "fit", "keywords": self._keywords(table), **more}
        answer = call(request, (), table, _into_labels(labels), bool(self.verbose))
        validate_data(self, X, skip_check_array=True)
        self._is_loaded = False
        self._hold(*answer)
        self.labels_ = labels
        return self

    def partial_fit(
        self,
        X: Any,
        y: Any = None,
        sample_weight: Any = None,
        decay: float = 1.0,
        batch: int | str | None = None,
    ) -> "FuzzyCMeans":
        """Folds the rows of X into the model, where all earlier ones count `decay` times.

        The first call is a fit. A `batch` that the model has seen changes nothing. `labels_`,
        `inertia_` and `summary_` are then of these rows alone.
        """
        name = None if batch is None else str(batch)
        if not self.__sklearn_is_fitted__():
            return self._fit(X, sample_weight, stream=True, batch=name)
        table = self._table(X).weighted(sample_weight)
        self._hold(*self._call("update", table, summary=True, decay=_plain(decay), batch=name))
        self.labels_ = self.predict(X)
        return self

    def predict(self, X: Any) -> NDArray[np.int32]:
        """Each row's cluster, as in `labels_`."""
        table = self._table(X)
        labels = np.empty(table.rows, np.int32)
        self._predict(table, "CLUSTER", _into_labels(labels))
        return labels

    def predict_proba(self, X: Any) -> Any:
        """Each row's membership in each cluster; for a method that has only typicalities, those.

        A skipped row has NaN. With `top` it is a sparse array of the highest memberships.
        """
        names, results = self._results(X, "MEMBERSHIPS")
        if not names[0].startswith("top_"):
            return results
        rows, ranks = np.nonzero(~np.isnan(results[:, ::2]))
        clusters = results[rows, 2 * ranks].astype(np.int32)
        shape = (len(results), self._n_features_out)
        return sparse.csr_array((results[rows, 2 * ranks + 1], (rows, clusters)), shape)

    def predict_all(self, X: Any) -> dict[str, NDArray[Any]]:
        """The columns of results that memberships.csv has after the cluster, by their names.

        They include typicalities, the membership in the noise cluster and those of `per_variable`.
        """
        names, results = self._results(X, "ALL")
        return dict(zip(names, results.T, strict=True))

    def predict_cost(self, X: Any) -> dict[str, NDArray[Any]]:
        """Each row's least "cost", and its "cost_percentile" among the fit's rows in that cluster.

        They tell a row that is far from all clusters from one that lies between them.
        """
        names, results = self._results(X, "LEAST_COST")
        return dict(zip(names, results.T, strict=True))

    def drift(self, X: Any, sample_weight: Any = None) -> dict[str, Any]:
        """How the rows of X differ from those of the fit, as `drift` in the summary of predict."""
        return dict(self._call("drift", self._table(X).weighted(sample_weight))[0]["drift"])

    def transform(self, X: Any) -> NDArray[Any]:
        """Each row's cost in each cluster. For fuzzy c-means it is the squared distance."""
        return self._results(X, "COSTS")[1]

    def score(self, X: Any, y: Any = None, sample_weight: Any = None) -> float:
        """Minus the objective on the rows of X. `y` is ignored."""
        values, _ = self._call("score", self._table(X).weighted(sample_weight))
        return -float(values["objective"])

    @cached_property
    def summary_(self) -> dict[str, Any]:
        """summary.json, as a dict. For many clusters it is large, so it is made when asked for."""
        return dict(json.loads(self._call("summary", summary=True)[1][0]))

    def report(self, X: Any) -> Report:
        """The page report.html for these rows, which shows itself in a notebook.

        Columns of a frame that the model does not use describe the clusters.
        """
        check_is_fitted(self)
        table = Table.of(X)
        used = self._stage.columns.get("inputCols", [])
        has_all = set(used) <= set(table.columns) and used not in ([], [VECTORS])
        others = [name for name in table.columns if has_all and name not in used]
        return Report(self._call("report", table, summary=True, others=others)[1][0].decode())

    def with_names(self, names: Iterable[str]) -> "FuzzyCMeans":
        """A copy whose clusters have these names, in the order of their numbers."""
        named = copy.copy(self)
        named._hold(*self._call("name", summary=True, names=cluster_names(names)))
        return named

    def compare(self, earlier: "FuzzyCMeans", before: Any, after: Any) -> Comparison:
        """Who moved from the earlier model's clusters to this one's.

        `before` and `after` have each row's cluster by its id, as a dict or a pandas Series does.
        """
        check_is_fitted(self)
        check_is_fitted(earlier)
        request = {"job": "compare", "before": _members(before), "after": _members(after)}
        return Comparison._parse(call(request, [earlier._stage.summary, self._stage.summary])[1][0])

    def export_sql(self, table: str, dialect: str) -> str:
        """One SELECT that scores the table, for duckdb, postgres, spark or sqlite."""
        return self._call("export", summary=True, name=table, dialect=dialect)[1][0].decode()

    def export_python(self) -> str:
        """The text of a module that scores rows with numpy alone."""
        return self._call("export", summary=True)[1][0].decode()

    def save(self, path: str | os.PathLike[str], overwrite: bool = False) -> None:
        """Saves the model as a folder that the command, Spark and Java open too.

        With `overwrite` it may replace a model there. Other files are never replaced.
        """
        self._call("save", summary=True, path=_absolute(path), overwrite=bool(overwrite))

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "FuzzyCMeans":
        """Opens any saved model, or the output of the fit command. It has no `labels_`."""
        values, parts = call({"job": "load", "path": _absolute(path)})
        estimator = cls(values["k"], method=values["method"])
        estimator.n_features_in_ = values["features"]
        estimator._is_loaded = True
        estimator._hold(values, parts)
        return estimator

    def _hold(self, values: dict[str, Any], parts: list[bytearray]) -> None:
        model, summary, centers, weights = parts
        self._stage = _Stage(bytes(model), bytes(summary), values["uid"], values["columns"])
        self._n_features_out = values["k"]
        shape = (values["prototypes"], -1)
        self.cluster_centers_ = np.frombuffer(centers).reshape(shape)
        self.feature_weights_ = np.frombuffer(weights).reshape(shape) if weights else None
        self.cluster_names_ = values["names"] or None
        self.inertia_ = float(values["objective"])
        self.n_iter_ = int(values["iterations"])
        self.__dict__.pop("summary_", None)

    def _keywords(self, table: Table) -> dict[str, Any]:
        given = {name: value for name, value in self.get_params().items() if value is not None}
        if isinstance(self.n_init, str) and self.n_init == "auto":
            del given["n_init"]
        if isinstance(self.random_state, np.random.RandomState):
            given["random_state"] = self.random_state.randint(2**31)
        if isinstance(self.init, os.PathLike) or (
            isinstance(self.init, str) and self.init not in ("k-means++", "random")
        ):
            given["init"] = _absolute(self.init)
        for name in given.keys() & {"checkpoint_dir", "match_model"}:
            given[name] = _absolute(given[name])
        for name in given.keys() & {"categorical", "group_cols", "ignore", "log", "na", "ordinal"}:
            given[name] = [given[name]] if np.ndim(given[name]) == 0 else list(given[name])
        if "na" in given:
            given["na"] = [str(mark) for mark in given["na"]]
        for name in given.keys() & {"categorical", "group_cols", "ignore", "log"}:
            given[name] = [_name(column, table, name) for column in given[name]]
        return {name: _plain(value) for name, value in given.items()}

    def _table(self, X: Any) -> Table:
        check_is_fitted(self)
        table = Table.of(X)
        # scikit-learn's check has nothing to find in such an array, and takes a fifth of a call.
        is_plain = type(X) is np.ndarray and not hasattr(self, "feature_names_in_")
        if is_plain and len(table.columns) == self.n_features_in_:
            return table
        # A loaded model finds its columns in a frame by their names, in any order.
        if not self._is_loaded:
            validate_data(self, X, skip_check_array=True, reset=False)
        return table

    def _call(
        self,
        job: str,
        table: Table | None = None,
        receiver: Receiver | None = None,
        summary: bool = False,
        **more: Any,
    ) -> tuple[dict[str, Any], list[bytearray]]:
        check_is_fitted(self)
        scoring = {name: getattr(self, name) for name in _SCORING_KEYWORDS}
        keywords = {name: _plain(value) for name, value in scoring.items() if value is not None}
        parts = [self._stage.model, self._stage.summary] if summary else [self._stage.model]
        stage = {"uid": self._stage.uid, "columns": self._stage.columns} if summary else {}
        request = {"job": job, "keywords": keywords, **stage, **more}
        return call(request, parts, table, receiver, bool(self.verbose))

    def _predict(self, table: Table, results: str, receiver: Receiver) -> list[str]:
        return list(self._call("predict", table, receiver, results=results)[0]["names"])

    def _results(self, X: Any, results: str) -> tuple[list[str], NDArray[Any]]:
        """The columns after the cluster, with their names. They are floats if X is."""
        table = self._table(X)
        whole = np.empty((0, 0))

        def receive(first: int, some: NDArray[np.float64]) -> None:
            nonlocal whole
            if not whole.size:
                dtype = np.float32 if table.has_floats else np.float64
                whole = np.empty((table.rows, some.shape[1] - 1), dtype)
            whole[first : first + len(some)] = some[:, 1:]

        return self._predict(table, results, receive)[1:], whole

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_stage")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.allow_nan = self.missing in ("skip", "partial")
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags


def _into_labels(labels: NDArray[np.int32]) -> Receiver:
    def receive(first: int, some: NDArray[np.float64]) -> None:
        labels[first : first + len(some)] = np.nan_to_num(some[:, 0], nan=-1)

    return receive


def _members(clusters: Any) -> list[tuple[str, int | None]]:
    if not hasattr(clusters, "items"):
        raise ValueError("Give each result as a dict or a pandas Series, from ids to clusters.")
    return [
        ("" if is_gap(name) else str(name), None if is_gap(cluster) else int(cluster))
        for name, cluster in clusters.items()
    ]


def _absolute(path: Any) -> str:
    """The JVM does not follow this process from one working directory to the next."""
    return str(Path(path).absolute())


def _name(column: Any, table: Table, keyword: str) -> Any:
    """The name of a column that is given by its name or by its position."""
    if not isinstance(column, Integral) or isinstance(column, bool):
        return column
    if not -len(table.columns) <= int(column) < len(table.columns):
        raise ValueError(f"{keyword} has {column}, but X has {len(table.columns)} columns.")
    return table.columns[int(column)]


def _plain(value: Any, is_element: bool = False) -> Any:
    """A keyword's value as JSON takes it. What has no such form becomes text, and is refused."""
    if hasattr(value, "__array__"):
        value = np.asarray(value).tolist()
    if isinstance(value, float) and not math.isfinite(value):
        return None if is_element and math.isnan(value) else str(value)
    if isinstance(value, str | bool | int | float):
        return value
    if isinstance(value, Iterable) and not isinstance(value, dict | bytes):
        return [_plain(element, is_element=True) for element in value]
    return repr(value)
