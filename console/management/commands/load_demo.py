from typing import Any

from django.core.management.base import BaseCommand

from console.demo.loading import DAYS, load_demo


class Command(BaseCommand):
    help = "Load demo tenants and traffic. It refuses a database that holds real tenants, decks or invoice settings."

    def handle(self, *args: Any, **options: Any) -> None:
        if load_demo():
            self.stdout.write(f"Loaded the demo, with {DAYS} days of calls.")
