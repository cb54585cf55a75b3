import json
from datetime import date
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from billing_portal.errors import Refusal
from billing_portal.ui.formats import money
from invoices.api.serializers import InvoiceSerializer
from invoices.documents.periods import Period, parse_month
from invoices.documents.review import unbilled_before
from invoices.documents.runs import Outcome, run_billing
from invoices.documents.sellers import seller_warnings
from invoices.management.arguments import add_seller, seller_with
from invoices.models import Invoice, InvoiceQuerySet
from tenants.models import Seller, Tenant


class Command(BaseCommand):
    help = "Draft each tenant's invoice for a month or another period, and issue them if asked. Safe to repeat."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--month", metavar="YYYY-MM")
        parser.add_argument("--from", dest="first_day", type=date.fromisoformat, metavar="YYYY-MM-DD")
        parser.add_argument("--to", dest="last_day", type=date.fromisoformat, metavar="YYYY-MM-DD", help="included")
        parser.add_argument("--tenant", type=int, metavar="ID", help="only this tenant")
        add_seller(parser, "this seller's tenants (default: those of all your own companies, and of no reseller)")
        parser.add_argument("--issue", action="store_true", help="number and freeze the drafts")
        parser.add_argument("--json", action="store_true", help="print the result as JSON")

    def handle(self, **options: Any) -> None:
        period, tenant = _period(options), _tenant(options["tenant"])
        sellers = _sellers(options.get("seller"), tenant)
        outcomes = [run_billing(period, tenant=tenant, issue=options["issue"], seller_id=each.pk) for each in sellers]
        outcome = _in_all(outcomes)
        documents = Invoice.objects.filter(
            run__in=[each.run for each in outcomes], **{"tenant": tenant} if tenant else {}
        )
        documents = documents.without_lines().select_related("tenant").order_by("tenant_id")
        show = self._show_json if options["json"] else self._show_text
        show(outcome, documents, unbilled_before(period, tenant, sellers[0].pk))
        for seller in sellers if options["issue"] else ():
            for warning in seller_warnings(seller.pk):
                self.stderr.write(warning if seller.is_operator else f"{seller}: {warning}")
        if outcome.stale:
            raise Refusal(f"Drafts that went stale during the run were not issued: {len(outcome.stale)}. Run it again.")
        if outcome.invalid:
            raise Refusal(outcome.problem)

    def _show_json(self, outcome: Outcome, documents: InvoiceQuerySet, unbilled: list[str]) -> None:
        serializer = InvoiceSerializer()
        result = {
            "first_day": outcome.run.first_day.isoformat(),
            "last_day": outcome.run.last_day.isoformat(),
            "drafted": outcome.drafted,
            "issued": outcome.issued,
            "stale": list(outcome.stale),
            "invalid_e_invoices": list(outcome.invalid),
            "unbilled": unbilled,
            "invoices": [serializer.to_representation(document) for document in documents.iterator(200)],
        }
        self.stdout.write(json.dumps(result, indent=2))

    def _show_text(self, outcome: Outcome, documents: InvoiceQuerySet, unbilled: list[str]) -> None:
        for document in documents.iterator(200):
            self.stdout.write(f"{document}  {document.tenant}  {money(document.total, document.currency)}")
            for warning in document.warnings or []:
                self.stdout.write(f"    {warning}")
        for text in unbilled:
            self.stdout.write(text)
        self.stdout.write(f"{outcome.run}: {outcome.drafted:,} drafted, {outcome.issued:,} issued.")


def _sellers(seller_id: int | None, tenant: Tenant | None) -> list[Seller]:
    if tenant and seller_id not in (None, tenant.seller_id):
        raise Refusal(f"{tenant} is a customer of {tenant.seller}. Leave --seller out.")
    if tenant:
        return [tenant.seller]
    return list(Seller.objects.own_companies().order_by("pk")) if seller_id is None else [seller_with(seller_id)]


def _in_all(outcomes: list[Outcome]) -> Outcome:
    stale = {pk: reason for each in outcomes for pk, reason in each.stale.items()}
    invalid = {pk: reason for each in outcomes for pk, reason in each.invalid.items()}
    drafted, issued = sum(each.drafted for each in outcomes), sum(each.issued for each in outcomes)
    return Outcome(outcomes[0].run, drafted, issued, stale, invalid)


def _period(options: dict[str, Any]) -> Period:
    month, first_day, last_day = options["month"], options["first_day"], options["last_day"]
    if month and not (first_day or last_day):
        return Period.month(parse_month(month))
    if first_day and last_day and not month:
        return Period(first_day, last_day)
    raise Refusal("Name the period: either --month 2026-03, or --from 2026-03-01 --to 2026-03-15.")


def _tenant(tenant_id: int | None) -> Tenant | None:
    tenant = None if tenant_id is None else Tenant.objects.filter(pk=tenant_id).first()
    if tenant_id is not None and tenant is None:
        raise Refusal(f"There is no tenant with id {tenant_id}. Leave --tenant out to bill them all.")
    return tenant
