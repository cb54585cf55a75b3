"""Setting a program up: its options, and what it calls each of our accounts and taxes."""

import re
from collections.abc import Sequence
from typing import Any

from django.db import transaction

from billing_portal.errors import Refusal
from billing_portal.money import MINOR_UNIT_PLACES
from billing_portal.tables.cells import shown
from invoices.exports.parts import REVENUE
from invoices.models import AccountingSetup, Program
from tenants.models import Seller, Tenant

MOST_CODES = 400
MOST_DEBTOR_NUMBERS = 10_000
LONGEST_CODE = 100
CODE_FIELDS = ("account_code", "tax_code")

Key = tuple[str, str]  # our account, and our tax


def is_revenue(account: str) -> bool:
    return account.startswith(f"{REVENUE}: ")


def name_of(key: Key) -> str:
    return f"{key[0]} ({key[1]})" if key[1] else key[0]


def debtor_range(setup: AccountingSetup) -> range:
    """DATEV's debtors have one digit more than its other accounts, and begin with 1 to 6."""
    return range(10**setup.account_length, 7 * 10**setup.account_length)


@transaction.atomic
def save_setup(setup: AccountingSetup, **values: Any) -> AccountingSetup:
    # Under the seller's lock, so that setting a program up twice at once is refused like any repeat.
    seller = values.get("seller") or setup.seller
    Seller.objects.select_for_update(no_key=True).get(pk=seller.pk)
    if setup.pk:
        setup.refresh_from_db()
        if (seller.pk, values.get("program", setup.program)) != (setup.seller_id, setup.program):
            raise Refusal("A setup stays with its seller and program. Add another.", field="program")
    for name, value in values.items():
        setattr(setup, name, value)
    if AccountingSetup.objects.filter(seller=seller, program=setup.program).exclude(pk=setup.pk).exists():
        raise Refusal(f"{setup} is set up already. Change that setup.", field="program")
    setup.codes = _checked_codes(setup, setup.codes)
    if setup.program == Program.DATEV:
        _check_datev(setup)
    setup.save()
    return setup


@transaction.atomic
def delete_setup(setup: AccountingSetup) -> None:
    list(AccountingSetup.objects.select_for_update().filter(pk=setup.pk))
    if setup.batches.exists():
        raise Refusal(f"{setup} has batches, which are kept. Simply make no more.")
    setup.delete()


def code_problem(setup: AccountingSetup, field: str, code: str) -> str | None:
    if code and setup.program == Program.DATEV:
        digits = setup.account_length if field == "account_code" else 4
        if not re.fullmatch(f"[0-9]{{1,{digits}}}", code):
            return f"{shown(code)} is not a number of up to {digits} digits, as DATEV needs."
    if not code.isprintable() or code.startswith(tuple("=+-@")):
        return f"{shown(code)} must be one line, and not begin with = + - or @."
    return None


def _checked_codes(setup: AccountingSetup, codes: Sequence[dict[str, str]]) -> list[dict[str, str]]:
    checked: dict[Key, dict[str, str]] = {}
    for given in codes:
        row = {name: given.get(name, "") for name in ("account", "tax", *CODE_FIELDS)}
        key = (row["account"], row["tax"])
        for field in CODE_FIELDS:
            if problem := code_problem(setup, field, row[field]):
                raise Refusal(f"{name_of(key)}: {problem}", field="codes")
        if key in checked:
            raise Refusal(f"{name_of(key)} is given twice. Keep one.", field="codes")
        if row["account_code"] or row["tax_code"]:
            checked[key] = row
    if len(checked) > MOST_CODES:
        raise Refusal(f"A program has at most {MOST_CODES} codes. Let more categories share one.", field="codes")
    return [checked[key] for key in sorted(checked)]


def _check_datev(setup: AccountingSetup) -> None:
    for name in ("adviser_number", "client_number"):
        if getattr(setup, name) is None:
            raise Refusal("DATEV needs this number. Your tax adviser has it.", field=name)
    if MINOR_UNIT_PLACES[setup.currency] > 2:
        raise Refusal("DATEV's amounts have two decimal places. Choose another currency.", field="currency")
    if len(setup.debtor_numbers) > MOST_DEBTOR_NUMBERS:
        raise Refusal(f"Give at most {MOST_DEBTOR_NUMBERS:,} debtor numbers.", field="debtor_numbers")
    own = set(map(str, Tenant.objects.filter(seller=setup.seller_id).values_list("pk", flat=True)))
    allowed = debtor_range(setup)
    for tenant_id, number in setup.debtor_numbers.items():
        if tenant_id not in own:
            raise Refusal(f"{shown(tenant_id)} is not the id of one of this seller's tenants.", field="debtor_numbers")
        if number not in allowed:
            raise Refusal(
                f"{number} is not from {allowed[0]} to {allowed[-1]}, as a debtor is.", field="debtor_numbers"
            )
