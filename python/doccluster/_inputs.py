"""Turns what a user has into the binary's input."""

import datetime
from collections.abc import Iterable, Iterator, Mapping
from numbers import Number
from typing import Any

import numpy as np
from scipy import sparse

from doccluster._bridge import Input, encode_text


def is_missing(value: Any) -> bool:
    """Is true of None, NaN, and pandas' NA and NaT."""
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return isinstance(value, (float, np.floating, np.datetime64)) and bool(value != value)


def is_string(value: Any) -> bool:
    return isinstance(value, (str, bytes))


def texts_of(X: Any) -> list[str] | None:
    """Returns the texts of a list, an array, a Series or a table of one column, or None if X is a matrix."""
    if is_string(X):
        raise ValueError("X is one string; give a list of texts")
    if sparse.issparse(X) or not isinstance(X, Iterable):
        return None
    if isinstance(X, Mapping):
        raise ValueError("X is a dict; give its values, or its keys, as a list")
    if len(getattr(X, "shape", ())) > 1:
        return texts_of_table(X)
    values = list(X)
    if values and all(isinstance(value, (list, tuple)) and len(value) == 1 for value in values):
        return texts_of_table(np.array(values, dtype=object))
    if values and not any(map(is_string, values)) and not all(map(is_missing, values)):
        return None
    return [value if isinstance(value, str) else text_of(value, at) for at, value in enumerate(values)]


def texts_of_table(X: Any) -> list[str] | None:
    cells = X.to_numpy() if hasattr(X, "to_numpy") else np.asarray(X)
    if cells.shape[1:] == (1,) and all(map(is_missing, cells.flat)):
        return [""] * len(cells)
    if cells.dtype.kind not in "OUST" or not any(map(is_string, cells.flat)):
        return None
    if cells.shape[1:] != (1,):
        raise ValueError(f"X has text in a table of shape {cells.shape}; give one column, such as frame['text']")
    return texts_of(cells[:, 0])


def text_of(value: Any, at: int) -> str:
    if is_missing(value):
        return ""
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, (Number, datetime.date)):  # A spreadsheet's column of texts often has a few.
        return str(value)
    raise TypeError(f"X has a {type(value).__name__} at index {at}, where a text should be")


def column_of(name: str, values: Any, length: int) -> list[str]:
    """Returns dates or groups as a file would have them."""
    cells = ["" if is_missing(value) else str(value) for value in values]
    if len(cells) != length:
        raise ValueError(f"{name} has {len(cells)} values for {length} texts")
    return cells


def vectors_of(embeddings: Any, length: int) -> Any:
    if len(getattr(embeddings, "shape", ())) == 1:  # a Series of arrays
        embeddings = list(embeddings)
    try:
        vectors = np.asarray(embeddings, dtype="<f4")
    except (TypeError, ValueError) as cause:
        raise ValueError("embeddings must be dense rows of numbers, of one length; zeros stand for none") from cause
    if vectors.ndim != 2 or len(vectors) != length:
        raise ValueError(f"embeddings has the shape {vectors.shape}, but it needs a row for each of {length} texts")
    return vectors


def documents(texts: list[str], embeddings: Any = None, times: Any = None, by: Any = None) -> Input:
    columns: list[Iterator[bytes]] = [map(encode_text, texts)]
    if embeddings is not None:
        columns.append(row.tobytes() for row in vectors_of(embeddings, len(texts)))
    if times is not None:
        columns.append(map(encode_text, column_of("times", times, len(texts))))
    if by is not None:
        columns.append(map(encode_text, column_of("by", by, len(texts))))
    fields = {"vectors": embeddings is not None, "times": times is not None, "groups": by is not None}
    return Input(fields, (piece for document in zip(*columns, strict=True) for piece in document))


def matrix(X: Any, features: Any = None) -> Input:
    """Takes an array or a CSR matrix, which scikit-learn has checked."""
    rows, cols = X.shape
    names = [str(name) for name in (range(cols) if features is None else features)]
    if len(names) != cols:
        raise ValueError(f"feature_names has {len(names)} names for {cols} columns")
    shape = {"rows": rows, "cols": cols, "sparse": sparse.issparse(X), "features": names}
    if sparse.issparse(X):
        arrays = [(X.data[: X.nnz], "<f8"), (X.indices[: X.nnz], "<i8"), (X.indptr, "<i8")]
    else:
        arrays = [(X, "<f8")]
    return Input({"matrix": shape}, (np.asarray(array, dtype=dtype).tobytes() for array, dtype in arrays))
