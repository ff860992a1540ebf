"""Turns the estimator's parameters into the options of the Go library, which checks their values."""

import math
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any

# As in scfs.AutoTau.
AUTO_TAU = -1
LARGEST_INTEGER = 2**63 - 1


def integer(name: str, value: Any, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise ValueError(f"{name} is {value!r}; it must be an integer")
    if int(value) < least:
        raise ValueError(f"{name} is {value}; it must be at least {least}")
    if int(value) > LARGEST_INTEGER:
        raise ValueError(f"{name} is {value}, which is too large")
    return int(value)


def count(name: str, value: Any) -> int:
    """Refuses zero, which to Go means the default."""
    return integer(name, value, least=1)


def clusters(name: str, value: Any) -> int:
    return integer(name, value, least=2)


def number(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise ValueError(f"{name} is {value!r}; it must be a number")
    return float(value)


def share(name: str, value: Any) -> float:
    if not 0 < number(name, value) <= 1:
        raise ValueError(f"{name} is {value}; it must lie between 0 and 1")
    return float(value)


def flag(name: str, value: Any) -> bool:
    if value not in (True, False):
        raise ValueError(f"{name} is {value!r}; it must be True or False")
    return bool(value)


def text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{name} has {value!r}, which is not a string")
    return value


def words(name: str, value: Any) -> list[str]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise ValueError(f"{name} has {value!r}; it must be a list of words")
    return [text(name, word) for word in value]


def topics(name: str, value: Any) -> list[dict[str, Any]]:
    if not isinstance(value, Mapping):
        raise ValueError(f"{name} must map each name to its words, as in {{'Billing': ['invoice', 'refund']}}")
    return [{"Name": text(name, topic), "Words": words(name, own)} for topic, own in value.items()]


def method(name: str, value: Any) -> str:
    return "" if value == "auto" else text(name, value)


def tau(name: str, value: Any) -> float:
    return AUTO_TAU if value == "auto" else share(name, value)


def seed(name: str, value: Any) -> int:
    if hasattr(value, "bytes"):  # NumPy's RandomState or Generator
        return int.from_bytes(value.bytes(4), "little")
    return integer(name, value, least=0)


def threads(name: str, value: Any) -> int:
    """A negative number means all the cores, as zero does to Go."""
    return max(integer(name, value, least=-LARGEST_INTEGER), 0)


# Each parameter's field of doccluster.Options, and what checks its type. None leaves the field's default.
OPTIONS: dict[str, tuple[str, Callable[[str, Any], Any]]] = {
    "n_clusters": ("K", clusters),
    "max_clusters": ("MaxK", clusters),
    "subtopics": ("Subtopics", flag),
    "topics": ("Topics", topics),
    "method": ("Method", method),
    "tau": ("Tau", tau),
    "standardize": ("Standardize", flag),
    "sample": ("Sample", count),
    "min_score": ("MinScore", number),
    "strict": ("Strict", flag),
    "several": ("Several", flag),
    "top": ("Top", count),
    "language": ("Language", text),
    "stop_words": ("ExtraStopWords", words),
    "no_stop_words": ("StopWords", lambda name, value: [] if flag(name, value) else None),
    "no_stem": ("NoStem", flag),
    "keep_boilerplate": ("KeepBoilerplate", flag),
    "ngrams": ("NGrams", count),
    "min_df": ("MinDF", count),
    "max_df": ("MaxDF", share),
    "max_word_bytes": ("MaxWordBytes", count),
    "random_state": ("Seed", seed),
    "n_jobs": ("Threads", threads),
    "grow": ("Grow", flag),
    "period": ("Period", text),
    "date_order": ("DateOrder", text),
}

# What a message from Go is to call each option.
PYTHON_NAMES = {
    **{field: name for name, (field, _) in OPTIONS.items()},
    "Rename": "rename",
    "Merge": "merge",
    "Split": "split",
    "Drop": "drop",
    "RenameSubtopic": "rename_subtopic",
    "Paragraphs": "the command's --paragraphs",
}


def go_options(parameters: Mapping[str, Any]) -> dict[str, Any]:
    options = {}
    for name, (field, convert) in OPTIONS.items():
        if parameters.get(name) is not None:
            options[field] = convert(name, parameters[name])
    options["NoSubtopics"] = options.get("Subtopics") is False
    return options
