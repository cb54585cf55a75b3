from django.apps import AppConfig


class CdrsConfig(AppConfig):
    name = "cdrs"

    def ready(self) -> None:
        # The models must be loaded first.
        from cdrs.intake.preparation import number_to_rate
        from rating import switch_rules

        switch_rules.register(number_to_rate)
