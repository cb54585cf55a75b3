"""The digits that a wholesale customer or a switch puts before a number, to say whose call it is or how to route it."""

from collections.abc import Iterable

from rating.dialling.numbers import SHORT_NUMBER_DIGITS, DiallingPlan, is_number

_SHORTEST_NUMBER = 3


class TechPrefixes:
    def __init__(self, prefixes: Iterable[str]) -> None:
        self._prefixes = frozenset(filter(None, prefixes))
        self._lengths = sorted({len(prefix) for prefix in self._prefixes}, reverse=True)

    def __bool__(self) -> bool:
        return bool(self._prefixes)

    def split(self, bare: str, plan: DiallingPlan) -> tuple[str, str]:
        """The longest prefix that it has, if any, and the rest.

        An extension may begin with the same digits, and so may a whole number that was sent without its prefix.
        """
        text = bare.removeprefix("+")
        if len(text) > SHORT_NUMBER_DIGITS:
            for length in self._lengths:
                prefix, rest = text[:length], text[length:]
                if (
                    prefix in self._prefixes
                    and is_number(rest)
                    and len(rest) >= _SHORTEST_NUMBER
                    and (plan.is_whole_number(rest) or not plan.is_whole_number(bare))
                ):
                    return prefix, rest
        return "", bare
