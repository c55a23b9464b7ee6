"""Fuzzy clustering: `softcluster.ml` on Apache Spark, and `softcluster.sklearn` without it."""

from softcluster._jar import jar_path

__all__ = ["jar_path"]
