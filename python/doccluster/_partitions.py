"""What Spark's executors run. One process serves a whole partition, and keeps no state, so a task can be retried."""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import Any

import numpy as np

from doccluster import _bridge
from doccluster._bridge import BLOB, PLACE, PLACES, Input, encode_text


def documents(rows: Iterable[Any], has_vectors: bool) -> Input:
    """Takes rows of a text and, perhaps, a vector. Either may be null."""

    def pieces() -> Iterator[bytes]:
        for row in rows:
            yield encode_text(row[0] or "")
            if has_vectors:
                yield vector_bytes(row[1])

    return Input({"vectors": has_vectors}, pieces())


def vector_bytes(vector: Any) -> bytes:
    if vector is None:
        return b""
    numbers = vector.toArray() if hasattr(vector, "toArray") else vector
    return np.asarray(numbers, dtype="<f4").tobytes()


def tally(rows: Iterable[Any], rounds: Any, has_vectors: bool, threads: int, returned: Any) -> Iterator[bytes]:
    """Sums up a partition for the broadcast rounds, and counts its bytes in an accumulator."""
    data = documents(rows, has_vectors)
    sums = _bridge.call("tally", [rounds.value], data, options={"Threads": threads})[BLOB]
    returned.add(len(sums))
    yield sums


def add(first: bytes, second: bytes) -> bytes:
    return _bridge.call("add", [first, second], options={"Threads": 1})[BLOB]


def assign(
    rows: Iterable[Any], model: Any, width: int, names: dict[int, str], has_vectors: bool, threads: int
) -> Iterator[tuple[Any, ...]]:
    """Takes rows of so many columns and then a document, and gives each its place by the broadcast model instead."""
    waiting: deque[tuple[Any, ...]] = deque()

    def sent() -> Iterator[tuple[Any, ...]]:
        for row in rows:
            waiting.append(tuple(row[:width]))
            yield tuple(row[width:])

    data = documents(sent(), has_vectors)
    with closing(_bridge.stream("assign", [model.value], data, options={"Threads": threads})) as answer:
        for kind, piece in answer:
            if kind != PLACES:
                continue
            for topic, subtopic, score in PLACE.iter_unpack(piece):
                yield (*waiting.popleft(), topic, names.get(topic, ""), subtopic, score)
