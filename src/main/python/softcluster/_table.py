"""Arrays and frames in the form in which the JVM fetches them. PythonTable reads that form."""

import math
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.utils import check_array

# The JVM names an array's columns after this, as it does those of a .npy file.
VECTORS = "features"
_LARGEST_EXACT_INTEGER = 2**53


@dataclass(frozen=True)
class Field:
    """`arrays` takes a first row and an end, and copies no more than those rows."""

    description: dict[str, Any]
    arrays: Callable[[int, int], list[NDArray[Any]]]


@dataclass(frozen=True)
class Table:
    """The user's X. `columns` are the names that the JVM knows its columns by."""

    rows: int
    columns: list[str]
    cells_per_row: int
    fields: list[Field]
    has_floats: bool

    @staticmethod
    def of(X: Any) -> "Table":
        """Refuses, in scikit-learn's words, what is no table."""
        # scikit-learn's checks take longer than scoring a row does.
        if type(X) is np.ndarray and X.ndim == 2 and X.size and X.dtype.kind == "f":
            return _of_numbers(X)
        if _is_frame(X, "polars"):
            return _of_fields([_of_polars(series) for series in X.get_columns()], X.shape)
        if _is_frame(X, "pandas") and not _is_array_in_a_frame(X):
            return _of_fields([_of_pandas(str(name), cells) for name, cells in X.items()], X.shape)
        if _is_frame(X, "pandas") and X.size and _is_sparse(X):
            X = X.sparse.to_coo()
        if np.ma.is_masked(X):
            X = X.astype(np.float64).filled(np.nan)
        array = check_array(
            X, accept_sparse="csr", dtype=None, ensure_all_finite=False, input_name="X"
        )
        if array.dtype.kind in "OSU":
            return _of_objects(np.asarray(X, dtype=object))
        if array.dtype.kind not in "biuf":
            raise ValueError(f"X holds {array.dtype}, which is no number. Convert it first.")
        return _of_numbers(array)

    def weighted(self, sample_weight: Any) -> "Table":
        if sample_weight is None:
            return self
        given = np.asarray(sample_weight, dtype=np.float64)
        if given.shape not in ((), (self.rows,)):
            raise ValueError(
                f"sample_weight has the shape {given.shape}, but X has {self.rows} rows. "
                "Give one weight for each row."
            )
        if not given.any():
            raise ValueError("Every sample_weight is zero. Give some rows a positive weight.")
        # No column of X may have this name.
        name = "sample_weight" + "_" * max(map(len, self.columns))
        weights = _numbers(name, "WEIGHTS", np.broadcast_to(given, self.rows))
        return replace(self, fields=[*self.fields, weights])

    def description(self) -> dict[str, Any]:
        fields = [field.description for field in self.fields]
        return {"rows": self.rows, "cellsPerRow": self.cells_per_row, "fields": fields}

    def arrays(self, first: int, end: int) -> list[NDArray[Any]]:
        return [array for field in self.fields for array in field.arrays(first, end)]


def _is_frame(X: Any, library: str) -> bool:
    return library in sys.modules and isinstance(X, sys.modules[library].DataFrame)


def _is_array_in_a_frame(frame: Any) -> bool:
    """Whether it has no names, and only floats or only sparse columns."""
    if any(isinstance(name, str) for name in frame.columns):
        return False
    has_floats = all(isinstance(dtype, np.dtype) and dtype.kind == "f" for dtype in frame.dtypes)
    return has_floats or _is_sparse(frame)


def _is_sparse(frame: Any) -> bool:
    return all(getattr(dtype, "fill_value", None) == 0 for dtype in frame.dtypes)


def _float_type(array: Any) -> Any:
    return np.float32 if array.dtype.kind == "f" and array.dtype.itemsize <= 4 else np.float64


def _numbers(name: str, kind: str, array: Any, width: int = 1) -> Field:
    dtype = _float_type(array)
    return Field(
        {"name": name, "kind": kind, "width": width, "floats": dtype is np.float32},
        lambda first, end: [np.ascontiguousarray(array[first:end], dtype)],
    )


