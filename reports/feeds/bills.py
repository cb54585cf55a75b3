"""A supplier's bills from a folder. Each whole file is checked once, as an upload is."""

from typing import IO

from django.core.files import File
from django.db import transaction

from cdrs.fetching.addresses import Address
from cdrs.fetching.folders.fetcher import describe_files
from cdrs.fetching.folders.folder import Folder
from cdrs.fetching.folders.opening import check_folder, open_folder
from cdrs.fetching.folders.walk import FolderWalk, files_since
from cdrs.fetching.interface import ANSWER_SECONDS, CONNECT_SECONDS, Sample
from reports.models import FeedFile, FeedState, SupplierFeed
from reports.reconciliation.uploads import start_check


def check(feed: SupplierFeed, address: Address) -> None:
    check_folder(feed, address)


def sample(feed: SupplierFeed, address: Address) -> Sample:
    with open_folder(feed, address, CONNECT_SECONDS) as folder:
        return Sample(describe_files(files_since(folder, feed.fetch_since)))


def fetch(feed: SupplierFeed, address: Address, state: FeedState) -> None:
    with open_folder(feed, address, ANSWER_SECONDS) as folder:
        walk = _Bills(folder, feed)
        walk.run()
    state.warnings = walk.warnings
    walk.require_all_read()


class _Bills(FolderWalk[FeedFile]):
    def __init__(self, folder: Folder, feed: SupplierFeed) -> None:
        super().__init__(folder, feed.files.all(), feed.fetch_since)
        self._feed = feed

    def new_note(self, name: str) -> FeedFile:
        return FeedFile(feed=self._feed, name=name)

    def link(self, seen: FeedFile, twin: FeedFile) -> None:
        seen.bill_id, seen.taken_at = twin.bill_id, twin.taken_at

    @transaction.atomic
    def take(self, seen: FeedFile, file: IO[bytes]) -> None:
        feed, seen.bill = self._feed, None
        seen.bill = start_check(feed.supplier, File(file, seen.name), feed.timezone, feed.country)
        seen.save()
