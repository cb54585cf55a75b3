"""The rates to try: what an import would leave, or another deck."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils import timezone

from billing_portal.errors import Refusal
from rating.deckfiles import DeckRow
from rating.decks.rows import rows_in_force
from rating.editing.versions import this_second
from rating.engine.tables import load_bands, us_rules_of
from rating.imports.bands import as_engine_band
from rating.imports.reading import Reading
from rating.imports.running import collecting_later, make_plan
from rating.imports.uploads import read_upload
from rating.jurisdictions.rules import UsRules
from rating.matching import Candidate, RateTable
from rating.models import Deck, Owner, Rate, RateImport, TimeBand
from rating.scopes import service_of


@dataclass(frozen=True)
class Trial:
    """`table` in place of the owner's rates. It has no dates, so that next week's prices meet last month's calls."""

    name: str
    owner: Owner
    table: RateTable
    candidate: Deck | None = None  # the deck that the rates come from, whose rules for US calls come with them

    @property
    def us_rules(self) -> UsRules:
        return us_rules_of(self.candidate or self.owner, self.table)


@collecting_later()
def trial_of_import(run: RateImport, reading: Reading | None = None) -> Trial:
    if reading is None and run.state != RateImport.State.READY:
        raise Refusal(f"Import {run.pk} has no preview waiting. Replay a deck, or upload the file again.")
    reading = reading or read_upload(run)
    outcome = make_plan(run, reading, this_second()).outcome
    return Trial(run.file_name, run.owner, _table(outcome.values(), reading.bands))


@collecting_later()
def trial_of_deck(owner: Owner, deck: Deck) -> Trial:
    if deck.currency != owner.currency:
        message = f"{deck} is in {deck.currency}, but {owner} is in {owner.currency}. Choose a deck in that currency."
        raise Refusal(message, field="candidate")
    return Trial(deck.name, owner, _table(rows_in_force(deck, timezone.now())), deck)


def _table(rows: Iterable[DeckRow], new_bands: Iterable[TimeBand] = ()) -> RateTable:
    bands = {band.name: as_engine_band(band) for band in new_bands}
    bands |= {band.name: band for band in load_bands().values()}
    return RateTable(
        Candidate(
            id=index,
            prefix=row.prefix,
            destination=row.destination,
            cost_per_minute=row.cost_per_minute,
            billing_increment=row.billing_increment or 60,
            first_increment=row.first_increment,
            first_cost_per_minute=row.first_cost_per_minute,
            connect_fee=row.connect_fee,
            is_blocked=row.status == Rate.BLOCKED,
            service=service_of(row.direction, row.is_short_code),
            origin_prefixes=row.origin_prefixes,
            band=bands.get(row.time_band),
            minimum_charge=row.minimum_charge,
            maximum_charge=row.maximum_charge,
            grace_seconds=row.grace_seconds,
            per_call=row.per_call,
            intrastate_cost_per_minute=row.intrastate_cost_per_minute,
            indeterminate_cost_per_minute=row.indeterminate_cost_per_minute,
        )
        for index, row in enumerate(rows)
        if row.status != Rate.INACTIVE
    )
