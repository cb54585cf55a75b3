"""Issuing looks through the calls since the drafting before it locks the account."""

from invoices.documents import issuing
from tests.invoices.billing import bill, call
from tests.locks import note_at_each_call


def test_a_late_call_that_comes_just_before_the_lock_makes_the_draft_stale(tenant, monkeypatch):
    call(tenant)
    draft = bill(tenant, issue=False)
    call(tenant, at="2026-04-01T09:00")
    note_at_each_call(monkeypatch, issuing, "lock_accounts", lambda: call(tenant, at="2026-03-30T09:00"))
    issued = issuing.issue_drafts([draft])
    assert (issued.documents, issued.stale) == ([], [(draft, "More was booked for its period after it was drafted.")])
