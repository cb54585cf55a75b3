"""Saving a source whose fetching may have changed, from the page or the API."""

from django.db import transaction

from billing_portal.errors import Refusal
from billing_portal.outbound import NotPublic, is_plainly_private
from cdrs.fetching.addresses import parse_address, split_password
from cdrs.fetching.kinds import fetcher_for
from cdrs.models import FetchState, Source
from cdrs.models.sources import FETCH_SETTINGS


@transaction.atomic
def save_source(source: Source, *, by_operator_admin: bool) -> Source:
    before = Source.objects.filter(pk=source.pk).select_for_update(no_key=True).first() or Source()
    url, password = split_password(source.fetch_url)
    if (url, source.fetch_table) != (before.fetch_url, before.fetch_table):
        source.fetch_is_trusted = by_operator_admin
    # Else whoever may edit the address could have the stored password sent to a server of their own.
    if not url or (source.fetch_password == before.fetch_password and not _is_same_account(url, before.fetch_url)):
        source.fetch_password = ""
    has_changed = password or any(getattr(source, name) != getattr(before, name) for name in FETCH_SETTINGS)
    if url and has_changed:
        _check(source)
    source.save()
    if has_changed:
        FetchState.objects.filter(source=source).update(tried_at=None)  # due at once
    return source


def _is_same_account(url: str, other: str) -> bool:
    return url == other or (bool(other) and parse_address(url).account == parse_address(other).account)


def _check(source: Source) -> None:
    address = parse_address(source.fetch_url)
    fetcher_for(address).check(source, address)
    if not source.fetch_is_trusted and is_plainly_private(address.host):
        raise Refusal(f"{NotPublic(address.host)} Only an operator admin may set another.", field="fetch_url")
