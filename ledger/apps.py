from django.apps import AppConfig

from tenants.contributions import (
    CHECKS,
    CONCERNS,
    DEMO_STEPS,
    LISTS,
    ConcernSource,
    DemoStep,
    ExportableList,
    FindFaults,
)
from tenants.hooks import ANNOUNCERS, LOCK_ACCOUNT, Announcer, LockAccount


class LedgerConfig(AppConfig):
    name = "ledger"

    def ready(self) -> None:
        from ledger.accounts import lock_accounts
        from ledger.authorisation.limits import LIMIT_FIELDS, set_limits
        from ledger.forms.billing_mode import billing_mode_field
        from tenants.changing import KEPT_SETTINGS, KeptSettings
        from tenants.forms.tenants import ADDED_FIELDS

        KEPT_SETTINGS.append(KeptSettings(LIMIT_FIELDS, set_limits, lock=lambda tenant: lock_accounts([tenant.pk])))
        ADDED_FIELDS["billing_mode"] = billing_mode_field

        LOCK_ACCOUNT.register(_lock_account)
        ANNOUNCERS.register(_announcers)
        LISTS.register(_lists)
        CHECKS.register(_checks)
        CONCERNS.register(_concerns)
        DEMO_STEPS.register(_demo_steps)


def _lock_account() -> LockAccount:
    from ledger.accounts import lock_existing_account

    return lock_existing_account


def _announcers() -> dict[str, Announcer]:
    from ledger import announcing

    return announcing.ANNOUNCERS


def _lists() -> dict[str, ExportableList]:
    from ledger.exports import accounts, catalogue

    return accounts.LISTS | catalogue.LISTS


def _checks() -> dict[str, FindFaults]:
    from ledger import verify
    from ledger.catalogue import verify as catalogue

    return {
        "Balances and snapshots follow from the entries": verify.find_faults,
        "Each day of a rental is charged once, and discounts add up": catalogue.find_faults,
    }


def _concerns() -> dict[str, ConcernSource]:
    from ledger.concerns import concerns

    return {"unbooked money": ConcernSource(concerns, rank=15)}


def _demo_steps() -> dict[str, DemoStep]:
    from ledger.demo.steps import STEPS

    return STEPS
