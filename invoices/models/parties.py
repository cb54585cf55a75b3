"""What a seller and a customer both say about themselves on a document."""

from typing import Any

from django.db import models

from billing_portal.validators import validate_country
from invoices.tax.identifiers import clean_electronic_address

MOST_RECIPIENTS = 10


def text_field(max_length: int, *label: str, **options: Any) -> "models.CharField[str, str]":
    return models.CharField(*label, max_length=max_length, blank=True, default="", db_default="", **options)


class Language(models.TextChoices):
    ENGLISH = "en", "English"
    GERMAN = "de", "German"
    FRENCH = "fr", "French"
    SPANISH = "es", "Spanish"


class InvoiceFormat(models.TextChoices):
    PDF = "pdf", "A plain PDF"
    FACTUR_X = "factur-x", "Factur-X / ZUGFeRD"
    XRECHNUNG = "xrechnung", "XRechnung"
    PEPPOL = "peppol", "Peppol BIS 3"


class PartyDetails(models.Model):
    """Beside these, each party keeps its free-text `address`, which is printed until it has a street."""

    street = text_field(200)
    postcode = text_field(20)
    city = text_field(100)
    region = text_field(100, "state or region")
    country = text_field(2, validators=[validate_country], help_text="Two letters, such as DE.")
    electronic_address = text_field(254, help_text="Where e-invoices are routed, such as a Peppol ID or Leitweg-ID.")
    electronic_address_scheme = text_field(
        4, "its scheme", help_text="Such as 0208 (Belgian enterprise), 0204 (Leitweg-ID), 9930 (German VAT) or EM."
    )

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        given = self.electronic_address, self.electronic_address_scheme
        self.electronic_address, self.electronic_address_scheme = clean_electronic_address(*given)
        super().save(*args, **kwargs)
