from typing import Any

from billing_portal.ui.forms import CodeField, DateTimeInput, ListField
from cdrs.fetching.forms import FetchSettingsForm
from reports.models import SupplierFeed

_WHERE, _WHEN = ("supplier", "fetch_url", "fetch_password"), ("fetch_since", "fetch_every_minutes")


class DecksForm(FetchSettingsForm):
    intro = "Attachments wait as previews until you apply them, since a sender can be forged. The mailbox is only read."

    class Meta:
        model = SupplierFeed
        fields = [*_WHERE, "senders", *_WHEN]
        field_classes = {"senders": ListField}
        widgets = {"fetch_since": DateTimeInput}
        help_texts = {
            "fetch_url": "Like imaps://rates@example.com@mail.example.com/INBOX: the user, server and folder."
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["senders"].required = True


class BillsForm(FetchSettingsForm):
    intro = "Each new file is checked against your calls, as an uploaded bill is. The folder is only read."

    class Meta:
        model = SupplierFeed
        fields = [*_WHERE, *_WHEN, "timezone", "country", "fetch_host_key", "fetch_key"]
        widgets = {"fetch_since": DateTimeInput}
        field_classes = {"country": CodeField}
        help_texts = {"fetch_url": "Like sftp://billing@carrier.example/bills/*.csv or file:///srv/bills."}


FORMS: dict[str, type[DecksForm | BillsForm]] = {SupplierFeed.Kind.DECKS: DecksForm, SupplierFeed.Kind.BILLS: BillsForm}
