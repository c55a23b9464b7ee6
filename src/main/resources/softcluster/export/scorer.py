"""Scores rows with a model that softcluster has fitted. It needs only numpy.

X is an array whose columns are COLUMNS, in that order, or a frame that has them by name. Where
there is text, an array must be one of objects. A missing cell is None or NaN.
"""

from __future__ import annotations

import json
import unicodedata
from functools import reduce
from typing import Any

import numpy as np

_SAVED = ""
_MODEL = json.loads(_SAVED)
_FORMULA = _MODEL["formula"]
_K = len(_MODEL["prototypes"])

COLUMNS = [cell["name"] for cell in _MODEL["cells"]]
NAMES = _MODEL["names"]


def predict(X: Any) -> Any:
    """Each row's cluster; -1 for a noise row, a trimmed one, or one that cannot be scored."""
    return _score(X)[0]


def predict_proba(X: Any) -> Any:
    """Each row's memberships, or NaN if it cannot be scored. What they lack of 1 is noise."""
    return _score(X)[1]


def _score(X: Any) -> tuple[Any, Any]:
    cells = np.column_stack([_read(*pair) for pair in zip(_MODEL["cells"], _columns(X))])  # noqa: B905
    with np.errstate(all="ignore"):
        cells = _normalised(cells)
        costs = _costs(cells)
        clusters, shares, terms = _link(costs)
    clusters[(clusters == _K) | (terms > _FORMULA.get("trimmingCut", np.inf))] = -1
    # An empty cell is a category of its own, and a spread says nothing without its centre.
    roles = np.array([cell["role"] for cell in _MODEL["cells"]])
    gaps = np.isnan(cells) & (roles != "CATEGORY")
    is_partial = _MODEL["takesPartialRows"]
    skipped = gaps[:, roles != "SPREAD"].all(axis=1) if is_partial else gaps.any(axis=1)
    clusters[skipped], shares[skipped] = -1, np.nan
    return clusters, shares[:, :_K]


def _columns(X: Any) -> list[Any]:
    if not hasattr(X, "columns") or not any(isinstance(name, str) for name in X.columns):
        array = np.asarray(X, dtype=getattr(X, "dtype", object))
        if array.ndim != 2 or array.shape[1] != len(COLUMNS):
            raise ValueError(f"X has the shape {array.shape}, but needs {len(COLUMNS)} columns.")
        return list(array.T)
    return [
        np.asarray(X[cell["name"]])
        if cell["name"] in X.columns or cell["element"] < 0
        else np.array([None if row is None else row[cell["element"]] for row in X[cell["field"]]])
        for cell in _MODEL["cells"]
    ]


def _read(cell: dict[str, Any], column: Any) -> Any:
    if "codes" in cell:
        return np.array([_code(cell["codes"], _text(value)) for value in column], dtype=float)
    if column.dtype.kind in "OSU":
        column = [value if _text(value) else np.nan for value in column]
    numbers = np.array(column, dtype=float)
    marks = [*_MODEL["marks"], *np.array(_MODEL["marks"], dtype=np.float32).tolist()]
    return np.where(np.isin(numbers, marks), np.nan, numbers)


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, (float, np.floating)):
        return "" if np.isnan(value) else str(int(value) if value.is_integer() else value)
    return "" if value is None or str(value) == "<NA>" else str(value)


def _code(codes: dict[str, Any], text: str) -> Any:
    folded = unicodedata.normalize("NFC", text).lower()
    return codes["exact"].get(text, codes["folded"].get(folded, codes["otherwise"]))


def _normalised(cells: Any) -> Any:
    """A row of zeros has no direction, and a constant one no shape. Both become all NaN."""
    if _MODEL["normalisation"] == "UNIT_LENGTH":
        return cells / np.linalg.norm(cells, axis=1, keepdims=True)
    if _MODEL["normalisation"] == "STANDARDISED":
        present = (~np.isnan(cells)).sum(axis=1, keepdims=True)
        varies = np.fmin.reduce(cells, axis=1) < np.fmax.reduce(cells, axis=1)
        centred = cells - np.nansum(cells, axis=1, keepdims=True) / present
        deviations = np.sqrt(np.nansum(centred**2, axis=1, keepdims=True) / (present - 1))
        return np.where(varies[:, None], centred / deviations, np.nan)
    return cells


