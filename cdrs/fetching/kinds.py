"""The kinds of `fetch_url`. Each is imported only when a source uses it."""

from collections.abc import Callable

from billing_portal.errors import Refusal
from cdrs.fetching.addresses import Address
from cdrs.fetching.interface import Fetcher


def _mysql() -> Fetcher:
    from cdrs.fetching.databases.fetcher import DatabaseFetcher
    from cdrs.fetching.databases.mysql import MySql

    return DatabaseFetcher(MySql)


def _postgresql() -> Fetcher:
    from cdrs.fetching.databases.fetcher import DatabaseFetcher
    from cdrs.fetching.databases.postgresql import PostgreSql

    return DatabaseFetcher(PostgreSql)


def _folder() -> Fetcher:
    from cdrs.fetching.folders.fetcher import FolderFetcher

    return FolderFetcher()


KINDS: dict[str, Callable[[], Fetcher]] = {
    "mysql": _mysql,
    "mariadb": _mysql,
    "postgresql": _postgresql,
    "postgres": _postgresql,
    "sftp": _folder,
    "file": _folder,
}


def fetcher_for(address: Address) -> Fetcher:
    if address.scheme not in KINDS:
        schemes = ", ".join(f"{scheme}://" for scheme in KINDS)
        raise Refusal(f"Start the address with one of {schemes}.", field="fetch_url")
    return KINDS[address.scheme]()
