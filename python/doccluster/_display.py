"""What a notebook shows: tables, the page, and progress."""

import html
import os
import sys
import threading
import time
from pathlib import Path
from typing import Any


class Table(list[dict[str, Any]]):
    """A list of rows, each a dict. pandas.DataFrame(table) and polars.DataFrame(table) take it as it is."""

    SHOWN_ROWS = 60

    def _repr_html_(self) -> str:
        def line(tag: str, values: Any) -> str:
            cells = (f'<{tag} style="text-align: left">{html.escape(shown(value))}</{tag}>' for value in values)
            return f"<tr>{''.join(cells)}</tr>"

        header = line("th", self[0] if self else ())
        body = "".join(line("td", row.values()) for row in self[: self.SHOWN_ROWS])
        rest = f"<p>and {len(self) - self.SHOWN_ROWS:,} more rows</p>" if len(self) > self.SHOWN_ROWS else ""
        # The class keeps a notebook from taking text between dollar signs for mathematics.
        return f'<table class="tex2jax_ignore mathjax_ignore">{header}{body}</table>{rest}'


def shown(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(shown, value))
    return f"{value:.3f}" if isinstance(value, float) else str(value)


class Page:
    """The page for exploring some documents' topics. A notebook shows it, and it needs no network."""

    def __init__(self, source: str) -> None:
        self.html = source

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 48rem; border: 0"
        allowed = "allow-scripts allow-forms allow-downloads allow-modals"
        return f'<iframe sandbox="{allowed}" style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'


class Progress:
    """A line on standard error, for work that lasts long enough to need one."""

    FIRST_DELAY = 1.0
    REDRAW_DELAY = 0.25
    WIDTH = 70

    def __init__(self, verbose: bool | None) -> None:
        someone_watches = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self.wanted = someone_watches if verbose is None else bool(verbose)
        self.first_delay = 0 if verbose else self.FIRST_DELAY
        self.stage = "reading"
        self.ended = threading.Event()
        self.painter = threading.Thread(target=self.paint, daemon=True)

    def __enter__(self) -> "Progress":
        if self.wanted:
            self.painter.start()
        return self

    def __exit__(self, *failure: object) -> None:
        self.ended.set()
        if self.wanted:
            self.painter.join()

    def __call__(self, stage: str) -> None:
        self.stage = stage

    def paint(self) -> None:
        began = time.monotonic()
        if self.ended.wait(self.first_delay):
            return
        while not self.ended.is_set():
            self.write(f"doccluster: {time.monotonic() - began:.1f}s  {self.stage}")
            self.ended.wait(self.REDRAW_DELAY)
        self.write("")

    def write(self, line: str) -> None:
        print(line.ljust(self.WIDTH), end="\r", file=sys.stderr, flush=True)
