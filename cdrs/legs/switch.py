"""What the operator has said about a switch that bears on joining its rows."""

from dataclasses import dataclass, field
from typing import Self

from cdrs.legs.channels import Line
from cdrs.models import CallImport, Source
from cdrs.readers.directions import EVERY_CALL, read_direction_option
from cdrs.readers.options import ReadOptions
from cdrs.record import INBOUND, OUTBOUND, TRUNK_CONTEXTS


@dataclass(frozen=True)
class Switch:
    """Names are in lower case."""

    trunks: frozenset[str] = frozenset()
    inbound_trunks: frozenset[str] = frozenset()
    contexts: dict[str, str] = field(default_factory=dict)
    direction: str | None = None  # of every call in the file

    @classmethod
    def of(cls, source: Source | None, run: CallImport | None) -> Self:
        source = source or Source()
        given = source.read_options | (run.options if run else {})
        trunks = ReadOptions.from_mapping({"trunks": given.get("trunks")}).trunks
        contexts = {context.lower(): INBOUND for context in source.inbound_contexts}
        return cls(
            # People copy `PJSIP/carrier` from a row as readily as they type `carrier`.
            trunks=frozenset(name.lower().rpartition("/")[2] for name in trunks),
            inbound_trunks=frozenset(name.lower() for name in source.inbound_trunks),
            contexts=contexts | {context.lower(): OUTBOUND for context in source.outbound_contexts},
            direction=read_direction_option(given.get("direction")).get(EVERY_CALL),
        )

    def names(self, line: Line) -> bool:
        return not line.is_local and line.peer.lower() in self.trunks

    def says_inbound(self, context: str) -> bool:
        return (self.direction or self.contexts.get(context.lower())) == INBOUND

    def direction_from(self, context: str, peer: str) -> str | None:
        """Of a call that comes from this peer into this context, where a setting or the context's name tells."""
        if direction := self.direction or self.contexts.get(context.lower()):
            return direction
        return INBOUND if peer.lower() in self.inbound_trunks or context.startswith(TRUNK_CONTEXTS) else None
