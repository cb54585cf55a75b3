"""Fetching a source's calls from a folder. Each new or changed file is an import, which passes over known calls."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import IO

from billing_portal.errors import Refusal
from billing_portal.questions import NeedsAnswers
from cdrs.fetching.addresses import Address
from cdrs.fetching.fetch import Fetch
from cdrs.fetching.folders.copies import copy_of
from cdrs.fetching.folders.folder import PIECE_BYTES, Entry, Folder
from cdrs.fetching.folders.opening import check_folder, open_folder
from cdrs.fetching.folders.walk import FolderWalk, files_since
from cdrs.fetching.interface import ANSWER_SECONDS, CONNECT_SECONDS, SAMPLE_ROWS, Sample, asking_for_setting
from cdrs.intake.files.importing import import_file, new_import, read_options, set_status
from cdrs.intake.files.mappings import open_call_file
from cdrs.models import CallImport, ColumnMapping, FetchedFile, FetchedImport, ImportStatus, Source
from cdrs.readers import READERS, CallFile

_READING = "reading"  # in the position: how files were read, so that one that failed is tried again after a change
_DIGEST = "digest"  # in an import's options


class FolderFetcher:
    def check(self, source: Source, address: Address) -> None:
        check_folder(source, address)

    def sample(self, source: Source, address: Address) -> Sample:
        with open_folder(source, address, CONNECT_SECONDS) as folder:
            files = files_since(folder, source.fetch_since)
            found = describe_files(files)
            if not files:
                return Sample(found)
            try:
                return _first_rows(source, folder, files[-1], found)
            except Refusal as refusal:
                return Sample(f"{found} It could not be read: {refusal.message}", works=False)

    def fetch(self, fetch: Fetch) -> None:
        notes, reading = fetch.source.fetched_files, _reading_of(fetch.source)
        if not fetch.position:
            notes.all().delete()
        elif fetch.position.get(_READING) != reading:
            notes.exclude(problem="").update(stamp="")
        fetch.advance({_READING: reading})
        with open_folder(fetch.source, fetch.address, ANSWER_SECONDS) as folder:
            walk = _CallFiles(folder, fetch)
            walk.run()
        gone = walk.seen.keys() - {entry.label for entry in walk.entries}
        notes.filter(name__in=gone).delete()
        fetch.advance({_READING: reading}, walk.newest_at)
        fetch.notes.warn(*walk.warnings)
        walk.require_all_read()

    def rewind(self, fetch: Fetch, undone: Sequence[FetchedImport]) -> None:
        FetchedFile.objects.filter(fetched_import__in=undone).delete()


def describe_files(files: Sequence[Entry]) -> str:
    if not files:
        return "Connected. There is no file to take yet."
    return f"Connected. Files found: {len(files):,}. The newest is {files[-1].label}."


class _CallFiles(FolderWalk[FetchedFile]):
    takes_growing_files = True

    def __init__(self, folder: Folder, fetch: Fetch) -> None:
        super().__init__(folder, fetch.source.fetched_files.all(), fetch.source.fetch_since)
        self._fetch = fetch

    def new_note(self, name: str) -> FetchedFile:
        return FetchedFile(source=self._fetch.source, name=name)

    def link(self, seen: FetchedFile, twin: FetchedFile) -> None:
        seen.fetched_import_id = twin.fetched_import_id

    def take(self, seen: FetchedFile, file: IO[bytes]) -> None:
        source = self._fetch.source
        with _opened(source, file, seen.name):
            pass  # A file that cannot be opened leaves no import behind.
        run = self._begin_import(seen)
        seen.fetched_import_id = run.pk
        import_file(run, file, since=source.fetch_since)

    def _begin_import(self, seen: FetchedFile) -> CallImport:
        # A killed import goes on after so many rows, which is right only for the very same file.
        for killed in self._fetch.unfinished_imports().filter(name=seen.name):
            if killed.options.get(_DIGEST) != seen.digest:
                set_status(killed, ImportStatus.DONE)
        run = self._fetch.begin_import(seen.name)
        run.options[_DIGEST] = seen.digest
        run.save(update_fields=["options"])
        return run


@contextmanager
def _opened(source: Source, file: IO[bytes], name: str) -> Iterator[CallFile]:
    try:
        with open_call_file(file, read_options(new_import(name, source=source)), name=name, remember=False) as calls:
            yield calls
    except NeedsAnswers as needs:
        raise asking_for_setting(needs) from None


def _first_rows(source: Source, folder: Folder, entry: Entry, found: str) -> Sample:
    with copy_of(folder, entry, min(entry.size, PIECE_BYTES)) as copy:
        if copy.size < entry.size:
            if not copy.is_text:
                return Sample(f"{found} It is too large to show here.")
            copy.drop_unfinished_line()
        with _opened(source, copy.file, entry.label) as calls:
            rows = list(islice(calls.rows, SAMPLE_ROWS))
    if not calls.format:
        return Sample(f"{found} It is empty.")
    how = f"It is read as {calls.columns or READERS[calls.format].label}, with times in {calls.timezone or 'UTC'}."
    return Sample(f"{found} {how}", rows, list(calls.warnings))


def _reading_of(source: Source) -> str:
    mappings = list(ColumnMapping.objects.order_by("pk").values_list("fingerprint", "columns"))
    return hashlib.sha256(json.dumps([read_options(new_import("", source=source)), mappings]).encode()).hexdigest()
