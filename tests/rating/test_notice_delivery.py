"""Price notices and their withdrawal, through a real mail server."""

import pytest

from rating.decks.sharing import assign_deck
from rating.imports.notices import send_due_notices, send_notices_again
from rating.imports.running import roll_back
from rating.models import Deck, RateImport
from testbed.certificates import loopback_certificate
from testbed.processes import free_port
from tests.mail_server import PASSWORD, USER, mail_server, secured, send_to
from tests.rating.prices import load

pytestmark = pytest.mark.filterwarnings("ignore:Requiring AUTH", "ignore:Session.login_data")


@pytest.fixture
def increase(make_tenant):
    """Réunion goes from 0.10 to 0.25 for two tenants, of which the second pays twice that."""
    deck = Deck.objects.create(name="Retail", currency="USD")
    assign_deck(make_tenant("First", email="first@example.com"), deck)
    assign_deck(make_tenant("Second", email="second@example.com"), deck, markup_percent=100)
    others = [f"{prefix},UK,0.10" for prefix in range(441_000, 441_400)]
    load(deck, "262,Réunion,0.10", *others)
    load(deck, "262,Réunion,0.25", *others, notify=True)
    return RateImport.objects.latest("pk")


def text_of(mail):
    return mail.get_body().get_content()


@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_a_notice_and_its_withdrawal_each_arrive_once(increase, settings, security, tmp_path, monkeypatch):
    certificate, key = loopback_certificate(tmp_path)
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = USER, PASSWORD
    with mail_server(settings, security, **secured(security, certificate, key)) as inbox:
        send_due_notices()
        roll_back(increase)
        send_due_notices()
        send_due_notices()
    notices, withdrawals = ({mail["To"]: mail for mail in mails} for mails in (inbox[:2], inbox[2:]))
    assert "+262 Réunion: 0.1000 to 0.2500" in text_of(notices["first@example.com"])
    assert "+262 Réunion: 0.2000 to 0.5000" in text_of(notices["second@example.com"])
    assert withdrawals.keys() == notices.keys() and inbox.were_encrypted == [True] * 4
    assert all("are withdrawn" in text_of(mail) for mail in withdrawals.values())
    (prices,) = withdrawals["second@example.com"].iter_attachments()
    assert "0.2" in prices.get_content() and "0.5" not in prices.get_content()


def test_a_notice_that_never_went_is_not_withdrawn(increase, settings, api):
    send_to(settings, free_port())
    send_due_notices()
    assert "cannot be reached" in api.get(increase.get_absolute_url()).text
    roll_back(increase)
    with mail_server(settings) as inbox:
        send_due_notices()
    assert inbox == []


def test_a_refused_notice_says_why_holds_up_no_other_and_can_go_again(increase, settings, api):
    with mail_server(settings) as inbox:
        inbox.objections.append("550 No such user")
        send_due_notices()
        send_due_notices()
        assert len(inbox) == 1 and "(550 No such user)" in api.get(increase.get_absolute_url()).text
        send_notices_again(increase)
        send_due_notices()
    assert sorted(mail["To"] for mail in inbox) == ["first@example.com", "second@example.com"]


def test_a_notice_over_the_size_limit_goes_without_the_full_deck(increase, settings):
    with mail_server(settings, data_size_limit=6000) as inbox:
        send_due_notices()
    assert [[part.get_filename() for part in mail.iter_attachments()] for mail in inbox] == [["price-changes.csv"]] * 2
    assert "all-prices" not in text_of(inbox[0])
