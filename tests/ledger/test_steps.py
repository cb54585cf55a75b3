from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from ledger.accounts import locked_account
from ledger.posting import steps
from testbed.databases import query
from testbed.processes import address_of_this_database, wait_until
from tests.locks import account_is_free


@pytest.mark.django_db(transaction=True)
def test_a_step_pauses_only_if_it_kept_someone_waiting(tenant, monkeypatch):
    pauses, address = [], address_of_this_database()

    def pause(seconds):
        pauses.append((seconds, waiter.result(), account_is_free(tenant)))

    monkeypatch.setattr(steps, "time", SimpleNamespace(monotonic=iter([0, 1, 1.25]).__next__, sleep=pause))
    with steps.step(), locked_account(tenant.pk):
        pass
    with ThreadPoolExecutor() as threads, steps.step(), locked_account(tenant.pk):
        waiter = threads.submit(query, address, "SELECT tenant_id FROM ledger_account FOR UPDATE")
        waits = "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
        wait_until(lambda: query(address, waits))
    assert pauses == [(0.25, [(tenant.pk,)], True)]
