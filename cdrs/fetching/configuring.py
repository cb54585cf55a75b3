"""Saving a source, or anything else that fetches, from the page or the API."""

from collections.abc import Callable

from django.db import transaction

from billing_portal.errors import Refusal
from billing_portal.outbound import NotPublic, is_plainly_private
from cdrs.fetching.addresses import Address, parse_address, split_password
from cdrs.fetching.kinds import fetcher_for
from cdrs.models import FetchState, Source
from cdrs.models.fetch_settings import FetchSettings


@transaction.atomic
def save_source(source: Source, *, by_operator_admin: bool) -> Source:
    def check(address: Address) -> None:
        fetcher_for(address).check(source, address)

    if save_settings(source, check, by_operator_admin=by_operator_admin):
        FetchState.objects.filter(source=source).update(tried_at=None)  # due at once
    return source


def save_settings(settings: FetchSettings, check: Callable[[Address], None], *, by_operator_admin: bool) -> bool:
    """In a transaction. True if what it fetches, or how, has changed."""
    model = type(settings)
    before = model._default_manager.filter(pk=settings.pk).select_for_update(no_key=True).first() or model()
    settings.fetch_url, password = split_password(settings.fetch_url)
    url = settings.fetch_url
    if settings.fetched_place != before.fetched_place:
        settings.fetch_is_trusted = by_operator_admin
    # Else whoever may edit the address could have the stored password sent to a server of their own.
    for name in ("fetch_password", "fetch_key", "fetch_host_key"):
        if not url or (
            getattr(settings, name) == getattr(before, name) and not _is_same_account(url, before.fetch_url)
        ):
            setattr(settings, name, "")
    if password:
        settings.fetch_password = password
    has_changed = any(getattr(settings, name) != getattr(before, name) for name in settings.fetch_settings)
    if url and has_changed:
        address = parse_address(url)
        check(address)
        if not settings.fetch_is_trusted and is_plainly_private(address.host):
            raise Refusal(f"{NotPublic(address.host)} Only an operator admin may set another.", field="fetch_url")
    settings.save()
    return has_changed


def _is_same_account(url: str, other: str) -> bool:
    return url == other or (bool(other) and parse_address(url).account == parse_address(other).account)
