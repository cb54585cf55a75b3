from django.apps import AppConfig


class LedgerConfig(AppConfig):
    name = "ledger"

    def ready(self) -> None:
        from ledger.forms.billing_mode import billing_mode_field, save_billing_mode
        from tenants.forms.tenants import ADDED_FIELDS, AddedField

        ADDED_FIELDS["billing_mode"] = AddedField(billing_mode_field, save_billing_mode)
