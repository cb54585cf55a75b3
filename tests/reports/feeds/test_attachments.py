from contextlib import suppress
from random import Random

import pytest

from billing_portal.errors import Refusal
from reports.feeds.attachments import decks_in, heading_of, is_listed
from tests.reports.feeds.mail import SENDER, deck, email, zipped


@pytest.mark.parametrize(
    ("headers", "name"),
    [
        (b"Content-Disposition: attachment; filename*=utf-8''M%C3%A4rz.csv", "März.csv"),
        (b'Content-Disposition: attachment;\r\n filename*0="Mar";\r\n filename*1="ch.CSV"', "March.CSV"),
        (b'Content-Type: application/pdf; name="=?iso-8859-1?Q?M=E4rz.csv?="', "März.csv"),
        (b'Content-Disposition: inline; filename="M\xc3\xa4rz.csv"', "März.csv"),
        (b'Content-Disposition: attachment; filename="M\xe4rz.csv"', "März.csv"),
        (b'Content-Disposition: attachment; filename="../../a\x00b.csv"', "ab.csv"),
        (b"Content-Disposition: attachment; filename*=nonsense''a.csv", "a.csv"),
        (b"Content-Type: text/csv", "rates.csv"),
    ],
)
def test_names_are_read_however_they_are_written(headers, name):
    assert decks_in(headers + b"\r\n\r\n" + deck()) == [(name, deck())]


def test_decks_are_found_in_zips_and_forwarded_messages():
    files = {"a/eu.csv": deck("1"), "us.csv": deck("2"), "notice.pdf": b"%PDF", "__MACOSX/._eu.csv": b"x"}
    workbook = zipped({"xl/workbook.xml": "", "other.txt": "x"})
    message = email({"logo.png": b"x", "all.zip": zipped(files), "book.xlsx": workbook})
    message.add_attachment(email())
    expected = [("eu.csv", deck("1")), ("us.csv", deck("2")), ("book.xlsx", workbook), ("rates.csv", deck())]
    assert decks_in(message.as_bytes()) == expected


def test_a_zip_that_is_damaged_or_packed_too_well_is_not_unpacked():
    for content in (
        zipped({"a.csv": deck(), "b.csv": deck()})[:-9],
        zipped({"a.csv": bytes(11 * 2**20), "b.csv": "x"}),
    ):
        assert decks_in(email({"a.zip": content}).as_bytes()) == [("a.zip", content)]


def test_nesting_and_counts_are_bounded():
    with pytest.raises(Refusal, match="more than 100 parts"):
        decks_in(b"Content-Type: message/rfc822\n\n" * 5000)
    with pytest.raises(Refusal, match="more than 10 tables"):
        decks_in(email({f"{number}.csv": deck() for number in range(11)}).as_bytes())
    with pytest.raises(Refusal, match="more than 1,200,000 lines"):
        decks_in(b"\n" * 1_200_001)


@pytest.mark.parametrize(
    ("written", "is_taken"),
    [
        ('"Rates, Carrier" <RATES@Carrier.example>', True),
        ("anyone@second.example", True),
        (f'"{SENDER}" <someone@else.example>', False),
        (f"{SENDER}.else.example", False),
        (f"x{SENDER}", False),
        (f"{SENDER}, someone@else.example", False),
        ("anyone@not-second.example", False),
        ("(" * 1900, False),
    ],
    ids=lambda value: str(value)[:40],
)
def test_only_the_address_itself_names_the_sender(written, is_taken):
    assert is_listed(heading_of(f"From: {written}\n\n".encode()).sender, [SENDER, "@second.example"]) is is_taken


def test_a_mangled_message_gives_decks_or_a_refusal():
    message = email({"März.csv": deck(), "b.zip": zipped({"a.csv": deck(), "b.csv": deck()})}, subject="ä")
    message.set_boundary("edge")
    chance, bits = Random(0), [b"\0", b"\xff", b"\n", b'"', b"*", b"*0*=", b"=?", b"?=", b";", b"'", b"%", b"--edge\n"]
    for _ in range(300):
        raw = bytearray(message.as_bytes())
        for _ in range(chance.randint(1, 8)):
            at = chance.randrange(len(raw))
            raw[at : at + chance.randrange(3)] = chance.choice(bits)
        assert heading_of(bytes(raw)).identity.encode()
        with suppress(Refusal):
            assert all(name.isprintable() and "/" not in name for name, _ in decks_in(bytes(raw)))