def _of_numbers(array: Any) -> Table:
    rows, width = array.shape
    columns = [f"{VECTORS}_{at}" for at in range(width)]
    dtype = _float_type(array)
    field = _numbers(VECTORS, "VECTORS", array, width)
    if not sparse.issparse(array):
        return Table(rows, columns, width, [field], dtype is np.float32)

    def entries(first: int, end: int) -> list[NDArray[Any]]:
        some = array[first:end].astype(dtype)
        some.sum_duplicates()
        some.eliminate_zeros()
        return [some.indptr.astype(np.int32), some.indices.astype(np.int32), some.data]

    field = Field(field.description | {"kind": "SPARSE"}, entries)
    return Table(rows, columns, array.nnz // rows + 1, [field], dtype is np.float32)


def _of_objects(array: Any) -> Table:
    """Numbers, if every cell is or spells one. Otherwise each column has a type of its own."""
    try:
        return _of_numbers(array.astype(np.float64))
    except ValueError:
        fields = [_coded(f"{VECTORS}_{at}", cells.tolist()) for at, cells in enumerate(array.T)]
        return _of_fields(fields, array.shape)


def _of_fields(fields: list[Field], shape: tuple[int, int]) -> Table:
    names = [field.description["name"] for field in fields]
    if 0 in shape:
        raise ValueError(f"X has the shape {shape}, but needs at least one row and one column.")
    if len(set(names)) < len(names):
        repeated = next(name for name in names if names.count(name) > 1)
        raise ValueError(f"X has several columns named {repeated!r}. Rename them.")
    has_floats = all(field.description.get("floats") for field in fields)
    return Table(shape[0], names, shape[1], fields, has_floats)


def _of_pandas(name: str, series: Any) -> Field:
    is_exact = series.dtype.kind == "f" or (series.dtype.kind in "iu" and _fits_doubles(series))
    if is_exact:
        # Older pandas would turn a nullable column into objects.
        is_plain = isinstance(series.dtype, np.dtype)
        cells = series.to_numpy() if is_plain else series.to_numpy(float, na_value=np.nan)
        return _numbers(name, "NUMBERS", cells)
    cells = series.astype(object).where(series.notna(), None).tolist()
    return _coded(name, cells, is_category=series.dtype == "category")


def _of_polars(series: Any) -> Field:
    if series.dtype.is_decimal():
        series = series.cast(float)
    if series.dtype.is_float() or (series.dtype.is_integer() and _fits_doubles(series)):
        return _numbers(series.name, "NUMBERS", series.to_numpy())
    return _coded(series.name, series.to_list())


def _fits_doubles(integers: Any) -> bool:
    """Whether doubles tell these integers apart, as they do not long codes."""
    ends = (integers.min(), integers.max())
    return all(abs(int(end)) < _LARGEST_EXACT_INTEGER for end in ends if isinstance(end, Integral))


def _coded(name: str, cells: Iterable[Any], is_category: bool = False) -> Field:
    """A column as codes, with the entries that they stand for."""
    known: dict[Any, int] = {}
    try:
        codes = np.fromiter(
            (-1 if is_gap(cell) else known.setdefault(cell, len(known)) for cell in cells),
            np.int32,
        )
    except TypeError as error:
        raise ValueError(
            f"Column {name!r} holds lists or other collections, but must hold single values. "
            "Make an array of it with numpy.stack, or leave it out."
        ) from error
    entries: list[Any]
    if known and all(isinstance(entry, bool | np.bool_) for entry in known):
        kind, entries = "BOOLEANS", [bool(entry) for entry in known]
    elif all(isinstance(entry, Real) and math.isfinite(entry) for entry in known):
        kind = "NOMINAL" if is_category else "CODED_NUMBERS"
        entries = [int(entry) if isinstance(entry, Integral) else float(entry) for entry in known]
    else:
        kind, entries = "TEXT", [str(entry) for entry in known]
    return Field(
        {"name": name, "kind": kind, "entries": entries}, lambda first, end: [codes[first:end]]
    )


def is_gap(cell: Any) -> bool:
    return cell is None or (isinstance(cell, float) and math.isnan(cell))
