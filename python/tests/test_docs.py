import re
import shutil

import pytest
from conftest import ROOT


def run(page, wanted, names, capsys):
    """Runs a page's Python blocks in turn. Each must print its "# Output:" comments."""
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    for block in filter(wanted, blocks):
        exec(block, names)
        assert capsys.readouterr().out.splitlines() == re.findall(r"# Output: (.*)", block)


@pytest.fixture
def in_docs(tmp_path, monkeypatch):
    for table in (ROOT / "docs").glob("*.csv"):
        shutil.copy(table, tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples(page, in_docs, capsys):
    names = {}
    run(page, lambda block: "spark" not in block, names, capsys)
    assert "model" in names


def test_the_examples_on_spark(spark, in_docs, capsys):
    names = {"spark": spark}
    run("docs/python.md", lambda block: True, names, capsys)
    assert "fitted" in names
