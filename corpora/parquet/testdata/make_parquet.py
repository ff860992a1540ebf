"""Writes the Parquet files beside this script, with pyarrow and pandas."""

import base64
import datetime
import decimal
import uuid
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyarrow.parquet.encryption as pe

HERE = Path(__file__).parent
TEXTS = ["the printer jams on every page", "my invoice shows the wrong total", "cannot reset my account password"]
LABELS = ["hardware", "billing", "account"]


def write(name: str, table: Any, **options: Any) -> None:
    path = HERE / name
    path.parent.mkdir(exist_ok=True)
    pq.write_table(table, path, store_schema=False, **options)


def tickets(rows: int) -> Any:
    """Every seventh row has no text."""
    return pa.table(
        {
            "id": range(1000, 1000 + rows),
            "text": [None if n % 7 == 6 else f"{TEXTS[n % 3]} {n}" for n in range(rows)],
            "label": [LABELS[n % 3] for n in range(rows)],
        }
    )


def codecs() -> None:
    """More rows than a layout is judged by, in several groups and pages."""
    table = tickets(240)
    small = {"row_group_size": 130, "data_page_size": 1, "write_batch_size": 70, "write_statistics": False}
    for codec in ["none", "snappy", "gzip", "brotli", "zstd", "lz4"]:
        write(f"tickets/{codec}.parquet", table, compression=codec, **small)
    plain = {**small, "use_dictionary": False}
    write("tickets/v2.parquet", table, data_page_version="2.0", write_page_checksum=True, **plain)
    delta = {"id": "DELTA_BINARY_PACKED", "text": "DELTA_BYTE_ARRAY", "label": "DELTA_LENGTH_BYTE_ARRAY"}
    write("tickets/delta.parquet", table, column_encoding=delta, compression="none", **plain)
    write("tickets/split.parquet", table, column_encoding={"id": "BYTE_STREAM_SPLIT"}, **plain)


def types() -> None:
    """A value and a null of each type."""
    moment = datetime.datetime(2024, 2, 29, 13, 5, 9, 250000)
    values = {
        "text": pa.scalar(TEXTS[0], pa.large_string()),
        "bool": pa.scalar(True),
        "int8": pa.scalar(-8, pa.int8()),
        "uint32": pa.scalar(2**32 - 1, pa.uint32()),
        "uint64": pa.scalar(2**64 - 1, pa.uint64()),
        "half": pa.scalar(-1.5, pa.float16()),
        "float": pa.scalar(0.1, pa.float32()),
        "whole": pa.scalar(12345678.0),
        "nan": pa.scalar(float("nan")),
        "date": pa.scalar(moment.date()),
        "time": pa.scalar(moment.time()),
        "millis": pa.scalar(moment, pa.timestamp("ms", "UTC")),
        "nanos": pa.scalar(moment, pa.timestamp("ns")),
        "price": pa.scalar(decimal.Decimal("-0.05"), pa.decimal128(7, 2)),
        "huge": pa.scalar(decimal.Decimal("-12345678901234567890.123"), pa.decimal128(30, 3)),
        "uuid": pa.scalar(uuid.UUID("123e4567-e89b-12d3-a456-426614174000").bytes, pa.uuid()),
        "bytes": pa.scalar("café".encode()),
        "latin": pa.scalar("the café on the corner has closed for good".encode("latin-1")),
        "hash": pa.scalar(b"\x00\xff\x10\x80", pa.binary(4)),
        "picture": pa.scalar(b"\x89PNG" + bytes(100)),
        "nothing": pa.scalar(None),
    }
    table = pa.table({name: pa.concat_arrays([pa.repeat(v, 1), pa.nulls(1, v.type)]) for name, v in values.items()})
    write("types.parquet", table, write_statistics=False)
    old = {"use_deprecated_int96_timestamps": True, "store_decimal_as_integer": True, "data_page_version": "2.0"}
    write("types-spark.parquet", table, write_statistics=False, use_dictionary=False, **old)


def nested() -> None:
    columns = {
        "post": [{"title": "Jam", "body": TEXTS[0]}, None, {"title": None, "body": TEXTS[2]}],
        "tags": [["a", None, "b"], [], None],
        "turns": [[{"said": "hello"}, {"said": "goodbye"}], [{"said": "yes"}], []],
        "grid": [[["p", "q"], ["r"]], [[]], [["s"]]],
        "extra": pa.array([[("k", "v")], [("m", "w"), ("n", "x")], [("o", "y")]], pa.map_(pa.string(), pa.string())),
        "tokens": [[1, 2], [3], [4, 5]],
        "embedding": pa.array([[n / 4] * 384 for n in range(3)], pa.list_(pa.float32(), 384)),
    }
    write("nested.parquet", pa.table(columns))


def frames() -> None:
    frame = pd.DataFrame({"complaint": TEXTS, "team": pd.Categorical(["b", "a", "b"])}, index=[7, 2, 40])
    frame.to_parquet(HERE / "pandas.parquet")
    pd.DataFrame({"x": [1.5, 3], "y": [2, 4]}, index=["p", "q"]).to_parquet(HERE / "numbers.parquet")
    write("empty.parquet", tickets(3).slice(0, 0))


def vectors() -> None:
    rows = [[0.5, -2.0], None, [], [1.0, 0.25]]
    texts = [f"Ticket {n} is about a parcel that came late" for n in range(len(rows))]
    columns = {
        "text": texts,
        "single": pa.array(rows, pa.list_(pa.float32())),
        "double": pa.array(rows, pa.large_list(pa.float64())),
        "holed": pa.array([[0.5, -2.0], [None, 1.0], None, None], pa.list_(pa.float32())),
    }
    write("vectors.parquet", pa.table(columns))


def spark() -> None:
    """Two parts, and the summary that lists their rows."""
    table = tickets(4)
    parts: list[Any] = []
    for n in range(2):
        name = f"part-0000{n}.snappy.parquet"
        write(f"spark/{name}", table.slice(2 * n, 2), flavor="spark", metadata_collector=parts)
        parts[-1].set_file_path(name)
    pq.write_metadata(table.schema, HERE / "spark/_metadata", metadata_collector=parts, store_schema=False)


class OpenKeys(pe.KmsClient):  # type: ignore[misc]
    """Keeps no secret, which a test does not need."""

    def wrap_key(self, key: bytes, master: str) -> bytes:
        return base64.b64encode(key)


def encrypted() -> None:
    factory = pe.CryptoFactory(lambda _: OpenKeys())
    for name, plain_footer in [("encrypted", False), ("encrypted-column", True)]:
        config = pe.EncryptionConfiguration("f", column_keys={"c": ["text"]}, plaintext_footer=plain_footer)
        properties = factory.file_encryption_properties(pe.KmsConnectionConfig(), config)
        write(f"{name}.parquet", tickets(3), encryption_properties=properties)


if __name__ == "__main__":
    for make in [codecs, types, nested, frames, vectors, spark, encrypted]:
        make()
