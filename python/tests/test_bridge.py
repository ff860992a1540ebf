import os
import sys
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import pytest

from doccluster import _bridge

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the fake binary is a script")

NOISE_BYTES = 32 << 20

# The alarm turns a deadlock into a failure.
NOISY = f"""#!{sys.executable}
import signal, struct, sys
signal.alarm(30)
sys.stderr.buffer.write(b"first words" + b"." * {NOISE_BYTES} + b"last words")
sys.stderr.flush()
sys.stdin.buffer.read()
"""


@pytest.fixture
def fake_binary(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Callable[[str], None]:
    def install(source: str) -> None:
        path = tmp_path / "doccluster"
        path.write_text(source)
        path.chmod(0o755)
        monkeypatch.setattr(_bridge, "binary", lambda: str(path))

    return install


def test_a_noisy_child_answers_and_its_noise_is_not_held(fake_binary: Callable[[str], None]) -> None:
    fake_binary(NOISY + 'sys.stdout.buffer.write(struct.pack("<cQ", b"R", 2) + b"{}")')
    tracemalloc.start()
    try:
        answer = _bridge.call("fit", [bytes(4 * _bridge.PIPE_BYTES)])
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert answer == {_bridge.RESULT: b"{}"}
    assert peak < NOISE_BYTES / 10


def test_a_noisy_failure_gives_both_ends_of_what_was_said(fake_binary: Callable[[str], None]) -> None:
    fake_binary(NOISY + "sys.exit(3)")
    with pytest.raises(RuntimeError, match=r"status 3: first words\.+\n\[\d+ bytes left out\]\n\.+last words$"):
        _bridge.call("fit")


def test_a_short_message_is_given_whole(fake_binary: Callable[[str], None]) -> None:
    fake_binary(f"#!{sys.executable}\nraise SystemExit('no luck')")
    with pytest.raises(RuntimeError, match=r"status 1: no luck\n$"):
        _bridge.call("fit")
