from django.core.files.base import ContentFile

from alerts.models import Alert, AlertRecipient, AlertRule
from reports.models import Export
from tests.routes.rules import ADMIN, NOBODY, OPERATORS, SIGNED_IN, USERS, Route, each


def populate(side):
    tenant = side.tenant
    side.alert = Alert.objects.create(kind="high_risk", subject=side.mark, tenant=tenant, text=side.mark, path="/")
    side.alert_rule = AlertRule.objects.create(kind="low_balance", tenant=tenant, threshold=5)
    address = f"alerts{tenant.pk}@example.com"
    side.recipient = AlertRecipient.objects.create(channel="email", name=address, address=address)
    # Its maker is nobody in the walk, so that all must be refused.
    side.export = Export.objects.create(
        tenant=tenant, reach=f"tenant {tenant.pk}", list_name="calls", format="csv", status="done"
    )
    side.export.file.save("walk.csv", ContentFile(side.mark))


ROUTES = {
    **each("list rules recipients", Route(OPERATORS), "alerts:"),
    "alerts:alert": Route(OPERATORS, pk="alert.pk"),
    **each("dismiss send-again", Route(NOBODY, pk="alert.pk"), "alerts:"),
    "alerts:new-rule": Route(ADMIN),
    "alerts:rule": Route(ADMIN, kind="alert_rule.kind"),
    "alerts:tenant-rule": Route(ADMIN, kind="alert_rule.kind", tenant_id="tenant.pk"),
    "alerts:remove-rule": Route(NOBODY, pk="alert_rule.pk"),
    **each("test-recipient remove-recipient", Route(NOBODY, pk="recipient.pk"), "alerts:"),
    "exports:list": Route(SIGNED_IN),
    "exports:export": Route(SIGNED_IN, USERS, list_name=lambda side: "calls", file_format=lambda side: "csv"),
    **each("download remove", Route(NOBODY, NOBODY, pk="export.pk"), "exports:"),
}
