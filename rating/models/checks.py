from typing import Any

from django.core.exceptions import ValidationError

from billing_portal.errors import Refusal
from tenants.models import Audited


class Checked(Audited):
    """A model whose rules hold however it is saved: a form shows a broken one, and `save` refuses it."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.check_rules()
        super().save(*args, **kwargs)

    def clean(self) -> None:
        try:
            self.check_rules()
        except Refusal as refusal:
            # Not tied to its field, which the form may not have.
            raise ValidationError(refusal.message) from refusal

    def check_rules(self) -> None:
        raise NotImplementedError
