"""Fuzzy clustering as stages of a PySpark pipeline.

PySpark finds a saved stage by its JVM name, so these classes must stay in this module.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from pyspark.ml.evaluation import JavaEvaluator
from pyspark.ml.linalg import Vector, Vectors
from pyspark.ml.wrapper import JavaEstimator, JavaModel
from pyspark.sql import DataFrame, functions

from softcluster import _connect
from softcluster._jvm import jvm_string
from softcluster._names import cluster_names
from softcluster._params import (
    ClusteringKeywords,
    ClusteringParams,
    EvaluatorKeywords,
    EvaluatorParams,
)
from softcluster._report import Comparison, Report
from softcluster._summary import FuzzyClusteringSummary

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

__all__ = [
    "FuzzyClustering",
    "FuzzyClusteringEvaluator",
    "FuzzyClusteringModel",
    "FuzzyClusteringSummary",
]


class FuzzyClusteringModel(ClusteringParams, JavaModel):
    """A fitted fuzzy clustering. `load` also takes the output directory of the fit command."""

    # Under Spark Connect, the model in the server's cache. Copies share it.
    _served: _connect.ServedModel

    def clusterCenters(self) -> list[NDArray[np.float64]]:
        """The prototypes, in the units of the input."""
        return self._arrays("clusterCenters")

    def featureWeights(self) -> list[NDArray[np.float64]]:
        """For each cluster, the weight of each variable; none if the method learns no weights."""
        return self._arrays("featureWeights")

    @property
    def numFeatures(self) -> int:
        """The number of features that the model takes."""
        return int(self._get("numFeatures"))

    @property
    def hasSummary(self) -> bool:
        """Always true: the summary is saved with the model."""
        return bool(self._get("hasSummary"))

    @property
    def summary(self) -> FuzzyClusteringSummary:
        """How the fit went, and the indices of its result."""
        return FuzzyClusteringSummary(self._get("summary"))

    def predict(self, features: Vector | Iterable[float]) -> int:
        """The cluster of the highest membership."""
        return int(self._score("predict", features))

    def predictProbability(self, features: Vector | Iterable[float]) -> Vector:
        """The membership in each cluster."""
        result = self._score("predictProbability", features)
        if isinstance(result, Vector):
            return result
        if "indices" in result:
            return Vectors.sparse(result["size"], result["indices"], result["values"])
        return Vectors.dense(result["values"])

    def report(self, dataset: DataFrame) -> Report:
        """The page report.html for these rows, as a string that shows itself in a notebook."""
        return Report(self._ask("report", dataset))

    def drift(self, dataset: DataFrame) -> dict[str, Any]:
        """How these rows differ from those of the fit, as `drift` in the summary of predict."""
        drift = self._ask("drift", dataset)
        return dict(json.loads(drift if self._is_remote else drift.toJson()))

    @property
    def clusterNames(self) -> list[str]:
        """The clusters' names, in the order of their numbers; none until they are named."""
        return list(self._get("clusterNames"))

    def withNames(self, names: Sequence[str]) -> FuzzyClusteringModel:
        """A copy whose clusters have these names. Its transform also adds clusterNameCol."""
        texts = cluster_names(names)
        if self._is_remote:
            return self._serving(self._outgoing().changed({"names": texts}, None))
        self._transfer_params_to_java()
        array = self._new_java_array(texts, jvm_string())
        return self._wrapping(self._java_obj.withNames(array))

    def update(
        self, dataset: DataFrame, decay: float = 1.0, batch: int | str | None = None
    ) -> FuzzyClusteringModel:
        """The model with these rows folded in, where all earlier ones count `decay` times.

        A `batch` that it has seen, such as the number that foreachBatch gives, changes nothing.
        """
        name = None if batch is None else str(batch)
        if self._is_remote:
            change = {"decay": float(decay), "batch": name}
            return self._serving(self._outgoing().changed(change, dataset))
        return self._wrapping(self._ask("update", dataset, float(decay), name))

    def compare(
        self, earlier: FuzzyClusteringModel, before: DataFrame, after: DataFrame, idCol: str
    ) -> Comparison:
        """Who moved from `before`, the result of the earlier model's transform, to this one's."""
        if not self._is_remote:
            earlier._transfer_params_to_java()
            compared = self._ask("compare", earlier._java_obj, before, after, idCol)
            return Comparison._parse(compared.toJson())
        both = earlier._members(before, idCol, False).union(self._members(after, idCol, True))
        return Comparison._parse(self._outgoing().ask("compare", both, [earlier.summary.toJson()]))

    def exportSql(self, table: str, dialect: str) -> str:
        """One SELECT that scores the table, for duckdb, postgres, spark or sqlite."""
        return str(self._ask("exportSql", None, table, dialect))

    def exportPython(self) -> str:
        """The text of a module that scores rows with numpy alone."""
        return str(self._ask("exportPython", None))

    def _ask(self, method: str, first: Any, *others: Any) -> Any:
        """Calls a method of the model as its params now stand. `first` is a frame, or None."""
        if self._is_remote:
            return self._outgoing().ask(method, first, others)
        self._transfer_params_to_java()
        given = others if first is None else (first, *others)
        unwrapped = (one._jdf if isinstance(one, DataFrame) else one for one in given)
        return getattr(self._java_obj, method)(*unwrapped)

    def _members(self, result: DataFrame, idCol: str, later: bool) -> DataFrame:
        ids, clusters = (
            f"`{name.replace('`', '``')}`" for name in (idCol, self.getPredictionCol())
        )
        return result.select(
            result[ids].cast("string").alias("id"),
            result[clusters].alias("cluster"),
            functions.lit(later).alias("later"),
        )

    @classmethod
    def _wrapping(cls, java_model: Any) -> Self:
        model = cls(java_model)
        model._transfer_params_from_java()
        return model

    def __repr__(self) -> str:
        """The model's identifier."""
        return self.uid if self._is_remote else super().__repr__()

    @classmethod
    def _serving(cls, served: _connect.ServedModel) -> Self:
        model = cls()._resetUid(served.uid)
        model._served = served
        model._adopt(served.ask(cls.__name__))
        return model

    @classmethod
    def _load_remote(cls, path: str) -> Self:
        return cls._serving(_connect.load_model(path))

    def _describe(self, values: Mapping[str, Any]) -> Any:
        return self._served.with_values(values).ask(type(self).__name__)

    def _outgoing(self) -> _connect.ServedModel:
        return self._served.with_values(self._values())

    def _transform(self, dataset: DataFrame) -> DataFrame:
        if self._is_remote:
            return self._outgoing().transform(dataset)
        return super()._transform(dataset)

    def _get(self, method: str) -> Any:
        return self._served.ask(method) if self._is_remote else getattr(self._java_obj, method)()

    def _arrays(self, method: str) -> list[NDArray[np.float64]]:
        rows = (row if self._is_remote else row.toArray() for row in self._get(method))
        return [np.array(list(row), dtype=np.float64) for row in rows]

    def _score(self, method: str, features: Vector | Iterable[float]) -> Any:
        vector = features if isinstance(features, Vector) else Vectors.dense(list(features))
        if self._is_remote:
            return self._outgoing().ask(method, vector)
        # Sending every param would take far longer than scoring, and only these two bear on it.
        if self.isSet(self.top) or self._java_obj.getHandleInvalid() != self.getHandleInvalid():
            for name in ("handleInvalid", "top"):
                if self.isDefined(name):
                    value = self.getOrDefault(name)
                    self._java_obj.set(self._make_java_param_pair(self.getParam(name), value))
        return self._call_java(method, vector)


