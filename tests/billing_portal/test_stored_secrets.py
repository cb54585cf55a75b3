import pytest

from billing_portal.stored_secrets import Secret, UnreadableSecret


def test_a_secret_opens_only_under_the_key_that_sealed_it(settings):
    secret = Secret.of("hunter2 ü")
    assert "hunter2" not in f"{secret} {secret!r} {vars(secret)}"
    assert (Secret(secret.sealed).reveal(), bool(secret), bool(Secret.of(""))) == ("hunter2 ü", True, False)
    settings.SECRET_KEY = "another installation"
    assert not secret.is_readable
    with pytest.raises(UnreadableSecret, match="BILLING_SECRET_KEY has changed"):
        secret.reveal()
