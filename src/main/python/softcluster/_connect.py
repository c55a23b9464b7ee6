"""Requests to a Spark Connect server, which runs the JVM package `softcluster.ml.connect`.

The server calls no method of ours by name. A question is therefore a param of a transform, and
its answer is one row of JSON.
"""

from __future__ import annotations

import json
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import pyspark
from pyspark.errors import IllegalArgumentException, PySparkException, PySparkRuntimeError
from pyspark.ml.param import Param, Params
from pyspark.ml.util import JavaMLWritable, MLReadable, MLReader
from pyspark.ml.wrapper import JavaEstimator, JavaModel, JavaTransformer
from pyspark.sql import DataFrame, SparkSession

from softcluster._jar import missing_from_server
from softcluster._jvm import NO_SESSION

T = TypeVar("T", bound=MLReadable[Any])
_PACKAGE = "softcluster.ml.connect"


class _Request(Params):
    """The params that the server's classes take."""

    values: Param[str] = Param(Params._dummy(), "values", "The stage's params, as JSON.")
    question: Param[str] = Param(Params._dummy(), "question", "What is asked.")
    row: Param[Any] = Param(Params._dummy(), "row", "The row to score.")
    arguments: Param[str] = Param(Params._dummy(), "arguments", "A question's texts, as JSON.")
    change: Param[str] = Param(Params._dummy(), "change", "A change to a lent model, as JSON.")


class _Inspector(JavaTransformer, _Request):
    """Asks about the estimator or the evaluator."""


class ServedModel(JavaModel, _Request, JavaMLWritable):
    """A model in the server's cache. PySpark frees it when the last copy of this is dropped."""

    def with_values(self, values: Mapping[str, Any]) -> ServedModel:
        """A copy whose requests give the model exactly these params."""
        return self.copy({self.values: json.dumps(values)})

    def changed(self, change: Mapping[str, Any], dataset: DataFrame | None) -> ServedModel:
        """A new model in the cache: this one with names, or updated by the rows."""
        key = self.ask("lend", texts=[uuid.uuid4().hex])
        rows = session().range(0) if dataset is None else dataset
        return _fit(self.uid, rows, change=json.dumps({"key": key, **change}))

    def ask(self, question: str, argument: Any = None, texts: Sequence[str] = ()) -> Any:
        """The result of the method of this name, which may take a frame or a vector, and texts."""
        request = self.copy({self.question: question, self.arguments: json.dumps(texts)})
        if isinstance(argument, DataFrame):
            return _answer(request, argument)
        return _answer(request if argument is None else request._set(row=argument))


class _ServedEstimator(JavaEstimator[ServedModel], _Request):
    """Fits a model into the server's cache."""

    def _create_model(self, java_model: Any) -> ServedModel:
        return ServedModel(java_model)


class Reader(MLReader[T]):
    """Loads by the given function, and says so if the server lacks the jar."""

    def __init__(self, load: Callable[[str], T]) -> None:
        """Refuses at once where there is no session to load in."""
        session()
        super().__init__()
        self._load = load

    def load(self, path: str) -> T:
        """Loads from a path as the server sees it."""
        with _explained():
            return self._load(path)


def session() -> Any:
    """The session that requests go to."""
    if pyspark.__version__.startswith("3."):
        raise RuntimeError(
            f"softcluster needs Spark 4 under Spark Connect, but this is {pyspark.__version__}. "
            "Upgrade, or build the session with master() and not remote()."
        )
    try:
        return SparkSession.active()
    except PySparkRuntimeError:
        raise RuntimeError(NO_SESSION) from None


def inspect(question: str, values: Mapping[str, Any]) -> Any:
    """Asks about an estimator or an evaluator that has these params."""
    request = _Inspector(f"{_PACKAGE}.StageInspector")
    return _answer(request._set(question=question, values=json.dumps(values)))


def fit(uid: str, values: Mapping[str, Any], dataset: DataFrame) -> ServedModel:
    """Fits with these params. The model has the estimator's identifier."""
    return _fit(uid, dataset, values=json.dumps(values))


def _fit(uid: str, dataset: DataFrame, **params: str) -> ServedModel:
    request = _ServedEstimator(f"{_PACKAGE}.ServedEstimator")._resetUid(uid)
    model = request._set(**params).fit(dataset)
    # PySpark has copied the estimator's params, which would hide the k and m that were chosen.
    Params.clear(model, model.values)
    Params.clear(model, model.change)
    return model


def load_model(path: str) -> ServedModel:
    """Loads a model into the cache. PySpark's reader would derive the JVM name from ours."""
    # Not at the top: these need Spark 4 with the client of Spark Connect.
    from pyspark.ml.connect.serialize import deserialize
    from pyspark.ml.util import RemoteModelRef
    from pyspark.sql.connect import proto

    command = proto.Command()
    command.ml_command.read.path = path
    command.ml_command.read.operator.name = f"{_PACKAGE}.ServedModel"
    command.ml_command.read.operator.type = proto.MlOperator.OPERATOR_TYPE_MODEL
    loaded = deserialize(session().client.execute_command(command)[1])
    return ServedModel(RemoteModelRef(loaded.obj_ref.id))._resetUid(loaded.uid)


def _answer(request: JavaTransformer, dataset: DataFrame | None = None) -> Any:
    rows = session().range(0) if dataset is None else dataset
    with _explained():
        return json.loads(request.transform(rows).collect()[0][0])


@contextmanager
def _explained() -> Iterator[None]:
    """Turns the server's errors into those that classic PySpark raises for the same mistake."""
    try:
        yield
    except PySparkException as error:
        text = str(error)
        if any(f"{words} softcluster." in text for words in ("operator, found", "read for")):
            raise RuntimeError(missing_from_server()) from None
        if isinstance(error, IllegalArgumentException) and "in the JVM's type" in text:
            raise TypeError(text.splitlines()[0]) from None
        raise
