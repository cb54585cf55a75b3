"""Warnings about the rates that a saved rate takes calls away from, or leaves them to."""

from django.db.models import F, Q
from django.db.models.functions import Greatest
from django.utils import timezone

from billing_portal.money import amount_text
from rating.deckfiles.answers import listed
from rating.decks.stacks import stack_of
from rating.editing.versions import versions_of
from rating.models import Rate, TenantDeck
from rating.models.decks import markup_factor

EXAMPLES = 5
_DEAREST_PRICE = Greatest("cost_per_minute", "intrastate_cost_per_minute", "indeterminate_cost_per_minute")


def warnings_for(rate: Rate) -> list[str]:
    now = timezone.now()
    if rate.state_at(now) in ("ended", Rate.INACTIVE):
        return []
    stack = stack_of(rate.tenant) if rate.tenant and rate.status.lower() == Rate.ACTIVE else []
    warnings = (_same_prefix(rate), _open_under_block(rate), *(_dearer_deck_prefixes(rate, used) for used in stack))
    return [warning for warning in warnings if warning]


def _same_prefix(rate: Rate) -> str | None:
    at = max(timezone.now(), rate.effective_from or timezone.now())
    rivals = list(versions_of(rate).matchable().in_force(at).order_by(F("effective_from").desc(nulls_last=True), "-id"))
    if len(rivals) < 2:
        return None
    winner, loser = rivals[0], rivals[1] if rivals[0] == rate else rate
    return (
        f"Rate {winner.pk} ({amount_text(winner.cost_per_minute)} a minute) hides rate {loser.pk} "
        f"({amount_text(loser.cost_per_minute)} a minute), as both are for {rate.prefix} and the newer wins."
    )


def _open_under_block(rate: Rate) -> str | None:
    if rate.status.lower() != Rate.BLOCKED:
        return None
    longer = (
        Rate.objects.of(rate.owner)
        .not_ended(max(timezone.now(), rate.effective_from or timezone.now()))
        .filter(prefix__startswith=rate.prefix, direction=rate.direction, is_short_code=rate.is_short_code)
        .filter(status__iexact=Rate.ACTIVE, pinned=False)
        .exclude(prefix=rate.prefix)
    )
    prefixes = sorted(set(longer.values_list("prefix", flat=True)))
    if not prefixes:
        return None
    if rate.pinned:
        return (
            f"This block closes longer prefixes too: {listed(prefixes)}. The deck lists their prices until its next "
            "build. To keep one open, pin it."
        )
    remedy = "Block those too, or delete them."
    return f"Longer prefixes have prices of their own, so they can still be called: {listed(prefixes)}. {remedy}"


def _dearer_deck_prefixes(rate: Rate, used: TenantDeck) -> str | None:
    now, factor = timezone.now(), markup_factor(used.markup_percent)
    within = (
        Rate.objects.matchable()
        .not_ended(now)
        .filter(prefix__startswith=rate.prefix, direction=rate.direction, is_short_code=rate.is_short_code)
        .exclude(prefix=rate.prefix)
    )
    own = tuple(within.of(rate.owner).values_list("prefix", flat=True))
    dearer = (
        within.of(used.deck)
        .annotate(price=_DEAREST_PRICE * factor)
        .filter(Q(price__gt=rate.cost_per_minute) | Q(status__iexact=Rate.BLOCKED))
        .order_by("-price", "prefix")
    )
    hidden: dict[str, str] = {}
    for prefix, price, status in dearer.values_list("prefix", "price", "status"):
        if not prefix.startswith(own):
            hidden.setdefault(prefix, "blocked" if status.lower() == Rate.BLOCKED else f"at {amount_text(price)}")
    if not hidden:
        return None
    examples = ", ".join(f"{prefix} {price}" for prefix, price in list(hidden.items())[:EXAMPLES])
    return (
        f"This rate hides {len(hidden):,} dearer or blocked {'prefix' if len(hidden) == 1 else 'prefixes'} "
        f"of {used.deck}: {examples}{' and more' if len(hidden) > EXAMPLES else ''}. Calls to them now cost "
        f"{amount_text(rate.cost_per_minute)} a minute. Give the tenant its own rates for those that should not."
    )
