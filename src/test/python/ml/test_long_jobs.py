"""Checkpoints, warm starts, reports, and the round from one run to the next."""

from html import unescape
from pathlib import Path

import pytest
from pyspark.errors import IllegalArgumentException
from pyspark.sql import DataFrame, SparkSession

from checkout import IRIS_OBJECTIVE
from softcluster.ml import FuzzyClustering


def test_a_fit_starts_from_a_saved_model(iris: DataFrame, tmp_path: Path) -> None:
    FuzzyClustering(initRows=[101, 1, 51], tol=1e-8).fit(iris).save(str(tmp_path / "model"))
    today = FuzzyClustering(initialModel=str(tmp_path / "model"), maxIter=0).fit(iris)
    assert today.summary.trainingCost == pytest.approx(IRIS_OBJECTIVE, abs=1e-6)
    assert today.summary.clusterSizes == [40, 50, 60]


def test_checkpoints_are_kept_in_their_directory(iris: DataFrame, tmp_path: Path) -> None:
    FuzzyClustering(initRows=[1, 51], checkpointDir=str(tmp_path / "saved")).fit(iris)
    assert list((tmp_path / "saved").iterdir()) == []
    (tmp_path / "file").touch()
    with pytest.raises(IllegalArgumentException, match=r"checkpointDir .* cannot be written"):
        FuzzyClustering(checkpointDir=str(tmp_path / "file")).fit(iris)


def test_the_report_is_a_string_that_shows_itself(iris: DataFrame) -> None:
    report = FuzzyClustering(k=3).fit(iris).report(iris.limit(100))
    assert isinstance(report, str)
    assert "3 clusters in 100 rows" in report
    assert unescape(report._repr_html_().split('srcdoc="')[1].split('"')[0]) == report


def test_a_model_is_named_watched_updated_compared_and_exported(spark: SparkSession) -> None:
    def rows(*xs: float) -> DataFrame:
        return spark.sql(f"SELECT * FROM VALUES {str(list(enumerate(xs)))[1:-1]} AS t(id, x)")

    first, later = rows(0, 2, 100, 102), rows(1, 104, 101)
    model = FuzzyClustering(method="kmeans", inputCols=["x"], costCol="cost").fit(first)
    named = model.withNames(["low", "high"])
    assert (model.clusterNames, named.clusterNames) == ([], ["low", "high"])
    assert named.transform(later).select("cluster_name", "cost").collect()[1] == ("high", 9)
    assert named.drift(later)["costRatio"] == pytest.approx(3)

    updated = named.update(rows(4, 4), decay=0.5, batch=7).update(rows(50), batch=7)
    assert updated.clusterCenters()[0][0] == pytest.approx(3)
    comparison = updated.compare(named, named.transform(first), updated.transform(later), "id")
    assert comparison.moves == [(0, 0, 1), (0, 1, 1), (1, 1, 1), (1, None, 1)]

    later.createOrReplaceTempView("later")
    assert spark.sql(updated.exportSql("later", "spark")).collect()[1].cluster_name == "high"
    assert "def predict_proba" in updated.exportPython()
