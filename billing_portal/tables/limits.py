"""How large a table file may be."""

from dataclasses import dataclass

from billing_portal.errors import Refusal

MEGABYTE = 1024 * 1024
_ANY_EXPANSION_BELOW_BYTES = 10 * MEGABYTE  # a small file of repeated rows packs very well and harms nobody


@dataclass(frozen=True)
class Limits:
    file_bytes: int = 4096 * MEGABYTE
    unpacked_bytes: int = 4096 * MEGABYTE
    expansion: int = 500  # unpacked size over packed size
    line_characters: int = MEGABYTE
    lines: int = 20_000_000
    workbook_cells: int = 12_000_000  # of the rectangles that hold the sheets' values
    workbook_memory_bytes: int = 1024 * MEGABYTE
    workbook_seconds: int = 120

    def check_file(self, name: str, size: int) -> None:
        if size > self.file_bytes:
            raise Refusal(f"{name} is larger than the limit of {self.file_bytes // MEGABYTE:,} MB. Split it up.")

    def most_unpacked_bytes(self, packed: int) -> int:
        return min(self.unpacked_bytes, max(_ANY_EXPANSION_BELOW_BYTES, packed * self.expansion))

    def check_unpacked(self, name: str, *, packed: int, unpacked: int) -> None:
        if unpacked > self.unpacked_bytes:
            limit = self.unpacked_bytes // MEGABYTE
            raise Refusal(f"{name} unpacks to more than the limit of {limit:,} MB. Split it up.")
        if unpacked > self.most_unpacked_bytes(packed):
            raise Refusal(
                f"{name} unpacks to more than {self.expansion} times its size, which is the limit. "
                "Send it as a plain CSV file."
            )

    def check_lines(self, name: str, count: int) -> None:
        if count > self.lines:
            raise Refusal(f"{name} has more than the limit of {self.lines:,} lines. Split it up.")
