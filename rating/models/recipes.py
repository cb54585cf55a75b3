from typing import Any

from django.db import models

from rating.models.decks import Deck
from tenants.capabilities import Can
from tenants.isolation.classes import Isolation
from tenants.models import Audited, AuditedQuerySet
from tenants.viewer import Viewer


class DeckRecipe(Audited):
    """How a sell deck was last built, so that it can be built again when its suppliers' prices change."""

    isolation = Isolation.OPERATOR_ONLY
    seller_path = "deck__seller"
    unaudited_fields = frozenset({"sources_seen"})

    deck = models.OneToOneField(Deck, on_delete=models.CASCADE, related_name="recipe")
    settings = models.JSONField(help_text="The stored form of a rating.builds.recipes.Recipe.")
    sources_seen = models.CharField(max_length=100, blank=True, help_text="Tells whether a new build is due.")

    objects = AuditedQuerySet.as_manager()

    def __str__(self) -> str:
        return f"The recipe of {self.deck}"

    @classmethod
    def narrow_for(cls, viewer: Viewer, recipes: Any) -> Any:
        """With its markups, a sell price tells the cost."""
        return recipes if viewer.can(Can.READ_MARGIN) else recipes.none()
