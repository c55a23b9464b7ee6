"""Fuzzy clustering on Apache Spark. The classes are in `softcluster.ml`."""
