"""Random operations, on the ledger and on a plain model of it. A minute costs 10 cents; the model counts in cents."""

from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.db import transaction
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule, run_state_machine_as_test

from billing_portal.errors import Refusal
from ledger.accounts import account_of, lock_accounts
from ledger.authorisation.holds import authorize_call
from ledger.authorisation.limits import set_limits
from ledger.catalogue.periodic import charge_everything_due
from ledger.catalogue.plans import subscribe
from ledger.models import Entry
from ledger.posting.booking import top_up
from ledger.posting.corrections import refund, reprice_calls, reverse_calls
from ledger.verify import find_faults

FEE, TOKENS, MINUTE = 30, 5, 10


@dataclass
class Call:
    id: int
    month: int
    tokens: int
    paid_minutes: int
    minute_price: int = MINUTE
    refunded: int = 0
    is_reversed: bool = False

    @property
    def net(self):
        return 0 if self.is_reversed else max(0, self.paid_minutes * self.minute_price - self.refunded)


def dollars(cents):
    return Decimal(cents) / 100


def test_the_ledger_follows_the_model(tenant, make_rate, make_plan, charge, post, clock):
    clock("2026-01-15 12:00")
    make_rate(tenant, dollars(MINUTE))
    set_limits(tenant, billing_mode="prepaid")
    subscribe(tenant, make_plan(monthly_fee=dollars(FEE), monthly_tokens=TOKENS))

    class Books(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            self.savepoint = transaction.savepoint()
            clock("2026-01-15 12:00")
            self.month, self.top_ups, self.calls, self.holds, self.keys = 1, {}, [], {}, 0

        def teardown(self):
            faults = list(find_faults())
            transaction.savepoint_rollback(self.savepoint)
            assert faults == []

        def new_key(self):
            self.keys += 1
            return f"key-{self.keys}"

        def credit(self):
            return sum(self.top_ups.values()) - FEE * self.month - sum(call.net for call in self.calls)

        def tokens(self, month):
            return TOKENS - sum(call.tokens for call in self.calls if call.month == month and not call.is_reversed)

        def free_tokens(self, month):
            return max(0, self.tokens(month) - sum(tokens for _, tokens in self.holds.values()))

        @rule(key=st.sampled_from("abcd"), cents=st.sampled_from([25, 100]))
        def pay_in(self, key, cents):
            if self.top_ups.setdefault(key, cents) == cents:
                top_up(tenant.pk, dollars(cents), idempotency_key=key)
            else:
                with pytest.raises(Refusal):
                    top_up(tenant.pk, dollars(cents), idempotency_key=key)

        @rule(minutes=st.integers(1, 6))
        def authorise(self, minutes):
            uuid, tokens = self.new_key(), min(minutes, self.free_tokens(self.month))
            free_credit = max(0, self.credit() - sum(cents for cents, _ in self.holds.values()))
            paid = min(minutes - tokens, free_credit // MINUTE)
            assert authorize_call(tenant, uuid, "+442079460000", seconds=60 * minutes).max_seconds == 60 * (
                tokens + paid
            )
            if tokens + paid:
                self.holds[uuid] = (paid * MINUTE, tokens)

        @rule(minutes=st.integers(0, 4), months_late=st.integers(0, 1), was_held=st.booleans())
        def end_call(self, minutes, months_late, was_held):
            uuid = self.holds.popitem()[0] if was_held and self.holds else None
            month = max(1, self.month - months_late)
            at = datetime(2026, month, 10, tzinfo=UTC)
            post(call := charge(tenant, dollars(minutes * MINUTE), 60 * minutes, at=at, uuid=uuid))
            if minutes:
                tokens = min(minutes, self.free_tokens(month))
                self.calls.append(Call(call.call_id, month, tokens, minutes - tokens))

        @precondition(lambda self: self.calls)
        @rule(choice=st.data(), cents=st.integers(1, 25))
        def give_back(self, choice, cents):
            call = choice.draw(st.sampled_from(self.calls))
            entry = Entry.objects.call_charges().get(call_id=call.id)
            if cents <= call.net:
                refund(entry, amount=dollars(cents), idempotency_key=self.new_key())
                call.refunded += cents
            else:
                with pytest.raises(Refusal):
                    refund(entry, amount=dollars(cents), idempotency_key=self.new_key())

        @precondition(lambda self: self.calls)
        @rule(choice=st.data(), minute_price=st.integers(1, 20))
        def re_rate(self, choice, minute_price):
            call = choice.draw(st.sampled_from(self.calls))
            cost = dollars((call.tokens + call.paid_minutes) * minute_price)
            reprice_calls(lock_accounts([tenant.pk]), {call.id: cost}, reason="New price")
            call.minute_price = minute_price

        @precondition(lambda self: self.calls)
        @rule(choice=st.data())
        def undo(self, choice):
            call = choice.draw(st.sampled_from(self.calls))
            reverse_calls(lock_accounts([tenant.pk]), [call.id], reason="Undone")
            call.is_reversed = True

        @precondition(lambda self: self.month < 12)
        @rule()
        def next_month(self):
            self.month += 1
            clock(f"2026-{self.month:02}-15 12:00")
            charge_everything_due()

        @invariant()
        def balances_agree(self):
            account = account_of(tenant.pk)
            assert (account.balance, account.token_balance) == (dollars(self.credit()), self.tokens(self.month))

    run_state_machine_as_test(Books, settings=settings(max_examples=12, stateful_step_count=30))
