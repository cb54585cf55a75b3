"""How a customer is taxed, and the categories that EN 16931 has for it."""

from dataclasses import asdict, dataclass, replace
from decimal import Decimal
from typing import Any, Self

from django.db.models import TextChoices


class TaxCategory(TextChoices):
    STANDARD = "S", "Taxed"  # at any rate above zero, reduced ones too
    ZERO = "Z", "Zero-rated"
    EXEMPT = "E", "Exempt"
    REVERSE_CHARGE = "AE", "Reverse charge"
    OUTSIDE_SCOPE = "O", "Outside the scope"

    @classmethod
    def usual_for(cls, percent: Decimal) -> "TaxCategory":
        return cls.STANDARD if percent else cls.ZERO


class TaxTreatment(TextChoices):
    STANDARD = "standard", "The standard rates"
    STANDARD_ABROAD = "standard_abroad", "The standard rates, though it is abroad"
    OWN_RATES = "own_rates", "Only the rates chosen here"
    EXEMPT = "exempt", "Exempt"
    REVERSE_CHARGE = "reverse_charge", "Reverse charge"
    OUTSIDE_SCOPE = "outside_scope", "Outside the scope"


CATEGORY_OF_TREATMENT: dict[str, TaxCategory] = {
    TaxTreatment.EXEMPT: TaxCategory.EXEMPT,
    TaxTreatment.REVERSE_CHARGE: TaxCategory.REVERSE_CHARGE,
    TaxTreatment.OUTSIDE_SCOPE: TaxCategory.OUTSIDE_SCOPE,
}
EXEMPTION_REASONS: dict[str, str] = {
    TaxCategory.EXEMPT: "Exempt from tax.",
    TaxCategory.REVERSE_CHARGE: "Reverse charge: the customer accounts for the tax.",
    TaxCategory.OUTSIDE_SCOPE: "Outside the scope of the seller's tax.",
}
EXEMPTION_CODES: dict[str, str] = {TaxCategory.REVERSE_CHARGE: "VATEX-EU-AE", TaxCategory.OUTSIDE_SCOPE: "VATEX-EU-O"}
TAXED_ON_TOP_UPS = "Tax is charged on top-ups, and not again here."


@dataclass(frozen=True)
class Taxation:
    """Why a document has the taxes that it has. It is fixed with them, and a credit note takes its original's."""

    categories: tuple[str, ...] = ()  # one for each tax
    exemption: str = ""  # the category whose reason is printed: E, AE or O
    note: str = ""  # the seller's own words
    is_taxed_on_top_ups: bool = False  # of a statement
    paid_to_invoices: Decimal = Decimal(0)  # of a receipt: the rest of its top-up, which bears no tax

    def stored(self) -> dict[str, Any]:
        return asdict(self) | {"categories": list(self.categories), "paid_to_invoices": str(self.paid_to_invoices)}

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        categories, paid = tuple(stored["categories"]), Decimal(stored["paid_to_invoices"])
        return replace(cls(**stored), categories=categories, paid_to_invoices=paid)

    @classmethod
    def from_printed(cls, percents: list[Decimal], tax_note: str) -> Self:
        """Release 0.1.0 kept only the words."""
        categories = tuple(TaxCategory.usual_for(percent).value for percent in percents)
        for category, reason in EXEMPTION_REASONS.items():
            if reason in tax_note and not percents:
                return cls(categories, str(category), " ".join(tax_note.replace(reason, "", 1).split()))
        if tax_note == TAXED_ON_TOP_UPS:
            return cls(is_taxed_on_top_ups=True)
        return cls(categories, note=tax_note)
