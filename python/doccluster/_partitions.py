"""What Spark's executors run. One process serves a whole partition, and keeps no state, so a task can be retried."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa

from doccluster import _bridge
from doccluster._bridge import ALSO, BLOB, NO_CONFIDENCE, PLACE, PLACES, Input, encode_text


def documents(rows: Iterable[Any], has_vectors: bool) -> Input:
    """Takes rows of a text and, perhaps, a vector. Either may be null."""

    def pieces() -> Iterator[bytes]:
        for row in rows:
            yield encode_text(row[0] or "")
            if has_vectors:
                yield vector_bytes(row[1])

    return Input({"vectors": has_vectors}, pieces())


def vector_bytes(vector: list[float] | None) -> bytes:
    return np.asarray(vector or [], dtype="<f4").tobytes()


def tally(rows: Iterable[Any], rounds: Any, has_vectors: bool, threads: int, returned: Any) -> Iterator[bytes]:
    """Sums up a partition for the broadcast rounds, and counts its bytes in an accumulator."""
    data = documents(rows, has_vectors)
    sums = _bridge.call("tally", [rounds.value], data, options={"Threads": threads})[BLOB]
    returned.add(len(sums))
    yield sums


def add(first: bytes, second: bytes) -> bytes:
    return _bridge.call("add", [first, second], options={"Threads": 1})[BLOB]


def assign(
    batches: Iterator[pa.Array], model: Any, names: dict[int, str], options: dict[str, Any]
) -> Iterator[pa.Array]:
    """Takes batches of documents, as structs, and yields their places by the broadcast model."""
    first = next(batches, None)
    if first is None:
        return
    rows = (row for batch in chain([first], batches) for row in rows_of(batch))
    data = documents(rows, has_vectors=first.type.num_fields > 1)
    also = None
    with closing(_bridge.stream("assign", [model.value], data, options=options)) as answer:
        for kind, piece in answer:
            if kind == ALSO:  # It comes just before the same documents' places.
                also = _bridge.further_topics(piece)
            elif kind == PLACES and piece:
                yield struct_of(np.frombuffer(piece, PLACE), also, names)


def rows_of(batch: pa.Array) -> Iterator[tuple[Any, ...]]:
    return zip(*(column.to_pylist() for column in batch.flatten()), strict=True)


def struct_of(places: Any, also: list[list[int]] | None, names: dict[int, str]) -> pa.Array:
    topics = places["topic"].tolist()
    confidences = [None if sure == NO_CONFIDENCE else sure for sure in places["confidence"].tolist()]
    columns = {
        "topic": pa.array(topics, pa.int32()),
        "name": pa.array([names.get(topic, "") for topic in topics], pa.string()),
        "subtopic": pa.array(places["subtopic"].tolist(), pa.int32()),
        "score": pa.array(places["score"].tolist(), pa.float64()),
        "confidence": pa.array(confidences, pa.float64()),
        "also": pa.array(also or [[] for _ in topics], pa.list_(pa.int32())),
    }
    return pa.StructArray.from_arrays(list(columns.values()), list(columns))
