from django.apps import AppConfig


class CdrsConfig(AppConfig):
    name = "cdrs"

    def ready(self) -> None:
        # The models must be loaded first.
        from cdrs.intake.preparation import number_to_rate
        from ledger.authorisation.hold_rows import register_stored_call_check
        from rating.dialling import switch_rules

        switch_rules.register(number_to_rate)
        register_stored_call_check("cdrs_call_is_stored")
