"""A deck that came by email and waits. Its feed has no schedule, and an address that can never exist."""

from datetime import datetime
from email.message import EmailMessage

from rating.demo.prices import MAIN_TRUNK
from rating.models import Supplier
from reports.feeds.decks import take_message
from reports.models import SupplierFeed

_SENDER = "rates@meridian.example"


def receive_a_deck(now: datetime) -> None:
    supplier = Supplier.objects.get(trunks__contains=[MAIN_TRUNK])
    feed = SupplierFeed.objects.create(
        supplier=supplier,
        kind=SupplierFeed.Kind.DECKS,
        fetch_url="imaps://rates@mail.invalid/INBOX",
        fetch_every_minutes=0,
        senders=[_SENDER],
    )
    deck = "Prefix,Destination,Rate,Increment\n354,Iceland,0.0180,1/1\n3546,Iceland Mobile,0.0310,1/1\n"
    message = EmailMessage()
    message["From"], message["Subject"] = _SENDER, "New prices for Iceland"
    message.add_attachment(deck, subtype="csv", filename=f"meridian-iceland-{now:%Y-%m-%d}.csv")
    take_message(feed, message.as_bytes())
