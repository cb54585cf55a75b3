"""Tells the transactions that an earlier statement had from new ones that look the same.

Each earlier line accounts for one later line at most, so two identical payments in a statement both count.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import date
from decimal import Decimal

from billing_portal.tables import normalise_header
from payments.models import BankLine, LineState
from payments.statements.reading.records import IBAN, Statement

IN_DOUBT = "Another statement has this amount on this day. Ignore it if that is the same payment."

_MOST_COMPARED = 50  # for one line and one key, which keeps a day of equal amounts linear

Key = Callable[[BankLine], Hashable]  # None for a line that it says nothing about


def _spelling(line: BankLine) -> Hashable:
    words = normalise_header(f"{line.text} {line.payer}")
    return line.layout, words, line.payer_account, line.bank_reference, line.end_to_end_id


def _words(line: BankLine) -> Hashable:
    return normalise_header(line.text) or None


def _reference(line: BankLine) -> Hashable:
    return line.bank_reference.lstrip("0") or None


def _is_other_payer(old: BankLine, new: BankLine) -> bool:
    accounts = (old.payer_account, new.payer_account)
    return accounts[0] != accounts[1] and all(map(IBAN.fullmatch, accounts))


def chains_of(statements: Iterable[Statement]) -> list[list[Statement]]:
    """Pages or days of one account, each opening where the last closed. No line of one repeats a line of another."""
    chains: list[list[Statement]] = []
    latest: dict[Hashable, tuple[list[Statement], set[Hashable]]] = {}
    for each in statements:
        account = (each.layout, each.account, each.currency)
        span = (each.opening, each.closing, *(line.day for line in each.transactions[:1]))
        chain, spans = latest.get(account, ([], set()))
        if not chain or None in span or each.opening != chain[-1].closing or span in spans:
            chain, spans = latest[account] = [], set()
            chains.append(chain)
        chain.append(each)
        # Where the balance comes back to what it was, the same statement again would seem to follow on.
        if each.transactions:
            spans.add(span)
    return chains


class Overlap:
    def __init__(self, earlier: Iterable[BankLine]) -> None:
        self._alike: dict[tuple[date, Decimal], list[BankLine]] = defaultdict(list)
        self._add(earlier)

    def mark(self, lines: Sequence[BankLine], opening: Decimal | None) -> None:
        """The lines of statements that follow on from each other. Later ones are then compared with them too."""
        earlier = [each for key in {(line.day, line.amount) for line in lines} for each in self._alike[key]]
        pairing = _Pairing(earlier, lines)

        def overlaps(old: BankLine, new: BankLine) -> bool:
            follows_on = opening is not None and opening == old.statement_closing != new.statement_closing
            return not follows_on

        def is_same_place(old: BankLine, new: BankLine) -> bool:
            return overlaps(old, new) and (bool(new.bank_reference) or None in (old.balance, new.balance))

        def may_be_respelt(old: BankLine, new: BankLine) -> bool:
            return old.layout != new.layout and overlaps(old, new) and not _is_other_payer(old, new)

        def is_same_payment(old: BankLine, new: BankLine) -> bool:
            references = {old.bank_reference, new.bank_reference} - {""}
            return may_be_respelt(old, new) and len(references) < 2

        def may_be_edited(old: BankLine, new: BankLine) -> bool:
            """By the bank, which may add to a text later, or by a spreadsheet that the file was saved from."""
            references = {_reference(old), _reference(new)} - {None}
            return overlaps(old, new) and not _is_other_payer(old, new) and len(references) < 2

        sure: list[tuple[Key, Callable[[BankLine, BankLine], bool]]] = [
            (lambda line: (_spelling(line), line.balance), lambda old, new: True),
            (_spelling, is_same_place),
            (lambda line: line.bank_reference or None, may_be_respelt),
            (lambda line: line.end_to_end_id or None, may_be_respelt),
            (_words, is_same_payment),
        ]
        for key, fits in sure:
            for old, new in pairing.pair(key, fits):
                new.state, new.original = LineState.DUPLICATE, old
        doubtful: list[tuple[Key, Callable[[BankLine, BankLine], bool]]] = [
            (_spelling, overlaps),
            *((key, may_be_edited) for key in (_reference, lambda line: line.balance, _words)),
            (lambda line: True, may_be_respelt),
        ]
        for key, fits in doubtful:
            for _, new in pairing.pair(key, fits):
                new.note, new.is_left_to_people = IN_DOUBT, True
        self._add(line for line in lines if line.state != LineState.DUPLICATE)

    def _add(self, lines: Iterable[BankLine]) -> None:
        for line in lines:
            self._alike[line.day, line.amount].append(line)


class _Pairing:
    def __init__(self, earlier: Sequence[BankLine], later: Sequence[BankLine]) -> None:
        self._earlier, self._later = earlier, later

    def pair(self, key: Key, fits: Callable[[BankLine, BankLine], bool]) -> list[tuple[BankLine, BankLine]]:
        """Lines of one day and amount that have this key in common. A line is paired once."""
        if not (self._earlier and self._later):
            return []
        waiting: dict[Hashable, deque[BankLine]] = defaultdict(deque)
        for old in self._earlier:
            if (its := key(old)) is not None:
                waiting[old.day, old.amount, old.currency, its].append(old)
        pairs = []
        for new in self._later:
            alike = waiting[new.day, new.amount, new.currency, key(new)]
            for _ in range(min(len(alike), _MOST_COMPARED)):
                if _may_be_one_account(alike[0], new) and fits(alike[0], new):
                    pairs.append((alike.popleft(), new))
                    break
                alike.rotate(-1)
        # By identity, as lines that are not stored yet cannot be hashed.
        used = {id(line) for pair in pairs for line in pair}
        self._earlier = [line for line in self._earlier if id(line) not in used]
        self._later = [line for line in self._later if id(line) not in used]
        return pairs


def _may_be_one_account(old: BankLine, new: BankLine) -> bool:
    """Two formats may write one account in two ways."""
    accounts = (old.own_account, new.own_account)
    are_comparable = all(accounts) and (old.layout == new.layout or all(map(IBAN.fullmatch, accounts)))
    return accounts[0] == accounts[1] or not are_comparable
