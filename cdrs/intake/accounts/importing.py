"""Loads tenants with their terms, services and debts from another system's table, all or nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time
from typing import IO, Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from billing_portal.errors import Conflict, Refusal
from billing_portal.money import amount_text
from billing_portal.ui.formats import money
from cdrs.intake.accounts import changes as account_changes
from cdrs.intake.accounts.changes import LiveAccount, NewAccount
from cdrs.intake.accounts.files import MOST_ROWS, AccountRow, read_accounts
from cdrs.intake.accounts.reports import AccountsReport as AccountsReport
from cdrs.intake.accounts.terms import MovingTenant, named
from cdrs.intake.locks import ACCOUNT_IMPORTS, working_on
from cdrs.intake.sources.changing import set_rule
from cdrs.models import Clue, Source
from cdrs.repairs import backing
from ledger.accounts import account_of
from ledger.catalogue.assignments import assign_number
from ledger.catalogue.number_reading import international_digits
from ledger.models import NumberAssignment, Plan
from rating.dialling.numbers import dialling_plan
from tenants.changing import new_tenant
from tenants.models import Partner, Seller, Tenant

_TENANT_FIELDS = ("slug", "email", "country", "timezone", "currency")


def import_accounts(
    file: IO[bytes],
    name: str,
    *,
    source: Source | None = None,
    mark: str | None = None,
    date_order: str | None = None,
    dry_run: bool = False,
    most_rows: int = MOST_ROWS,
    previewed: str | None = None,
) -> AccountsReport:
    """Only limits overwrite what is already there, so a file can be loaded again. `mark` is its decimal mark.

    With `previewed`, the digest of a dry run's report, it is refused if it would now do anything else.
    """
    rows, ignored = read_accounts(file, name, mark, date_order, most_rows)
    report = AccountsReport(rows=len(rows), ignored_columns=ignored)
    with working_on(ACCOUNT_IMPORTS, 0):
        account_changes.make_noted_changes()  # of an import that was cut short
        with transaction.atomic():
            _load_all(rows, source, report)
            if not report.refused and previewed not in (None, report.digest):
                raise Conflict("The books have changed since the preview, so nothing was stored. Preview it again.")
            if dry_run or report.refused:
                transaction.set_rollback(True)
                job_id = None
            else:
                job_id = backing.stand_by(account_changes.JOB)
        if job_id:
            report.overtaken = [{"line": line, "reason": why} for line, why in account_changes.make_noted_changes()]
            backing.stand_down(job_id)
    if report.refused:
        return AccountsReport(rows=report.rows, ignored_columns=ignored, refused=report.refused)
    return report


def _load_all(rows: list[AccountRow], source: Source | None, report: AccountsReport) -> None:
    added: set[int] = set()
    moving: dict[int, MovingTenant] = {}
    loaded: list[tuple[AccountRow, MovingTenant]] = []
    for row in rows:
        with _noting_refusal(row, report):
            with transaction.atomic():
                row.check()
                tenant = _tenant(row, added)
                own = moving.setdefault(tenant.pk, MovingTenant(tenant, report, is_new=tenant.pk in added))
                _load(row, own, source)
            loaded.append((row, own))
    _load_invoices(loaded, report)
    report.refused.sort(key=lambda each: each["line"])
    report.add_up([each.summary for each in moving.values()])


def _load_invoices(loaded: list[tuple[AccountRow, MovingTenant]], report: AccountsReport) -> None:
    first_lines: dict[tuple[int, str], int] = {}
    for row, own in loaded:
        with _noting_refusal(row, report):
            if invoice := row.open_invoice:
                if (line := first_lines.setdefault((own.tenant.seller_id, invoice.number), row.line)) != row.line:
                    raise Refusal(f"Line {line} has the same invoice_number. Give each invoice once.")
                own.take_invoice(row, invoice)


@contextmanager
def _noting_refusal(row: AccountRow, report: AccountsReport) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        report.refused.append({"line": row.line, "reason": refusal.message})
    except ValidationError as error:
        problems = (f"{column}: {texts[0]}" for column, texts in error.message_dict.items())
        report.refused.append({"line": row.line, "reason": " ".join(problems)})


def _load(row: AccountRow, own: MovingTenant, source: Source | None) -> None:
    tenant, summary = own.tenant, own.summary
    account = NewAccount(tenant) if own.is_new else LiveAccount(tenant)
    _check_parties(row, own)
    _set_limits(row, own, account)
    own.take_billing_details(row)
    own.take_deck(row)
    if (balance := row.amount("opening_balance")) and account.open_with(balance):
        summary.opening_balance = balance
    if row["plan"] and not account.has_plan:
        plan = _plan(row, tenant, own.report)
        summary.charged += account.subscribe(plan, row.day("plan_from"))
        summary.details.append(f"Plan {plan.name}")
        own.report.subscriptions_added += 1
    own.take_item(row)
    for number in row.listed("chargeable_numbers"):
        summary.numbers += _assign(row, tenant, number, is_chargeable=True)
    for number in row.numbers:
        summary.numbers += _assign(row, tenant, number, is_chargeable=False)
    if row["account_code"]:
        _set_account_code(row["account_code"], own, source)


def _set_limits(row: AccountRow, own: MovingTenant, account: NewAccount) -> None:
    limits = {"billing_mode": row["billing_mode"].lower() or None, "credit_limit": row.amount("credit_limit")}
    if given := {name: value for name, value in limits.items() if value is not None}:
        before = account_of(own.tenant.pk)
        account.set_limits(given)
        if given.get("billing_mode", before.billing_mode) != before.billing_mode:
            own.summary.details.append(row["billing_mode"].capitalize())
        if given.get("credit_limit", before.credit_limit) != before.credit_limit:
            own.summary.details.append(f"Credit limit {money(row.amount('credit_limit'), own.tenant.currency)}")


def _set_account_code(code: str, own: MovingTenant, source: Source | None) -> None:
    if source is None:
        raise Refusal("An account code is a rule of a source. Name that with --source.")
    rules = source.rules.filter(clue=Clue.ACCOUNT_CODE, value__iexact=code)
    if rules.exclude(tenant=own.tenant).exists():
        raise Refusal(f'The account code "{code}" belongs to another tenant. Give each its own.')
    if not rules.exists():
        own.summary.details.append(f"Account code {code}")
    set_rule(source, Clue.ACCOUNT_CODE, code[:255], own.tenant)


def _tenant(row: AccountRow, added: set[int]) -> Tenant:
    given: dict[str, Any] = {name: row[name] for name in _TENANT_FIELDS if row[name]}
    seller = named(Seller.objects.all(), row["seller"], "seller") if row["seller"] else None
    # Release 0.1.0 stored a name with its no-break spaces.
    of_name = Tenant.objects.filter(
        name__in=[row["name"], row.cells.get("name")], **{"seller": seller} if seller else {}
    )
    found = list((Tenant.objects.filter(slug=row["slug"]) if row["slug"] else of_name)[:2])
    if len(found) > 1:
        raise Refusal(f'Several tenants are named "{row["name"]}". Say which in a column named slug.')
    if found:
        if given.get("currency", found[0].currency).upper() != found[0].currency:
            raise Refusal(f"{found[0]} pays in {found[0].currency}, not {given['currency']}. Correct the row.")
        if seller and seller.pk != found[0].seller_id:
            raise Refusal(f"{found[0]} is a customer of {found[0].seller}, not of {seller}. Correct the row.")
        return found[0]
    tenant = new_tenant(seller) if seller else Tenant()
    tenant.__dict__.update(given, name=row["name"])
    tenant.partner = _partner(row)
    tenant.full_clean(exclude=["schema_name", "auth_id"], validate_unique=False, validate_constraints=False)
    tenant.save()
    added.add(tenant.pk)
    return tenant


def _partner(row: AccountRow) -> Partner | None:
    return named(Partner.objects.all(), row["partner"], "partner") if row["partner"] else None


def _check_parties(row: AccountRow, own: MovingTenant) -> None:
    if (partner := _partner(row)) and partner.pk != own.tenant.partner_id:
        own.keep(row, "partner")
    parties = [f"{column.capitalize()} {row[column]}" for column in ("seller", "partner") if row[column]]
    if own.is_new and not own.summary.details:
        own.summary.details += parties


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


def _assign(row: AccountRow, tenant: Tenant, written: str, *, is_chargeable: bool) -> bool:
    """False if the tenant has the number already. One that it has released comes back only with a later day."""
    number = international_digits(dialling_plan(tenant.country).international(written) or written)
    ends = list(NumberAssignment.objects.filter(tenant=tenant, number=number).values_list("ends_at", flat=True))
    if None in ends:
        return False
    given_day = row.day("numbers_from")
    day = given_day or timezone.localdate(timezone=tenant.zone).replace(day=1)
    starts_at = datetime.combine(day, time(), tenant.zone)
    if any(not given_day or starts_at < end for end in ends if end):
        return False
    price = row.amount("number_price")
    if price is not None and price < 0:
        raise Refusal("number_price is below zero. Give the monthly price of one number.")
    assign_number(
        tenant, f"+{number}", starts_at=starts_at, monthly_price=price, is_chargeable=is_chargeable, is_paid_up=True
    )
    return True
