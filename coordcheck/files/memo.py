"""The answers for texts that a register repeats many thousand times."""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


class Memo(dict[str, T]):
    """`memo[text]` is `work(text)`, found sooner than `lru_cache` would. It starts again once it holds `most`."""

    def __init__(self, work: Callable[[str], T], most: int) -> None:
        self._work, self._most = work, most

    def __missing__(self, text: str) -> T:
        if len(self) >= self._most:
            self.clear()
        self[text] = answer = self._work(text)
        return answer
