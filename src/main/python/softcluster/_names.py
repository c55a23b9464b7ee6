"""The names that a user gives to clusters."""

from collections.abc import Iterable


def cluster_names(given: Iterable[str]) -> list[str]:
    """A single text would otherwise name the clusters by its letters."""
    if isinstance(given, str):
        raise TypeError(f"The names must be a list, with one for each cluster, but are {given!r}.")
    return [str(name) for name in given]
