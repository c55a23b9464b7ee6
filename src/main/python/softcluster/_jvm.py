"""Reaches the classes of softcluster.jar, and says what to do when it cannot."""

from typing import Any

from softcluster._jar import missing_from_driver

NO_SESSION = "Start a SparkSession before you make or load a softcluster stage."


def jvm_class(name: str) -> Any:
    """The class of this name in the JVM package `softcluster.ml`."""
    # Not at the top: a client of Spark Connect alone has neither of these.
    from py4j.java_gateway import JavaClass
    from pyspark import SparkContext

    if SparkContext._active_spark_context is None or SparkContext._jvm is None:
        raise RuntimeError(NO_SESSION)
    found = getattr(SparkContext._jvm.softcluster.ml, name)
    # Py4J takes a name that it cannot find for a package.
    if not isinstance(found, JavaClass):
        raise RuntimeError(missing_from_driver())
    return found


def jvm_string() -> Any:
    """The class that a Java array of texts is made with."""
    from pyspark import SparkContext

    assert SparkContext._jvm is not None
    return SparkContext._jvm.java.lang.String
