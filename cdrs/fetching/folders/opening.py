"""From an `sftp://` or `file://` address to its folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from posixpath import dirname

from billing_portal.errors import Refusal
from cdrs.fetching.addresses import Address
from cdrs.fetching.folders.folder import Folder
from cdrs.fetching.folders.local import LocalFolder, allowed_path
from cdrs.models.fetch_settings import FetchSettings


def check_folder(settings: FetchSettings, address: Address) -> None:
    if address.options or "*" in dirname(address.path):
        raise Refusal("A folder's address takes no ?, and a * only in its last part.", field="fetch_url")
    if address.scheme == "file" and address.path and not (address.host or address.user or address.port):
        allowed_path(address.path)
    elif address.scheme != "sftp" or not (address.user and address.host):
        raise Refusal("Write the address like sftp://user@host/folder/*.csv or file:///srv/folder.", field="fetch_url")
    elif settings.fetch_key:
        from cdrs.fetching.folders.sftp import read_private_key

        read_private_key(settings.fetch_key.reveal(), settings.fetch_password.reveal())


@contextmanager
def open_folder(settings: FetchSettings, address: Address, answer_seconds: float) -> Iterator[Folder]:
    if address.scheme == "file":
        yield LocalFolder(address.path)
        return
    from cdrs.fetching.folders.sftp import SftpFolder

    folder = SftpFolder(address, settings, answer_seconds=answer_seconds)
    with folder.opened(settings.fetch_password.reveal(), public_only=not settings.fetch_is_trusted):
        yield folder
