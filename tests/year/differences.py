"""Where the product's figures are not the model's, and what may explain it."""

from fractions import Fraction

from tests.year.model.arithmetic import month_of, months_later
from tests.year.model.lines import Sum
from tests.year.model.provider import Provider


def readable(figure):
    if isinstance(figure, Sum):
        return readable((figure.amount, figure.count, figure.seconds) if figure.count else figure.amount)
    if isinstance(figure, tuple):
        return f"({', '.join(map(readable, figure))})"
    return f"{float(figure):.6f}".rstrip("0").rstrip(".") if isinstance(figure, Fraction) else str(figure)


def differing(predicted, found):
    return [key for key in {**predicted, **found} if not _agree(key, predicted.get(key), found.get(key))]


def _agree(key, predicted, found):
    if isinstance(predicted or found, Sum):  # Each line is rounded up or down, so it is less than a cent off.
        exact, printed = predicted or Sum(), found or Sum()
        is_rounding = abs(exact.amount - printed.amount) < Fraction(max(1, printed.lines), 100)
        return is_rounding and (exact.count, exact.seconds) == (printed.count, printed.seconds)
    if key[1] == "balance":  # The product shares a credit note among its charges in whole millionths.
        return abs(predicted - found) <= Fraction(10, 10**6)
    return predicted == found


def report(steps, found, portal):
    """The figures that differ and, for each of their customers, its steps and recent amounts that one side lacks."""
    predicted, model, since = steps[-1].prediction, Provider(), months_later(month_of(steps[-1].day), -2)
    wrong = differing(predicted, found)
    yield f"{steps[-1].action} on {steps[-1].day}:"
    for key in wrong:
        yield f"{readable(key)}: the model has {readable(predicted.get(key))}, the product {readable(found.get(key))}"
    for step in steps:
        getattr(model, step.action)(*step.arguments)
    for name in {key[0] for key in wrong} & set(model.clients):
        yield f"\n{name}:"
        for step in steps:
            if step.action not in ("import_calls", "import_statement") and f"'{name}'" in repr(step.arguments[:1]):
                yield f"  {step.day} {step.action}{readable(step.arguments)}"
        charges, booked = model.clients[name].account.charges, portal.entries_of(name)
        for entry in (entry for charge in charges for entry in charge.entries):
            alike = [each for each in booked if each[1] == entry.amount]
            if alike:
                booked.remove(alike[0])
            elif entry.day >= since:
                yield f"  only in the model: {readable((entry.day, entry.amount, entry.charge.kind))}"
        yield from (f"  only in the product: {readable(each)}" for each in booked if each[1] and each[0] >= str(since))
