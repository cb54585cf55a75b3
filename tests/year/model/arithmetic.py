"""Exact amounts and calendar months. Every amount in the model is a Fraction."""

from calendar import monthrange
from datetime import timedelta
from fractions import Fraction
from math import ceil, floor

DAY = timedelta(days=1)
_ROUNDINGS = {"half_up": lambda value: floor(value + Fraction(1, 2)), "up": ceil, "down": floor}


def rounded(amount, places=2, mode="half_up"):
    size = Fraction(_ROUNDINGS[mode](abs(amount) * 10**places), 10**places)
    return size if amount >= 0 else -size


def month_of(day):
    return day.replace(day=1)


def month_end(day):
    return day.replace(day=monthrange(day.year, day.month)[1])


def months_later(day, months):
    """The same day of that month, or the last of a shorter one."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return day.replace(year=year, month=month + 1, day=min(day.day, monthrange(year, month + 1)[1]))


def days(first, last):
    return max(0, (last - first).days + 1)


def share_of_month(month, first, last):
    """How much of the month lies between the two days."""
    return Fraction(days(max(first, month), min(last, month_end(month))), month_end(month).day)