class FuzzyClustering(ClusteringParams, JavaEstimator[FuzzyClusteringModel]):
    """Fuzzy clustering as an estimator. `explainParams()` says what each param means.

    >>> model = FuzzyClustering(method="gk", k=3).fit(frame)
    >>> model.transform(frame).select("prediction", "probability").show()
    """

    def __init__(self, **params: Unpack[ClusteringKeywords]) -> None:
        """Takes any of the params as keywords."""
        super().__init__()
        self._open()
        self.setParams(**params)

    def setParams(self, **params: Unpack[ClusteringKeywords]) -> Self:
        """Sets these params, and leaves the others as they are."""
        return self._assign(params)

    def _create_model(self, java_model: Any) -> FuzzyClusteringModel:
        return FuzzyClusteringModel._wrapping(java_model)

    def _fit(self, dataset: DataFrame) -> FuzzyClusteringModel:
        if self._is_remote:
            return FuzzyClusteringModel._serving(_connect.fit(self.uid, self._values(), dataset))
        # PySpark would copy our params over the model's, and so hide the k and m that were chosen.
        return self._create_model(self._fit_java(dataset))


class FuzzyClusteringEvaluator(EvaluatorParams, JavaEvaluator):
    """Judges a fuzzy clustering by its features, memberships and labels; for CrossValidator."""

    def __init__(self, **params: Unpack[EvaluatorKeywords]) -> None:
        """Takes any of the params as keywords."""
        super().__init__()
        self._open()
        self.setParams(**params)

    def setParams(self, **params: Unpack[EvaluatorKeywords]) -> Self:
        """Sets these params, and leaves the others as they are."""
        return self._assign(params)

    def isLargerBetter(self) -> bool:
        """Whether a higher value of the chosen index means a better clustering."""
        if self._is_remote:
            return bool(_connect.inspect("isLargerBetter", self._values()))
        return super().isLargerBetter()

    def _evaluate(self, dataset: DataFrame) -> float:
        return JavaEvaluator._evaluate(self._outgoing() if self._is_remote else self, dataset)
