"""Whether what the bank's lines booked is what the bank said."""

from collections.abc import Iterator

from django.db.models import F, Q, Sum

from payments.models import BankBooking, BankLine, LineState


def find_faults() -> Iterator[str]:
    lines = BankLine.objects.annotate(booked=Sum("bookings__amount", default=0))
    # A return may be more than it takes back, by the bank's fee.
    is_right = Q(amount__gt=0, booked=F("amount")) | Q(booked__lt=0, booked__gte=F("amount"))
    is_matched = Q(state=LineState.MATCHED)
    for line in lines.filter((is_matched & ~is_right) | (~is_matched & ~Q(booked=0))).order_by("pk"):
        yield f"{line} is {line.state}, for {line.amount} {line.currency}, and has booked {line.booked}."
    more_than_paid = Q(amount__gt=F("payment__amount"))
    more_than_reversed = Q(amount__lt=-F("payment__reversed_amount"))
    for booking in BankBooking.objects.filter(more_than_paid | more_than_reversed).order_by("pk"):
        yield f"Bank line {booking.line_id} booked {booking.amount}, which payment {booking.payment_id} does not show."
