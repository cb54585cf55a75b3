import json
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from django.core.management import BaseCommand
from django.template.defaultfilters import pluralize

from billing_portal.errors import Refusal
from billing_portal.ui.formats import rate
from cdrs.repairs.recharging import Recharger
from rating.management import arguments
from reports.leaks.checking import find_leaks
from reports.leaks.findings import accept
from reports.leaks.repairing import preview_repair, repair
from reports.leaks.serializers import LeakSerializer
from reports.models.leaks import Leak, LeakStatus

CALLS_NAMED = 10


class Command(BaseCommand):
    help = "Looks for wrong bills among the calls stored since the last check, and lists every open finding."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--json", action="store_true")
        mode = parser.add_mutually_exclusive_group()
        mode.add_argument("--all", action="store_true", help="look at every stored call again")
        mode.add_argument("--accept", type=int, metavar="ID", help="leave this finding's calls as they are billed")
        mode.add_argument("--repair", type=int, metavar="ID", help="book this finding's repair")
        parser.add_argument("--reason", default="", help="for --accept or --repair; the tenant sees a repair's")
        parser.add_argument("--talk-seconds", type=int, metavar="N", help="for --repair: a long call's true length")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["talk_seconds"] is not None and options["repair"] is None:
            raise Refusal("--talk-seconds goes with --repair ID.")
        if options["accept"] is None and options["repair"] is None:
            self._check(options["all"], options["json"])
            return
        leak = arguments.find(Leak, options["repair"] if options["accept"] is None else options["accept"])
        if options["accept"] is None:
            booked = repair(leak, options["reason"], talk_seconds=options["talk_seconds"])
            text = f"{leak} is repaired, with a difference of {rate(booked.difference, leak.tenant.currency)}."
        else:
            accept(leak, options["reason"])
            text = f"{leak} is accepted, and stays quiet."
        self.stdout.write(json.dumps(LeakSerializer(leak).data, indent=2) if options["json"] else text)

    def _check(self, everything: bool, as_json: bool) -> None:
        checked, recharger = find_leaks(everything=everything), Recharger()
        leaks = list(Leak.objects.filter(status=LeakStatus.OPEN).select_related("tenant").order_by("pk"))
        if as_json:
            found = LeakSerializer(leaks, many=True, context={"recharger": recharger}).data
            self.stdout.write(json.dumps({"calls_checked": checked, "findings": found}, indent=2))
            return
        self.stdout.write(
            f"Checked {checked:,} call{pluralize(checked)}: {len(leaks):,} open finding{pluralize(leaks)}."
        )
        for leak in leaks:
            self.stdout.write("\n".join(_lines(leak, recharger)))


def _lines(leak: Leak, recharger: Recharger) -> Iterator[str]:
    currency, preview = leak.tenant.currency, preview_repair(leak, recharger=recharger)
    stake = "an unknown amount" if leak.at_stake is None else rate(leak.at_stake, currency)
    ids = ", ".join(map(str, leak.calls.order_by("pk").values_list("call_id", flat=True)[:CALLS_NAMED]))
    more = f" and {leak.call_count - CALLS_NAMED:,} more" if leak.call_count > CALLS_NAMED else ""
    yield f"\n{leak}: {leak.get_kind_display()}, {leak.tenant}, {stake} at stake."
    yield f"  {leak.wording.cause}"
    yield f"  Call{pluralize(leak.call_count)} {ids}{more}."
    yield f"  {leak.wording.repair}"
    if preview.changes:
        yield f"  --repair {leak.pk} would book {rate(preview.difference, currency)}."
    if preview.wholesale:
        yield f"  It would also book {rate(preview.wholesale_difference, currency)} to {leak.tenant.seller}."