def _costs(cells: Any) -> Any:
    """A column for each cluster, and a last one for any noise cluster."""
    points = np.empty((len(cells), len(_MODEL["coordinates"])))
    for at, one in enumerate(_MODEL["coordinates"]):
        coded = (cells[:, one["cells"]] * one["factors"]).sum(axis=1)
        coded = np.arcsinh(coded) if one["isLogged"] else coded
        points[:, at] = (coded - one["centre"]) * one["scale"]
    costs = _mismatches(cells) + _FORMULA["costs"]["offsets"]
    for squares in _FORMULA["costs"]["squares"]:
        own = points[:, squares["coordinates"]]
        present = (~np.isnan(own)).sum(axis=1) + squares["others"]
        partial = (own.shape[1] + squares["others"]) / np.maximum(present, 1)
        for cluster, prototype in enumerate(np.array(_MODEL["prototypes"])):
            differences = np.nan_to_num(own - prototype[squares["coordinates"]])
            if squares["maps"]:
                differences = differences @ np.transpose(squares["maps"][cluster])
            costs[:, cluster] += partial * (differences**2 @ squares["factors"][cluster])
    for cluster, covariance in enumerate(_FORMULA["costs"]["covariances"]):
        costs[:, cluster] += _normal(points - _MODEL["prototypes"][cluster], np.array(covariance))
    for cluster, linked in enumerate(_FORMULA["costs"]["points"]):
        distances = (np.nansum((points - one) ** 2, axis=1) for one in linked)
        costs[:, cluster] += reduce(np.minimum, distances)
    if "sizeOffsets" in _FORMULA:
        # These keep the clusters' sizes within bounds, and leave a row's least cost as it is.
        sums = costs + _FORMULA["sizeOffsets"]
        costs = sums - sums.min(axis=1, keepdims=True) + costs.min(axis=1, keepdims=True)
    if "noiseCost" in _FORMULA:
        return np.column_stack([costs, np.full(len(cells), _FORMULA["noiseCost"])])
    return costs


def _normal(differences: Any, covariance: Any) -> Any:
    """Minus the log density of the cells that each row has. One row stands for a diagonal."""
    if len(covariance) == 1:
        return np.nansum(differences**2 / covariance + np.log(2 * np.pi * covariance), axis=1) / 2
    costs = np.empty(len(differences))
    patterns, pattern_of = np.unique(~np.isnan(differences), axis=0, return_inverse=True)
    for at, present in enumerate(patterns):
        rows, own = pattern_of.ravel() == at, covariance[np.ix_(present, present)]
        known = differences[np.ix_(rows, present)].T
        squares = (known * np.linalg.solve(own, known)).sum(axis=0)
        costs[rows] = (squares + np.linalg.slogdet(2 * np.pi * own)[1]) / 2
    return costs


def _mismatches(cells: Any) -> Any:
    mismatch = _FORMULA["costs"].get("mismatch", {"constant": 0.0, "rounder": 0.0})
    costs = np.full((len(cells), _K), mismatch["constant"])
    for variable in _MODEL["categoricals"]:
        column, values = cells[:, [variable["cell"]]], np.array(variable["values"], dtype=float)
        is_of = (column == values) | (np.isnan(column) & np.isnan(values))
        costs += is_of @ np.transpose(variable["terms"])
    # Rounding makes equal counts of mismatches tie exactly.
    return np.maximum(0, costs + mismatch["rounder"] - mismatch["rounder"])


def _link(costs: Any) -> tuple[Any, Any, Any]:
    """Each row's nearest cluster, its memberships, and its term of the objective."""
    nearest, least = costs.argmin(axis=1), costs.min(axis=1, keepdims=True)
    crisp = (np.arange(costs.shape[1]) == nearest[:, None]).astype(float)
    link, parameter = _FORMULA["link"], _FORMULA["parameter"]
    if link == "HARD":
        return nearest, crisp, least[:, 0]
    if link == "SOFTMAX":
        shares = np.exp((least - costs) / parameter)
        terms = least[:, 0] - parameter * np.log(shares.sum(axis=1))
    else:
        on_prototype = crisp if link == "SIGNED_POWER" else costs == least
        shares = np.where(least <= 0, on_prototype, (least / costs) ** (1 / (parameter - 1)))
        terms = least[:, 0] * shares.sum(axis=1) ** (1 - parameter)
    return nearest, shares / shares.sum(axis=1, keepdims=True), terms
