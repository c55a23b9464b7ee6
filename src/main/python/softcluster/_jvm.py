"""Reaches the classes of softcluster.jar, and says what to do when it cannot."""

from typing import Any

from py4j.java_gateway import JavaClass
from pyspark.sql.utils import is_remote


def jvm_class(name: str) -> Any:
    """The class of this name in the JVM package `softcluster.ml`."""
    if is_remote():
        raise RuntimeError(
            "softcluster needs classic Spark, but this session uses Spark Connect. "
            "Run the job with spark-submit, or build the session with master() and not remote()."
        )
    # Not at the top: a client of Spark Connect alone has no SparkContext to import.
    from pyspark import SparkContext

    if SparkContext._active_spark_context is None or SparkContext._jvm is None:
        raise RuntimeError("Start a SparkSession before you make or load a softcluster stage.")
    found = getattr(SparkContext._jvm.softcluster.ml, name)
    # Py4J takes a name that it cannot find for a package.
    if not isinstance(found, JavaClass):
        raise RuntimeError(
            "softcluster.jar is not on Spark's class path. Start with "
            "spark-submit --jars /path/to/softcluster.jar, or restart Python and give "
            'SparkSession.builder.config("spark.jars", "/path/to/softcluster.jar"). '
            "'mvn package -DskipTests' in the checkout builds it as target/softcluster.jar."
        )
    return found
