"""Changing a source's rules, and removing a source."""

from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.db import transaction

from billing_portal.errors import Refusal
from cdrs.intake.locks import lock_rules
from cdrs.models import Cdr, Clue, Source, SourceRule
from cdrs.models.sources import validate_tech_prefix
from tenants.models import Tenant


@transaction.atomic
def set_rule(source: Source, clue: str, value: str, tenant: Tenant) -> SourceRule:
    """It replaces any rule for the same value. Calls that are already stored stay with their tenant."""
    if clue == Clue.TECH_PREFIX:
        try:
            validate_tech_prefix(value)
        except ValidationError as error:
            raise Refusal(error.messages[0], field="value") from None
    lock_rules(source.pk)
    rule = source.rules.filter(clue=clue, value__iexact=value).first() or SourceRule(source=source, clue=clue)
    rule.value, rule.tenant = value, tenant
    rule.save()
    return rule


@transaction.atomic
def replace_rules(source: Source, rules: Iterable[tuple[str, str, Tenant]]) -> None:
    kept = [set_rule(source, *rule).pk for rule in rules]
    source.rules.exclude(pk__in=kept).delete()


def delete_source(source: Source) -> None:
    if source.last_heard_at and Cdr.objects.filter(source=source).exists():
        raise Refusal(
            f"{source} has calls, and is what keeps them from being billed twice. "
            "To shut its switch out, give it a new password instead."
        )
    source.delete()
