import os
import sys
from collections.abc import Iterator
from pathlib import Path

import pyspark
import pytest
from pyspark.ml.feature import VectorAssembler
from pyspark.sql import DataFrame, SparkSession

from checkout import IRIS, JAR, MEASURES


@pytest.fixture(scope="session", autouse=True)
def environment() -> Iterator[None]:
    """This interpreter's own Spark on loopback, whatever cluster the developer has set up."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [n for n in os.environ if n.startswith(("SPARK_", "HADOOP_", "PYSPARK_"))]:
            patch.delenv(name)
        patch.setenv("SPARK_HOME", str(Path(pyspark.__file__).parent))
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        yield


@pytest.fixture(scope="session")
def spark() -> Iterator[SparkSession]:
    session = (
        SparkSession.builder.master("local[2]")
        .config("spark.jars", str(JAR))
        .config("spark.ui.enabled", False)
        .config("spark.sql.shuffle.partitions", 2)
        .getOrCreate()
    )
    yield session
    session.stop()


@pytest.fixture(scope="session")
def iris(spark: SparkSession) -> DataFrame:
    """The columns of the file, and the four measures again as `features`."""
    rows = spark.read.csv(str(IRIS), header=True, inferSchema=True)
    return VectorAssembler(inputCols=MEASURES, outputCol="features").transform(rows).cache()
