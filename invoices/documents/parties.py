"""A seller or a customer, as a document names it."""

from dataclasses import dataclass

from invoices.models import BillingProfile, InvoiceSettings
from invoices.tax.identifiers import iban_in

_POSTCODE_AFTER_REGION = frozenset(("US", "CA", "AU"))
_POSTCODE_ON_ITS_OWN_LINE = frozenset(("GB", "IE"))
_OF_BOTH = (
    *("address", "street", "postcode", "city", "region", "country", "tax_id"),
    *("electronic_address", "electronic_address_scheme"),
)


@dataclass(frozen=True)
class Party:
    name: str
    address: str = ""  # free text
    street: str = ""
    postcode: str = ""
    city: str = ""
    region: str = ""
    country: str = ""
    tax_id: str = ""
    electronic_address: str = ""
    electronic_address_scheme: str = ""
    email: str = ""  # a customer's is its first recipient, and is not printed
    # Only of a seller.
    contact_name: str = ""
    phone: str = ""
    registration_number: str = ""
    iban: str = ""
    bic: str = ""

    @property
    def is_free_text(self) -> bool:
        return bool(self.address.strip()) and not self.street

    @property
    def address_lines(self) -> list[str]:
        """Without the country, whose name depends on the language."""
        if self.is_free_text:
            lines = self.address.splitlines()
        elif self.country in _POSTCODE_AFTER_REGION:
            lines = [self.street, f"{', '.join(filter(None, (self.city, self.region)))} {self.postcode}"]
        elif self.country in _POSTCODE_ON_ITS_OWN_LINE:
            lines = [self.street, self.city, self.region, self.postcode]
        else:
            lines = [self.street, f"{self.postcode} {self.city}", self.region]
        return [line.strip() for line in lines if line.strip()]

    @property
    def printed_address(self) -> str:
        return self.address if self.is_free_text else "\n".join(self.address_lines)


def seller_party(settings: InvoiceSettings, name: str, currency: str = "") -> Party:
    own = ("email", "contact_name", "phone", "registration_number", "iban", "bic")
    details = {field: getattr(settings, field) for field in (*_OF_BOTH, *own)}
    # A currency's own instructions may name another account. A program that pays by the IBAN must find that one.
    if settings.iban and (iban := iban_in(settings.payment_instructions_by_currency.get(currency, ""))):
        details |= {"iban": iban, "bic": settings.bic if iban == settings.iban else ""}
    return Party(name, **details)


def buyer_party(profile: BillingProfile, name: str, country: str, email: str) -> Party:
    """`country` is the tenant's own, which serves until its billing details give one."""
    details = {field: getattr(profile, field) for field in _OF_BOTH}
    return Party(profile.legal_name or name, email=email, **details | {"country": profile.country or country})
