"""The files of the checkout that the tests use."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[4]
JAR = ROOT / "target" / "softcluster.jar"
IRIS = ROOT / "data-samples" / "iris.csv"
MEASURES = ["sepal_length", "sepal_width", "petal_length", "petal_width"]

# The least J of fuzzy c-means on iris with k = 3, as other implementations find it.
IRIS_OBJECTIVE = 60.505711
