"""The stages in pipelines and tuning, saved in one language and loaded in the other."""

import csv
import subprocess
from pathlib import Path
from typing import Any

import pytest
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.tuning import CrossValidator, CrossValidatorModel, ParamGridBuilder
from pyspark.sql import DataFrame, SparkSession

from checkout import IRIS, MEASURES, ROOT
from softcluster.ml import FuzzyClustering, FuzzyClusteringEvaluator, FuzzyClusteringModel


@pytest.fixture
def jvm(spark: SparkSession) -> Any:
    return spark._jvm


def results(scored: DataFrame) -> list[Any]:
    return scored.select("group", "grades").collect()


def test_a_pipeline_from_python_loads_in_both(iris: DataFrame, jvm: Any, tmp_path: Path) -> None:
    assembler = VectorAssembler(inputCols=MEASURES[2:], outputCol="petals")
    estimator = FuzzyClustering(
        k=3, m=1.4, featuresCol="petals", predictionCol="group", probabilityCol="grades"
    )
    pipeline = Pipeline(stages=[assembler, estimator])
    model = pipeline.fit(iris)
    expected = results(model.transform(iris))
    unfitted, fitted = str(tmp_path / "unfitted"), str(tmp_path / "fitted")
    pipeline.save(unfitted)
    model.save(fitted)

    assert results(Pipeline.load(unfitted).fit(iris).transform(iris)) == expected
    assert results(PipelineModel.load(fitted).transform(iris)) == expected
    ml = jvm.org.apache.spark.ml
    for in_jvm in (ml.Pipeline.load(unfitted).fit(iris._jdf), ml.PipelineModel.load(fitted)):
        assert in_jvm.stages()[1].getM() == 1.4
        assert results(DataFrame(in_jvm.transform(iris._jdf), iris.sparkSession)) == expected


def test_a_pipeline_from_the_jvm_loads_in_python(iris: DataFrame, jvm: Any, tmp_path: Path) -> None:
    ml = jvm.org.apache.spark.ml
    stages = jvm.java.lang.reflect.Array.newInstance(ml.PipelineStage._java_lang_class, 1)
    stages[0] = jvm.softcluster.ml.FuzzyClustering().setMethod("gk").setK(3).setM(1.4)
    stages[0].setPredictionCol("group").setProbabilityCol("grades")
    pipeline = ml.Pipeline().setStages(stages)
    model = pipeline.fit(iris._jdf)
    expected = results(DataFrame(model.transform(iris._jdf), iris.sparkSession))
    pipeline.save(str(tmp_path / "unfitted"))
    model.save(str(tmp_path / "fitted"))

    refitted = Pipeline.load(str(tmp_path / "unfitted")).fit(iris)
    for in_python in (refitted, PipelineModel.load(str(tmp_path / "fitted"))):
        stage = in_python.stages[0]
        assert isinstance(stage, FuzzyClusteringModel)
        assert (stage.getMethod(), stage.getK(), stage.getM()) == ("gk", 3, 1.4)
        assert stage.summary.trainingCost == model.stages()[0].summary().trainingCost()
        assert results(in_python.transform(iris)) == expected


@pytest.mark.usefixtures("spark")
def test_every_type_of_param_is_saved(tmp_path: Path) -> None:
    values: Any = {
        "method": "gk",
        "k": 2,
        "seed": 2**40,
        "tol": 0.5,
        "accelerate": False,
        "inputCols": ["a", "b"],
        "initRows": [1, 9],
        "volumes": [1.0, 16.0],
        "initialPrototypes": [[0.0, 1.5], [2.0, 3.0]],
    }
    FuzzyClustering(**values).save(str(tmp_path / "saved"))
    loaded = FuzzyClustering.load(str(tmp_path / "saved"))
    assert {p.name: loaded.getOrDefault(p) for p in loaded.params if loaded.isSet(p)} == values


def test_cross_validation_finds_the_three_species(iris: DataFrame, tmp_path: Path) -> None:
    estimator = FuzzyClustering(starts=3)
    validator = CrossValidator(
        estimator=estimator,
        estimatorParamMaps=ParamGridBuilder().addGrid(estimator.k, [2, 3, 8]).build(),
        evaluator=FuzzyClusteringEvaluator(metricName="adjustedRand", labelCol="class"),
        numFolds=2,
        parallelism=2,
        seed=1,
    )
    validator.fit(iris).save(str(tmp_path / "tuned"))
    loaded = CrossValidatorModel.load(str(tmp_path / "tuned"))
    assert isinstance(loaded.bestModel, FuzzyClusteringModel)
    assert loaded.bestModel.getK() == 3
    assert loaded.getEvaluator().getOrDefault("metricName") == "adjustedRand"


def test_the_output_of_the_command_line_loads(iris: DataFrame, tmp_path: Path) -> None:
    output = tmp_path / "out"
    options = ["-k", "3", "--scale", "standard", "--output", str(output)]
    subprocess.run([ROOT / "scripts" / "softcluster", "fit", IRIS, *options], check=True)
    with (output / "memberships.csv").open() as file:
        expected = [float(row["membership_0"]) for row in csv.DictReader(file)]

    scored = FuzzyClusteringModel.load(str(output)).transform(iris).collect()
    assert [row.probability[0] for row in scored] == pytest.approx(expected, abs=1e-12)


def test_the_manual_s_stream_updates_a_model(spark: SparkSession, tmp_path: Path) -> None:
    (tmp_path / "arrivals").mkdir()
    (tmp_path / "arrivals" / "batch.csv").write_text("4\n4\n")
    first = spark.sql("SELECT * FROM VALUES 0, 2, 100, 102 AS t(x)")
    names = {
        "model": FuzzyClustering(method="kmeans", inputCols=["x"]).fit(first),
        "stream": spark.readStream.csv(str(tmp_path / "arrivals"), "x DOUBLE"),
    }
    program = (ROOT / "docs" / "scheduled-runs.md").read_text().split("```python")[1]
    exec(program.split("```")[0].replace("models/", f"{tmp_path}/"), names)
    (query,) = spark.streams.active
    query.processAllAvailable()
    query.stop()
    saved = FuzzyClusteringModel.load(str(tmp_path / "0"))
    assert saved.clusterCenters()[0][0] == pytest.approx((0.9 * 2 + 8) / (0.9 * 2 + 2))
