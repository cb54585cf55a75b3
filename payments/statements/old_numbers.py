"""Finds the numbers of invoices that were brought over from another system, which follow no pattern that we know."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

from invoices.models import Invoice
from payments.statements.references import Mention, is_surely_meant, mentions_in, own_matches, plain, possible_serials

_COUNTER = re.compile("(?<![0-9])[0-9]{1,13}(?![0-9])")


class OldNumbers:
    def __init__(self, invoices: Iterable[Invoice]) -> None:
        counters = [(each, list(map(int, _COUNTER.findall(plain(each.number or ""))))) for each in invoices]
        uses = Counter(counter for _, own in counters for counter in own)
        # By its rarest figure, which is its counter wherever the year stands.
        self._by_counter: dict[int | None, list[Invoice]] = defaultdict(list)
        for invoice, own in counters:
            self._by_counter[min(own, key=uses.__getitem__, default=None)].append(invoice)

    def matches_in(self, text: str) -> Iterator[tuple[Invoice, re.Match[str]]]:
        """With any punctuation, but with every digit: only the zeros may tell an old number from one of ours."""
        for counter in (None, *sorted(possible_serials(text))):
            for invoice in self._by_counter.get(counter, ()):
                if parts := re.findall(r"[^\W0-9_]+|[0-9]+", plain(invoice.number or "")):
                    pattern = r"(?<![0-9])" + r"[\W_]{0,3}".join(parts) + "(?![0-9])"
                    yield from ((invoice, match) for match in re.finditer(pattern, plain(text)))

    def mentions_in(self, text: str, by_serial: Mapping[int, Invoice]) -> list[Mention]:
        """Of old invoices, and then of ours. Where one number is part of another, the longer is meant."""
        if not (old := list(self.matches_in(text))):
            return mentions_in(text, by_serial)
        every = [*old, *own_matches(text, by_serial)]
        rest = plain(text)
        found: dict[int, Mention] = {}
        for invoice, match in sorted(old, key=lambda each: each[1].start()):
            start, end = match.span()
            around = [it for other, it in every if other != invoice and it.start() <= start and end <= it.end()]
            if all(it.span() == match.span() for it in around):
                has_twin = any(other != invoice and it.span() == match.span() for other, it in old)
                mention = Mention(invoice, is_surely_meant(invoice, match) and not has_twin)
                found[invoice.pk] = mention if mention.is_sure else found.get(invoice.pk, mention)
                rest = rest[:start] + "#" * (end - start) + rest[end:]
        return [*found.values(), *mentions_in(rest, by_serial)]
