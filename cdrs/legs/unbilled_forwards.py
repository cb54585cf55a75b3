"""Release 0.1.0 stored a forward straight to a trunk as a free inbound call. Only its file shows what it was."""

from collections.abc import Sequence

from cdrs.intake.batch import Batch
from cdrs.record import ANSWERED, INBOUND


def unbilled_forwards(batch: Batch, rows_of_forwards: Sequence[int]) -> dict[str, None]:
    """A warning for each earlier import that has any. The rows are given by their places in `batch.billable`."""
    records = (batch.billable[place][1] for place in rows_of_forwards if batch.duplicates)
    uuids = {record.uuid for record in records if record.disposition == ANSWERED and record.duration_seconds}
    earlier = (first for _, record, first in batch.duplicates if record.uuid in uuids) if uuids else ()
    unbilled = (first for first in earlier if first.direction == INBOUND and not first.has_channels)
    # Blanking takes a row's channels too.
    import_ids = {first.call_import_id for first in unbilled if first.destination_number}
    return dict.fromkeys(
        f"Import {import_id} stored calls of this file as inbound, and did not bill their forwarding to an outside "
        "number. To bill it, undo that import and this one, and import the file again."
        for import_id in sorted(filter(None, import_ids))
    )
