"""What to tell whoever has just saved a rate, where it may not do what they meant."""

from django.utils import timezone

from billing_portal.tables import shown
from rating.dialling.national import is_national, national_form_warning, trunk_zero_warning
from rating.editing.hiding import warnings_for
from rating.imports.losses import below_cost_warnings
from rating.models import Rate
from rating.scopes import OUTBOUND

STATUSES = (Rate.ACTIVE, Rate.INACTIVE, Rate.BLOCKED)


def cautions_for(rate: Rate) -> list[str]:
    cautions = []
    if rate.status.lower() not in STATUSES:
        cautions.append(
            f"The status {shown(rate.status)} is none of active, inactive and blocked, so this rate is off. "
            "Set it to active for it to price calls."
        )
    if rate.state_at(timezone.now()) != "ended":
        prefixes = [*([] if rate.is_short_code else [rate.prefix]), *rate.origin_prefixes]
        cautions += [national_form_warning(prefix, rate.owner) for prefix in prefixes if is_national(prefix)][:1]
        cautions += [warning for prefix in prefixes if (warning := trunk_zero_warning(prefix))][:1]
        if rate.direction == OUTBOUND and not rate.is_short_code:
            cautions += below_cost_warnings(rate.owner, timezone.now(), rate.prefix)
    return [*cautions, *warnings_for(rate)]
