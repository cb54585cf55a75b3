"""Fits what was edited by hand since an import back among the rates that its roll-back has restored."""

from collections import defaultdict
from datetime import datetime

from django.utils import timezone

from rating.decks.rows import FOREVER, Version, by_scope, end_of, in_force, read_versions, scope_of, start_of
from rating.models import Rate, RateImport
from rating.scopes import Scope


class LaterEdits:
    """Make it before the import's rates are removed, and call `refit` once the old ones are back."""

    def __init__(self, run: RateImport) -> None:
        self.rates = Rate.objects.of(run.owner)
        pins = self.rates.filter(pinned=True).not_ended(timezone.now())
        edits = self.rates.filter(import_id=None, created_at__gte=run.applied_at) | pins
        self.entered_at = dict(edits.values_list("pk", "created_at"))
        self.edit_ids = set(self.entered_at)
        self.nearby = self.rates.filter(prefix__in=set(edits.values_list("prefix", flat=True)))
        winners = (in_force(versions, timezone.now()) for versions in by_scope(read_versions(self.nearby)).values())
        self.winner_ids = {version.id for version in winners if version}
        # An edit inherits the end of the version that it changes, and these ends go with the import.
        self.made_ends: dict[Scope, set[datetime]] = defaultdict(set)
        for _, row in read_versions(self.nearby.filter(import_id=run.pk)):
            self.made_ends[scope_of(row)].add(start_of(row))
        ends = dict(run.replaced_rates.exclude(ended_at=None).values_list("rate_id", "ended_at"))
        for pk, row in read_versions(self.nearby):
            if made_end := ends.get(pk):
                self.made_ends[scope_of(row)].add(made_end)
        # These keep the end that they have: the pins, and rates that were ended by hand with no edit to follow them.
        followed = set(edits.values_list("prefix", "effective_from"))
        changed_since = self.rates.filter(updated_at__gte=run.applied_at).values_list("pk", "prefix", "effective_to")
        self.settled_ids = set(pins.values_list("pk", flat=True)) | {
            pk
            for pk, prefix, end in changed_since.iterator(5000)
            if end and end < (ends.get(pk) or end) and (prefix, end) not in followed
        }

    def refit(self) -> None:
        for scope, versions in by_scope(read_versions(self.nearby)).items():
            edits = sorted((v for v in versions if v.id in self.edit_ids), key=lambda v: start_of(v.row))
            older = [version for version in versions if version.id not in self.edit_ids]
            edits = [self._run_on(edit, edits, older, self.made_ends[scope]) for edit in edits]
            for version in older:
                self._give_way(version, edits)

    def _run_on(self, edit: Version, edits: list[Version], older: list[Version], made_ends: set[datetime]) -> Version:
        """To where it would have ended, had there been no import. A pin has run on already."""
        if edit.row.pinned or edit.row.effective_to not in made_ends:
            return edit
        starts = start_of(edit.row)
        limits = [start_of(version.row) for version in (*edits, *older) if start_of(version.row) > starts]
        if changed := in_force(older, starts):
            limits.append(end_of(changed.row))
        ends = min(limits, default=FOREVER)
        row = edit.row._replace(effective_to=None if ends == FOREVER else ends)
        self.rates.filter(pk=edit.id).update(effective_to=row.effective_to, updated_at=timezone.now())
        return Version(edit.id, row)

    def _give_way(self, version: Version, edits: list[Version]) -> None:
        """A restored rate ends where edits take over for the rest of its time."""
        ends = end_of(version.row)
        for edit in reversed(edits):
            takes_over = self._takes_over_at(edit, version)
            if takes_over < ends <= end_of(edit.row):
                ends = takes_over
        if ends <= start_of(version.row):
            self.rates.filter(pk=version.id).delete()
        elif ends < end_of(version.row):
            self.rates.filter(pk=version.id).update(effective_to=ends, updated_at=timezone.now())

    def _takes_over_at(self, edit: Version, version: Version) -> datetime:
        """The later start wins, so an edit with an earlier one, or none, would be hidden by what is restored."""
        if start_of(edit.row) >= start_of(version.row):
            return start_of(edit.row)
        entered = self.entered_at[edit.id].replace(microsecond=0)
        had_the_calls = edit.id in self.winner_ids and start_of(version.row) < entered
        return entered if edit.row.pinned or had_the_calls else FOREVER
