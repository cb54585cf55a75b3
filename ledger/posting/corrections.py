"""Refunds, re-ratings, reversals and credit notes. They share one net for each charge, which never falls below zero."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet

from billing_portal.errors import Refusal
from billing_portal.money import amount_text, from_micros, to_micros
from ledger.accounts import locked_account
from ledger.catalogue.allowances import load_allowances
from ledger.models import Account, Entry, Kind
from ledger.models.kinds import CHARGE_KINDS, CREDITABLE_KINDS
from ledger.models.plans import MAIN_POOL
from ledger.posting.booking import Posted, audit, digest_of, earlier_entry, entry_with_key, request_key
from ledger.posting.entry_batch import EntryBatch
from ledger.posting.nets import Net, nets_of
from ledger.posting.promises import take_shares, tenants_with_promises
from ledger.shares import share


class _Corrector:
    def __init__(self, accounts: Mapping[int, Account], kind: Kind, reason: str, source_id: int | None) -> None:
        self.entry_batch = EntryBatch()
        self.accounts = accounts
        self.allowances = load_allowances(self.entry_batch, accounts.values())
        self.kind, self.reason, self.source_id = kind, reason, source_id
        self.issued_at = self.entry_batch.now
        self.not_before: datetime | None = None

    def move(
        self,
        net: Net,
        *,
        credit: int,
        tokens: int,
        covered_credit: int,
        taken: Sequence[tuple[str, int]] = (),
        **columns: Any,
    ) -> None:
        """Book the one entry that brings the charge to these amounts. `taken` is any rise in its tokens, by pool."""
        allowances, month = self.allowances.get(net.tenant_id), net.allowance_month
        # An allowance is spent first, so it is the last part to come back.
        credit_back, tokens_back = max(0, net.allowance_credit - credit), max(0, net.allowance_tokens - tokens)
        credit_taken, to_pools = 0, net.back_to_pools(tokens_back)
        if allowances and month and credit > net.credit and allowances.has_plan_at(net.started_at):
            credit_taken, _ = allowances.spend(allowances.months[month], credit - net.credit, 0)
        # Dated as the charge is, so that the two meet on one invoice if the charge is not yet on one. A credit note is
        # a document of its own, and belongs to the day of its issue.
        is_note = self.kind == Kind.CREDIT_NOTE
        started_at, ended_at = (self.issued_at, None) if is_note else (net.started_at, net.ended_at)
        if self.not_before and self.not_before > started_at:
            started_at, ended_at = self.not_before, None
        self.entry_batch.add(
            self.accounts[net.tenant_id],
            self.kind,
            credit=net.credit - credit,
            tokens=net.tokens - tokens,
            covered_credit=covered_credit - net.covered_credit,
            corrects_id=net.charge_id,
            call_id=net.call_id,
            customer_id=net.customer_id,
            cost_type=net.cost_type,
            started_at=started_at,
            ended_at=ended_at,
            description=self.reason,
            source_id=self.source_id,
            allowance_month=month,
            allowance_credit=credit_back - credit_taken,
            allowance_tokens=tokens_back - sum(part for _, part in taken),
            pool_tokens=to_pools or [(pool, -part) for pool, part in taken if pool != MAIN_POOL],
            **columns,
        )
        if allowances and month and (credit_back or tokens_back):
            allowances.give_back(month, credit_back, tokens_back - sum(part for _, part in to_pools))
            for pool, part in to_pools:
                allowances.give_back(month, 0, part, pool)

    def cover_if_it_was_free(self, net: Net) -> list[tuple[str, int]]:
        allowances = self.allowances.get(net.tenant_id)
        had_a_price = net.credit or net.tokens or net.covered_credit or net.refunded_credit or net.refunded_tokens
        return allowances.spend_on_repriced(net) if allowances and net.tokens_per_unit and not had_a_price else []

    def give_back(self, nets: Iterable[Net], amounts: Mapping[int, int], **columns: Any) -> None:
        for net in nets:
            if (credit := min(net.credit, amounts[net.charge_id])) > 0:
                left = net.credit - credit
                self.move(net, credit=left, tokens=net.tokens, covered_credit=net.covered_credit, **columns)


def reprice_calls(
    accounts: Mapping[int, Account],
    costs: Mapping[int, Decimal],
    *,
    reason: str,
    source_id: int | None = None,
    is_wholesale: bool = False,
) -> None:
    """Bring booked calls to these new costs, by call id. A call that already stands there gets no entry."""
    charges = Entry.objects.call_charges().at_level(is_wholesale=is_wholesale)
    nets = _settled_nets(accounts, charges.filter(call_id__in=list(costs)))
    corrector = _Corrector(accounts, Kind.RERATING, reason, source_id)
    for net in nets:
        if net.is_reversed or net.call_id is None:
            continue
        cost = to_micros(costs[net.call_id])
        taken = corrector.cover_if_it_was_free(net) if cost else []
        tokens = net.tokens + sum(part for _, part in taken)
        token_units = (tokens + net.refunded_tokens) // net.tokens_per_unit if net.tokens_per_unit else 0
        payable = share(cost, net.units - token_units, net.units)
        target = (max(0, payable - net.refunded_credit), tokens if cost else 0, cost - payable)
        if target != (net.credit, net.tokens, net.covered_credit):
            corrector.move(net, credit=target[0], tokens=target[1], covered_credit=target[2], taken=taken)
    corrector.entry_batch.write()


def reverse_calls(
    accounts: Mapping[int, Account], call_ids: Collection[int], *, reason: str, source_id: int | None = None
) -> None:
    """Give back all that these calls still cost, at both levels. A charge is reversed only once."""
    entries = Entry.objects.filter(kind=Kind.CALL, call_id__in=list(call_ids))
    nets = _settled_nets(accounts, entries)
    corrector = _Corrector(accounts, Kind.REVERSAL, reason, source_id)
    for net in nets:
        if not net.is_reversed:
            corrector.move(net, credit=0, tokens=0, covered_credit=0)
    corrector.entry_batch.write()
    entries.drop(corrector.entry_batch.now)


def credit_charges(
    account: Account,
    amounts: Mapping[int, int],
    *,
    reason: str,
    kind: Kind = Kind.CREDIT_NOTE,
    source_id: int | None = None,
    facts: Mapping[str, Any] | None = None,
    at: datetime | None = None,
) -> None:
    """Give back these millionths, by charge id, or as much as a charge has left. Its tokens stay spent.

    Each entry is dated as its charge is, or `at` if that is later.
    """
    accounts = {account.tenant_id: account}
    nets = _settled_nets(
        accounts, Entry.objects.filter(tenant_id=account.tenant_id, pk__in=list(amounts)), CREDITABLE_KINDS
    )
    corrector = _Corrector(accounts, kind, reason, source_id)
    corrector.not_before = at
    corrector.give_back(nets, amounts, facts=facts)
    corrector.entry_batch.write()


def book_promised_shares(account: Account, charge_ids: Collection[int]) -> bool:
    """Whether any of these charges had one waiting. The balance stays as it is."""
    promises = take_shares(account, charge_ids)
    for promise, shares in promises.items():
        corrector = _Corrector({account.tenant_id: account}, Kind.CREDIT_NOTE, promise.description, promise.source_id)
        corrector.issued_at = promise.started_at
        corrector.give_back(nets_of(Entry.objects.filter(pk__in=list(shares)), CREDITABLE_KINDS), shares)
        columns = {name: getattr(promise, name) for name in ("description", "source_id", "started_at")}
        corrector.entry_batch.add(account, Kind.CREDIT_PROMISE, credit=-sum(shares.values()), **columns)
        corrector.entry_batch.write()
    return bool(promises)


def _settled_nets(
    accounts: Mapping[int, Account], entries: QuerySet[Entry], kinds: Collection[str] = CHARGE_KINDS
) -> list[Net]:
    """With what a credit note has promised to them booked first, or the same money could go back twice."""
    nets = nets_of(entries, kinds)
    charge_ids = [net.charge_id for net in nets]
    promised = tenants_with_promises({net.tenant_id for net in nets})
    booked = [book_promised_shares(accounts[tenant_id], charge_ids) for tenant_id in promised]
    return nets_of(entries, kinds) if any(booked) else nets


def refund(
    charge: Entry, *, idempotency_key: str, reason: str = "", amount: Decimal | None = None, tokens: int | None = None
) -> Posted:
    """Give back part of a charge or, with neither an amount nor tokens, all that is left of it."""
    asked_credit = None if amount is None else to_micros(amount)
    key, digest = request_key(idempotency_key), digest_of(Kind.REFUND, charge.pk, asked_credit, tokens, reason)
    with locked_account(charge.tenant_id) as account:
        if entry := earlier_entry(account, key, digest):
            return Posted(entry, is_new=False)
        nets = _settled_nets({account.tenant_id: account}, Entry.objects.filter(pk=charge.pk))
        if not nets:
            raise Refusal(
                "Only a booked charge can be refunded. A top-up or a payment is reversed instead.", field="entry_id"
            )
        net = nets[0]
        is_whole = amount is None and tokens is None
        credit, tokens = (net.credit, net.tokens) if is_whole else (asked_credit or 0, tokens or 0)
        _check_refund(net, credit, tokens)
        corrector = _Corrector({account.tenant_id: account}, Kind.REFUND, reason, None)
        corrector.move(
            net,
            credit=net.credit - credit,
            tokens=net.tokens - tokens,
            covered_credit=net.covered_credit,
            idempotency_key=key,
            request_digest=digest,
        )
        corrector.entry_batch.write()
        entry = entry_with_key(account, key)
        audit(entry)
        return Posted(entry, is_new=True)


def _check_refund(net: Net, credit: int, tokens: int) -> None:
    if not net.credit and not net.tokens:
        raise Refusal("Nothing is left of this charge to refund.", field="amount")
    if credit < 0 or tokens < 0 or not (credit or tokens):
        raise Refusal("Give an amount above 0, or leave it out to refund the whole charge.", field="amount")
    if credit > net.credit:
        left = amount_text(from_micros(net.credit))
        raise Refusal(f"Only {left} is left of this charge. Refund that much or less.", field="amount")
    if tokens > net.tokens:
        raise Refusal(f"Only {net.tokens} tokens are left of this charge. Refund no more.", field="tokens")
