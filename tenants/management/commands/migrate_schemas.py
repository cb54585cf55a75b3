from typing import Any

from django.core.management.base import BaseCommand, CommandError


class Command(BaseCommand):
    help = "Disabled: it would put real tables in the tenants' schemas. Use migrate."

    def handle(self, *args: Any, **options: Any) -> None:
        raise CommandError("migrate_schemas would put real tables in the tenants' schemas. Run migrate instead.")
