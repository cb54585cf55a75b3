import re
from pathlib import Path

import pytest

import invoices
from invoices.lines import EntrySum, Section, lines_from
from ledger.models import Kind
from ledger.models.kinds import MEANINGS, MONEY_KINDS, Role
from ledger.voipbin.wire import wire_type


def test_every_kind_is_classified():
    assert set(MEANINGS) == set(Kind)


@pytest.mark.parametrize("kind", Kind)
def test_a_kind_is_billed_or_is_money_or_is_on_its_own_document(kind):
    meaning = MEANINGS[kind]
    is_on_its_own_document = meaning.role == Role.DOCUMENT or kind == Kind.CREDIT_NOTE
    assert [meaning.section in Section.values, bool(meaning.journal_account), is_on_its_own_document].count(True) == 1
    assert bool(meaning.journal_account) == (kind in MONEY_KINDS)
    assert meaning.revenue or meaning.role != Role.CHARGE
    assert wire_type(kind, "").transaction_type


def test_the_index_of_money_has_every_kind_of_money():
    sql = (Path(invoices.__file__).parent / "sql" / "money_entries.sql").read_text()
    assert set(re.findall(r"'(\w+)'", sql)) == set(MONEY_KINDS)


def test_an_unknown_kind_never_becomes_an_invoice_line():
    with pytest.raises(KeyError, match="deposit"):
        lines_from([EntrySum("", "deposit", "", None, 1, 0, 0, -5_000_000, 0, 0, 1, None)], "EUR")
