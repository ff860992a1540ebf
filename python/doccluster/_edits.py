"""Turns the arguments of edit into the Go library's edits."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from doccluster import _options

# A topic or a subtopic, by its number or its name.
Key = int | str


def is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


@dataclass(frozen=True)
class Numbers:
    """The number of each topic, or of each subtopic, by its name."""

    by_name: Mapping[str, int]

    def of(self, argument: str, key: Key) -> int:
        if not isinstance(key, str):
            return _options.integer(argument, key, least=0)
        if key not in self.by_name:
            raise ValueError(f"{argument} has {key!r}, which is neither an integer nor a name that the model has")
        return self.by_name[key]

    def of_all(self, argument: str, keys: Any) -> list[int]:
        """Takes several keys, one, or None."""
        if keys is None:
            return []
        return [self.of(argument, key) for key in (keys if is_list(keys) else [keys])]

    def of_merges(self, merge: Iterable[Any] | None) -> list[list[int]]:
        """Takes lists of keys, or one list."""
        merges = [] if merge is None else list(merge)
        if merges and not is_list(merges[0]):
            merges = [merges]
        return [self.of_all("merge", part) for part in merges]

    def of_names(self, argument: str, names: Mapping[Key, str] | None) -> dict[int, str]:
        return {self.of(argument, key): _options.text(argument, name) for key, name in (names or {}).items()}
