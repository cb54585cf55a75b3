"""The vendors' formats show what the ledger booked, so their tests book it as the ledger's tests do."""

from tests.ledger.conftest import (  # noqa: F401
    charge,
    clock,
    make_call,
    make_plan,
    make_rate,
    paddle_payment,
    paddle_refund,
    post,
    send_to_paddle_hook,
)
