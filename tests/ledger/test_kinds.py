import re
from pathlib import Path

import pytest
from django.db import connection

import invoices
from billing_portal.settings.apps import PROJECT_APPS
from compat.voipbin.wire import wire_type
from invoices.documents.lines import EntrySum, Section, lines_from
from ledger.accounts import account_of
from ledger.models import Kind
from ledger.models.kinds import MEANINGS, MONEY_KINDS, Role
from ledger.posting.entry_batch import EntryBatch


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


def test_the_index_of_money_has_every_kind_of_money(db):
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_get_indexdef('entry_of_money_or_write_off'::regclass)")
        assert set(re.findall(r"'(\w+)'", cursor.fetchone()[0])) == set(MONEY_KINDS)


def test_an_unknown_kind_never_becomes_an_invoice_line():
    with pytest.raises(KeyError, match="deposit"):
        lines_from([EntrySum("", "deposit", "", None, 1, 0, 0, -5_000_000, 0, 0, 1, None)], "EUR")


def test_the_journal_refuses_an_unknown_kind(tenant):
    with pytest.raises(ValueError, match="no kind of entry"):
        EntryBatch().add(account_of(tenant.pk), "deposit", credit=1)


def test_only_the_entry_batch_inserts_entries():
    root = Path(invoices.__file__).parent.parent
    inserts = re.compile(r"(INSERT INTO|COPY) (public\.)?ledger_entry|\bEntry\.objects\.\w*create\(")
    sources = (path for app in PROJECT_APPS for kind in ("py", "sql") for path in (root / app).rglob(f"*.{kind}"))
    assert [str(path.relative_to(root)) for path in sources if inserts.search(path.read_text())] == [
        "ledger/posting/entry_batch.py"
    ]
