"""Loads tenants, their numbers, plans and opening balances from another system's table, all or nothing."""

from dataclasses import dataclass, field
from datetime import datetime, time
from decimal import Decimal
from typing import IO, Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from billing_portal.errors import Refusal
from billing_portal.money import amount_text
from cdrs.intake import account_changes
from cdrs.intake.account_changes import LiveAccount, NewAccount
from cdrs.intake.account_files import AccountRow, read_accounts
from cdrs.intake.locks import ACCOUNT_IMPORTS, working_on
from cdrs.intake.sources import set_rule
from cdrs.models import Clue, Source
from cdrs.repairs import backing
from ledger.catalogue.assignments import assign_number, international_digits
from ledger.models import NumberAssignment, Plan
from rating.dialling.numbers import dialling_plan
from tenants.models import Tenant

_TENANT_FIELDS = ("slug", "email", "country", "timezone", "currency")


@dataclass
class AccountsReport:
    rows: int = 0
    tenants_added: int = 0
    numbers_added: int = 0
    plans_added: int = 0
    subscriptions_added: int = 0
    opening_balances: dict[str, Decimal] = field(default_factory=dict)  # by currency
    ignored_columns: list[str] = field(default_factory=list)
    refused: list[dict[str, Any]] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        totals = {currency: amount_text(total, 2) for currency, total in self.opening_balances.items()}
        return vars(self) | {"opening_balances": totals}


def import_accounts(
    file: IO[bytes],
    name: str,
    *,
    source: Source | None = None,
    mark: str | None = None,
    date_order: str | None = None,
    dry_run: bool = False,
) -> AccountsReport:
    """Only limits overwrite what is already there, so a file can be loaded again. `mark` is its decimal mark."""
    rows, ignored = read_accounts(file, name, mark, date_order)
    report = AccountsReport(rows=len(rows), ignored_columns=ignored)
    with working_on(ACCOUNT_IMPORTS, 0):
        account_changes.make_noted_changes()  # of an import that was cut short
        with transaction.atomic():
            _load_all(rows, source, report)
            if dry_run or report.refused:
                transaction.set_rollback(True)
                job_id = None
            else:
                job_id = backing.stand_by(account_changes.JOB)
        if job_id:
            account_changes.make_noted_changes()
            backing.stand_down(job_id)
    if report.refused:
        return AccountsReport(rows=report.rows, ignored_columns=ignored, refused=report.refused)
    return report


def _load_all(rows: list[AccountRow], source: Source | None, report: AccountsReport) -> None:
    added: set[int] = set()
    for row in rows:
        try:
            with transaction.atomic():
                row.check()
                tenant = _tenant(row, added)
                _load(row, NewAccount(tenant) if tenant.pk in added else LiveAccount(tenant), source, report)
        except Refusal as refusal:
            report.refused.append({"line": row.line, "reason": refusal.message})
        except ValidationError as error:
            problems = (f"{column}: {texts[0]}" for column, texts in error.message_dict.items())
            report.refused.append({"line": row.line, "reason": " ".join(problems)})
    report.tenants_added = len(added)


def _load(row: AccountRow, account: NewAccount, source: Source | None, report: AccountsReport) -> None:
    tenant = account.tenant
    limits = {"billing_mode": row["billing_mode"].lower() or None, "credit_limit": row.amount("credit_limit")}
    if given := {name: value for name, value in limits.items() if value is not None}:
        account.set_limits(given)
    if (balance := row.amount("opening_balance")) and account.open_with(balance):
        report.opening_balances[tenant.currency] = report.opening_balances.get(tenant.currency, 0) + balance
    if row["plan"] and not account.has_plan:
        account.subscribe(_plan(row, tenant, report), row.day("plan_from"))
        report.subscriptions_added += 1
    for number in row.numbers:
        _assign(row, tenant, number, report)
    if row["account_code"]:
        if source is None:
            raise Refusal("An account code is a rule of a source. Name that with --source.")
        if source.rules.filter(clue=Clue.ACCOUNT_CODE, value__iexact=row["account_code"]).exclude(tenant=tenant):
            raise Refusal(f'The account code "{row["account_code"]}" belongs to another tenant. Give each its own.')
        set_rule(source, Clue.ACCOUNT_CODE, row["account_code"][:255], tenant)


def _tenant(row: AccountRow, added: set[int]) -> Tenant:
    given = {name: row[name] for name in _TENANT_FIELDS if row[name]}
    found = list(Tenant.objects.filter(**{"slug": row["slug"]} if row["slug"] else {"name": row["name"]})[:2])
    if len(found) > 1:
        raise Refusal(f'Several tenants are named "{row["name"]}". Say which in a column named slug.')
    if found:
        if given.get("currency", found[0].currency).upper() != found[0].currency:
            raise Refusal(f"{found[0]} pays in {found[0].currency}, not {given['currency']}. Correct the row.")
        return found[0]
    tenant = Tenant(name=row["name"], **given)
    tenant.full_clean(exclude=["schema_name", "auth_id"], validate_unique=False, validate_constraints=False)
    tenant.save()
    added.add(tenant.pk)
    return tenant


def _plan(row: AccountRow, tenant: Tenant, report: AccountsReport) -> Plan:
    fee = row.amount("plan_fee")
    if plan := Plan.objects.filter(seller=tenant.seller_id, name__iexact=row["plan"]).first():
        if fee not in (None, plan.monthly_fee):
            raise Refusal(f"The plan {plan} costs {amount_text(plan.monthly_fee, 2)} a month, not {fee}. Name another.")
        return plan
    if fee is None:
        raise Refusal(f'There is no plan "{row["plan"]}". Create it first, or give its fee in a column named plan_fee.')
    plan = Plan(seller_id=tenant.seller_id, name=row["plan"], currency=tenant.currency, monthly_fee=fee)
    plan.full_clean()
    plan.save()
    report.plans_added += 1
    return plan


def _assign(row: AccountRow, tenant: Tenant, written: str, report: AccountsReport) -> None:
    number = international_digits(dialling_plan(tenant.country).international(written) or written)
    if not NumberAssignment.objects.filter(tenant=tenant, number=number, ends_at=None).exists():
        day = row.day("numbers_from") or timezone.localdate(timezone=tenant.zone).replace(day=1)
        price = row.amount("number_price")
        if price is not None and price < 0:
            raise Refusal("number_price is below zero. Give the monthly price of one number.")
        starts_at = datetime.combine(day, time(), tenant.zone)
        assign_number(tenant, f"+{number}", starts_at=starts_at, monthly_price=price, is_paid_up=True)
        report.numbers_added += 1
