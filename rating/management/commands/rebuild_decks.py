from typing import Any

from django.core.management import BaseCommand

from rating.builds.rebuilding import rebuild_due_decks
from rating.management.reporting import rebuild_lines


class Command(BaseCommand):
    help = "Builds again each sell deck whose suppliers' prices or pins have changed, as the job worker does."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write("\n".join(rebuild_lines(rebuild_due_decks())) or "No deck needs a new build.")
