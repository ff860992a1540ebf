"""Calls the binary, over a pair of pipes and with no file. The other end is cmd/doccluster/internal/bridge."""

import contextlib
import json
import os
import struct
import subprocess
import sys
import threading
import warnings
from collections.abc import Callable, Generator, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import IO, Any, cast

from doccluster._options import PYTHON_NAMES

# The kinds of piece in an answer.
PROGRESS = b"P"
ERROR = b"E"
RESULT = b"R"
TERMS = b"T"
BLOB = b"B"
PLACES = b"A"
ALSO = b"F"
SCORES = b"S"
PAGE = b"H"

LENGTH = struct.Struct("<Q")
HEADER = struct.Struct("<cQ")
# NumPy's type for one of the PLACES.
PLACE = [("topic", "<i4"), ("subtopic", "<i4"), ("score", "<f8"), ("confidence", "<f8")]
# As in the Go library, this is the confidence from a model that gives none.
NO_CONFIDENCE = -1

PIPE_BYTES = 1 << 16
# How much is kept of each end of the child's standard error.
KEPT_BYTES = 1 << 15


class DocClusterWarning(UserWarning):
    """Something makes a result doubtful."""


def binary() -> str:
    """Returns the path of the one that the package carries or, in a checkout, of the one that "make build" makes."""
    name = "doccluster.exe" if os.name == "nt" else "doccluster"
    package = Path(__file__).resolve().parent
    for folder in (package / "bin", package.parent.parent / "bin"):
        if (folder / name).is_file():
            return str(folder / name)
    raise FileNotFoundError(f"{package} has no binary; install the package with pip, or in a checkout run 'make build'")


@dataclass
class Input:
    """A matrix or documents: what the request says of them, and their pieces."""

    fields: dict[str, Any] = field(default_factory=dict)
    pieces: Iterable[bytes] = ()


class Feeder(threading.Thread):
    """Writes a child's input, while the caller reads its output."""

    def __init__(self, child: "subprocess.Popen[bytes]", pieces: Iterable[bytes]) -> None:
        super().__init__(daemon=True)
        self.child = child
        self.pieces = pieces
        self.failure: BaseException | None = None

    def run(self) -> None:
        pipe = cast(IO[bytes], self.child.stdin)
        try:
            for piece in self.pieces:
                if not send(pipe, piece):
                    break
        except BaseException as failure:
            self.failure = failure
            self.child.kill()  # Otherwise it would take part of the input for all.
        with contextlib.suppress(OSError):
            pipe.close()


class Listener(threading.Thread):
    """Drains a child's standard error, which would block the child once the pipe was full.

    It keeps only the start and the end: a crash gives its cause first, and a plain failure last.
    """

    def __init__(self, pipe: IO[bytes]) -> None:
        super().__init__(daemon=True)
        self.pipe = pipe
        self.head = b""
        self.tail = b""
        self.size = 0

    def run(self) -> None:
        with self.pipe:
            self.head = self.pipe.read(KEPT_BYTES)
            self.size = len(self.head)
            while chunk := self.pipe.read(KEPT_BYTES):
                self.tail = (self.tail + chunk)[-KEPT_BYTES:]
                self.size += len(chunk)

    def text(self) -> str:
        """Waits for the pipe to close, and returns what was kept."""
        self.join()
        dropped = self.size - len(self.head) - len(self.tail)
        gap = f"\n[{dropped} bytes left out]\n".encode() if dropped else b""
        return (self.head + gap + self.tail).decode(errors="replace")


def send(pipe: IO[bytes], piece: bytes) -> bool:
    """Reports whether the child is still reading. If it is not, its answer says why."""
    try:
        pipe.write(LENGTH.pack(len(piece)))
        pipe.write(piece)
    except OSError:
        return False
    return True


def stream(
    task: str, blobs: Sequence[bytes] = (), data: Input | None = None, **request: Any
) -> Generator[tuple[bytes, bytes], None, None]:
    """Yields the kind and the bytes of each piece of the answer. However that ends, the child ends too."""
    data = data or Input()
    request = {"task": task, "blobs": len(blobs), "names": PYTHON_NAMES, **data.fields, **request}
    pieces = chain([json.dumps(request).encode()], blobs, data.pieces)

    pipe = subprocess.PIPE
    child = subprocess.Popen([binary(), "bridge"], stdin=pipe, stdout=pipe, stderr=pipe, bufsize=PIPE_BYTES)
    output = cast(IO[bytes], child.stdout)
    try:
        listener = Listener(cast(IO[bytes], child.stderr))
        listener.start()
        feeder = Feeder(child, pieces)
        feeder.start()
        yield from read_answer(output)
        last_words = listener.text()
        status = child.wait()
        if feeder.failure is not None:
            raise feeder.failure
        if status != 0:
            cause = last_words or "it may have run out of memory"
            raise RuntimeError(f"doccluster ended with status {status}: {cause}")
    finally:
        child.kill()
        child.wait()
        output.close()


def read_answer(output: IO[bytes]) -> Generator[tuple[bytes, bytes], None, None]:
    while len(header := output.read(HEADER.size)) == HEADER.size:
        kind, size = HEADER.unpack(header)
        piece = output.read(size)
        if len(piece) < size:  # The child has died.
            return
        if kind == ERROR:
            raise ValueError(piece.decode(errors="replace"))
        yield kind, piece


def call(
    task: str,
    blobs: Sequence[bytes] = (),
    data: Input | None = None,
    progress: Callable[[str], None] = lambda stage: None,
    **request: Any,
) -> dict[bytes, bytes]:
    """Returns the whole answer, with the pieces of each kind joined."""
    pieces: dict[bytes, list[bytes]] = {}
    with contextlib.closing(stream(task, blobs, data, **request)) as answer:
        for kind, piece in answer:
            if kind == PROGRESS:
                progress(piece.decode())
            else:
                pieces.setdefault(kind, []).append(piece)
    return {kind: b"".join(parts) for kind, parts in pieces.items()}


def further_topics(piece: bytes) -> list[list[int]]:
    """Reads ALSO, which has a line for each document."""
    return [json.loads(line) for line in piece.splitlines()]


def warn(report: dict[str, Any], opening: str = "") -> None:
    """Issues a report's warnings, as from the line that called the package."""
    package = str(Path(__file__).parent)
    level = 1
    while sys._getframe(level - 1).f_code.co_filename.startswith(package):
        level += 1
    for message in report["warnings"]:
        warnings.warn(opening + message, DocClusterWarning, stacklevel=level)


def encode_text(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")
