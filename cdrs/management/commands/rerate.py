import json
from argparse import ArgumentParser
from datetime import date
from typing import Any

from django.core.management.base import BaseCommand

from billing_portal.errors import Refusal
from cdrs.intake.lookups import tenant_named
from cdrs.repairs.api import RerateSerializer
from cdrs.repairs.rerating import shortfall, start_rerate, work_now

_LINES_SHOWN = 30


class Command(BaseCommand):
    help = "Price stored calls again by today's rates, and book the differences."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--tenant", metavar="ID")
        parser.add_argument("--from", dest="since", type=date.fromisoformat, metavar="DAY", help="The first day.")
        parser.add_argument("--to", dest="until", type=date.fromisoformat, metavar="DAY", help="The last day.")
        parser.add_argument("--prefix", default="", help="Only calls to numbers that start with this.")
        parser.add_argument("--leave-out", action="append", default=[], metavar="PREFIX", help="A rate to leave alone.")
        parser.add_argument("--reason", default="", help="Shown beside each corrected charge.")
        parser.add_argument("--dry-run", action="store_true", help="Only preview the differences.")
        parser.add_argument("--json", action="store_true", help="Print the report as JSON.")

    def handle(self, *args: Any, **options: Any) -> None:
        if not (options["reason"] or options["dry_run"]):
            raise Refusal("Give a --reason, or preview with --dry-run.")
        tenant = tenant_named(str(options["tenant"])) if options["tenant"] else None
        rerate = start_rerate(tenant=tenant, **{name: options[name] for name in ("since", "until", "prefix", "reason")})
        work_now(rerate, then_apply=not options["dry_run"], leave_out=options["leave_out"])
        report = RerateSerializer(rerate).data
        if options["json"]:
            self.stdout.write(json.dumps(report, indent=2))
            return
        for line in report["lines"][:_LINES_SHOWN]:
            terms = line["new_terms"] or line["old_terms"] or {}
            change = (
                "left out" if line["is_left_out"] else f"{line['old_cost']} to {line['new_cost']} {line['currency']}"
            )
            self.stdout.write(
                f"+{terms.get('prefix', '')} {terms.get('destination', '')}: {line['calls']:,} calls, {change}"
            )
        for total in report["totals"]:
            self.stdout.write(f"In all, {total['calls']:,} calls change by {total['difference']} {total['currency']}.")
        checked, problem = f"{rerate} checked {rerate.calls_checked:,} calls", shortfall(rerate)
        self.stdout.write(f"{checked}. {problem}" if problem else f"{checked}, and is {rerate.status}.")
