"""What a bare number in a money column is worth, where that is not a whole dollar, euro or pound."""

import re
from decimal import Decimal
from statistics import median_low

from rating.deckfiles.answers import Questionnaire
from rating.deckfiles.grid import Column

OPTION, WHOLE, HUNDREDTHS = "price_unit", "whole", "hundredths"
CENTS_OR_WHOLE = [(HUNDREDTHS, "Cents or pence"), (WHOLE, "Dollars, euros or pounds")]
FRACTIONS = [("0.001", "Thousandths"), ("0.0001", "Ten-thousandths"), ("0.000001", "Millionths")]
# In these, no price list has 10 or more as its usual price for a minute. In yen or forints it may.
_DEAR_CURRENCIES = {None, "$", "USD", "EUR", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD", "PLN", "BRL"}
_UNLIKELY_PRICE = 10
_NO_DECIMALS = re.compile(r"[.,]0{1,2}$")
_FACTOR = re.compile(r"[0-9]{0,6}[.,]?[0-9]{1,9}|1e-[1-9]", re.IGNORECASE)


def may_count_fractions(column: Column, currency: str | None) -> bool:
    """Some switches keep prices as whole numbers of ten-thousandths."""
    cells = [_NO_DECIMALS.sub("", cell.strip()) for cell in column.sample() if re.search("[1-9]", cell)]
    is_whole = bool(cells) and all(cell.isascii() and cell.isdigit() and len(cell) < 20 for cell in cells)
    return is_whole and currency in _DEAR_CURRENCIES and median_low(map(int, cells)) >= _UNLIKELY_PRICE


def choose_unit(column: Column, questionnaire: Questionnaire, question: str, choices: list[tuple[str, str]]) -> Decimal:
    answer = questionnaire.answer(OPTION) or ""
    if _FACTOR.fullmatch(answer) and (factor := Decimal(answer.replace(",", "."))):
        questionnaire.reading.append(f"{column.label} was multiplied by {factor:f}.")
        return factor
    if questionnaire.choose(OPTION, question, choices) != HUNDREDTHS:
        return Decimal(1)
    questionnaire.reading.append(f"{column.label} is in cents or pence, and was divided by 100.")
    return Decimal("0.01")
