import json
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from billing_portal.errors import Refusal
from cdrs.intake.api.mappings import ColumnMappingSerializer
from cdrs.intake.files.mappings import change_mapping
from cdrs.models import ColumnMapping


class Command(BaseCommand):
    help = "List the column mappings that are remembered for files of calls, after changing or forgetting one."

    def add_arguments(self, parser: ArgumentParser) -> None:
        action = parser.add_mutually_exclusive_group()
        action.add_argument("--change", type=int, metavar="ID", help="Give this mapping the --columns.")
        action.add_argument("--forget", type=int, metavar="ID", help="The next such file asks again.")
        parser.add_argument("--columns", help="Like start=Date,destination=To,duration=Secs.")
        parser.add_argument("--json", action="store_true", help="Print the list as JSON.")

    def handle(self, *args: Any, **options: Any) -> None:
        if (options["change"] is None) != (options["columns"] is None):
            raise Refusal("Give --change and --columns together.")
        if options["change"] is not None:
            change_mapping(_mapping(options["change"]), options["columns"])
        if options["forget"] is not None:
            _mapping(options["forget"]).delete()
        mappings = ColumnMapping.objects.order_by("pk")
        if options["json"]:
            self.stdout.write(json.dumps(ColumnMappingSerializer(mappings, many=True).data, indent=2))
            return
        lines = [f"{each.pk}. For files like {each.name or 'an earlier one'}: {each.columns}" for each in mappings]
        self.stdout.write("\n".join(lines) or "No mappings are remembered.")


def _mapping(pk: int) -> ColumnMapping:
    mapping = ColumnMapping.objects.filter(pk=pk).first()
    if mapping is None:
        raise Refusal(f"There is no mapping {pk}. Run column_mappings alone to list them.")
    return mapping
