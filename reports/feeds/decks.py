"""Decks by email. A sender can be forged, so each goes no further than its preview."""

import hashlib
import logging

from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from billing_portal.database.outages import is_disk_full, is_outage
from billing_portal.errors import Refusal
from cdrs.fetching.addresses import Address
from cdrs.fetching.interface import ANSWER_SECONDS, CONNECT_SECONDS, FetchFailed, Sample
from cdrs.fetching.running import one_line
from rating.imports.uploads import start_import
from reports.feeds.attachments import Attachment, Heading, decks_in, heading_of, is_listed
from reports.feeds.mailbox import MAX_MESSAGE_BYTES, Mailbox
from reports.feeds.waiting import waiting_decks
from reports.models import FeedFile, FeedState, SupplierFeed
from tenants.models.audit import in_the_name_of

logger = logging.getLogger(__name__)

MESSAGES_PER_FETCH = 200
MAX_WAITING = 50


def check(feed: SupplierFeed, address: Address) -> None:
    if address.scheme not in ("imaps", "imap") or address.options or not (address.user and address.host):
        raise Refusal("Write the address like imaps://user@mail.example.com/INBOX.", field="fetch_url")
    if not feed.senders:
        raise Refusal("List at least one sender, such as rates@carrier.example.", field="senders")


def sample(feed: SupplierFeed, address: Address) -> Sample:
    mailbox = Mailbox(address, answer_seconds=CONNECT_SECONDS)
    with mailbox.opened(feed.fetch_password.reveal(), public_only=not feed.fetch_is_trusted):
        found = mailbox.messages_from(feed.senders, after=0, since=feed.fetch_since)
    return Sample(f"Connected. Messages from these senders in {mailbox.folder}: {len(found):,}.")


def fetch(feed: SupplierFeed, address: Address, state: FeedState) -> None:
    mailbox = Mailbox(address, answer_seconds=ANSWER_SECONDS)
    with mailbox.opened(feed.fetch_password.reveal(), public_only=not feed.fetch_is_trusted):
        # After any change all is read again, and what was taken before is known by its digest.
        basis = [feed.fetch_url, *feed.senders, str(feed.fetch_since), mailbox.validity]
        after = state.position["uid"] if state.position.get("of") == basis else 0
        uids = mailbox.messages_from(feed.senders, after=after, since=feed.fetch_since)
        for uid in uids[:MESSAGES_PER_FETCH]:
            take_message(feed, *mailbox.message(uid))
            state.position = {"of": basis, "uid": uid}
            state.save(update_fields=["position"])
    if uids[MESSAGES_PER_FETCH:]:
        state.warnings = [f"A fetch reads {MESSAGES_PER_FETCH} messages. The next one goes on with the rest."]


def take_message(feed: SupplierFeed, raw: bytes, is_whole: bool = True) -> None:
    heading = heading_of(raw)
    if not is_listed(heading.sender, feed.senders):
        return
    try:
        if not is_whole:
            raise Refusal(f"It is over the limit of {MAX_MESSAGE_BYTES // 1024**2} MB. Import its deck by hand.")
        decks = decks_in(raw)
    except Refusal as refusal:
        if note := _new_note(feed, heading, Attachment(heading.subject, b"")):
            note.problem = one_line(refusal.message)
            note.save()
        return
    for deck in decks:
        if note := _new_note(feed, heading, deck):
            _require_room(waiting_decks().filter(feed=feed))
            _preview(note, deck)


def _new_note(feed: SupplierFeed, heading: Heading, attachment: Attachment) -> FeedFile | None:
    digest = hashlib.sha256(f"{heading.identity}\0".encode() + attachment.content).hexdigest()
    if FeedFile.objects.filter(feed__supplier=feed.supplier_id, digest=digest).exists():
        return None
    return FeedFile(feed=feed, name=attachment.name, digest=digest, sender=heading.sender, taken_at=timezone.now())


def _require_room(waiting: QuerySet[FeedFile]) -> None:
    if waiting.count() >= MAX_WAITING:
        raise FetchFailed(f"{MAX_WAITING} decks wait, which is the limit. Apply or discard some, and the rest come.")


def _preview(note: FeedFile, deck: Attachment) -> None:
    try:
        with transaction.atomic(), in_the_name_of(f"email from {note.sender}"):
            note.rate_import = start_import(note.feed.supplier.deck, ContentFile(deck.content, deck.name))
            note.save()
        return
    except Refusal as refusal:
        note.problem = one_line(refusal.message)
    except Exception as error:  # Else one such file would keep all later mail out for good.
        if is_outage(error) or is_disk_full(error):
            raise
        logger.exception("The attachment %s could not be read", deck.name)
        note.problem = "It met a fault of ours. The server's log has the details."
    note.rate_import = None
    note.save()
