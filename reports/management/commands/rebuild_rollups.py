from typing import Any

from django.core.management.base import BaseCommand

from reports.rollups.upkeep import rebuild


class Command(BaseCommand):
    help = "Sums the dashboards' figures again from the calls. Calls can keep arriving meanwhile."

    def handle(self, *args: Any, **options: Any) -> None:
        rebuild()
        self.stdout.write("The rollups are rebuilt.")
