"""Builds, recipes, pins and rates contacts."""

from decimal import Decimal
from typing import Any

from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from billing_portal.api.envelope import reply
from billing_portal.api.fields import AmountField, DictField, IdField, ListField
from billing_portal.api.reading import read_body
from billing_portal.api.search import SubstringSearch
from billing_portal.errors import Refusal
from rating.api.imports import RateImportSerializer, TimingSerializer
from rating.api.operator import OperatorResource
from rating.builds.building import split_settings, start_build
from rating.builds.rebuilding import forget_recipe, waiting_builds
from rating.builds.recipes import MOST_MARKUPS, PICKS, kept_settings, read_markups
from rating.editing import pins
from rating.models import Deck, RatesContact, Supplier
from tenants.api.fields import TenantIdField
from tenants.capabilities import Can
from tenants.filters import TenantIdFilters


class BuildSerializer(TimingSerializer):
    supplier_ids = ListField(
        source="suppliers",
        child=IdField(queryset=Supplier.objects.all()),
        min_length=1,
        max_length=100,
        required=False,
        help_text="Left out: the deck's own recipe, with whichever of the other fields are given.",
    )
    pick = serializers.ChoiceField(list(PICKS), required=False)
    markup_percent = AmountField(8, 4, required=False)
    markup_fixed = AmountField(16, 8, required=False, help_text="Added to each price per minute.")
    places = serializers.IntegerField(required=False, help_text="Prices are rounded up to so many places, or 4.")
    markups = DictField(
        child=AmountField(8, 4),
        max_length=MOST_MARKUPS,
        required=False,
        help_text='Percentages by prefix or country: {"447": 30, "CU": 50}.',
    )
    least_margin = AmountField(16, 8, required=False, help_text="On each price per minute.")
    least_margin_percent = AmountField(8, 4, required=False, help_text="Of the sell price.")
    auto_apply = serializers.BooleanField(
        required=False, help_text="When a buy price changes, the new build applies by itself if it has no warning."
    )

    def validate_markups(self, given: dict[str, Decimal]) -> dict[str, Decimal]:
        return read_markups(f"{key}={percent:f}" for key, percent in given.items())


class RecipeSerializer(BuildSerializer):
    effective_from = None  # type: ignore[assignment]
    supplier_ids = ListField(child=serializers.IntegerField())
    from_cost = serializers.BooleanField(help_text="A reseller's deck follows its wholesale prices.")
    waiting_import_id = serializers.IntegerField(allow_null=True, help_text="A new build that waits as a preview.")


class ReleaseSerializer(serializers.Serializer[Any]):
    prefixes = ListField(child=serializers.CharField(max_length=50), required=False, min_length=1, max_length=1000)
    all = serializers.BooleanField(default=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("prefixes" in attrs) == attrs["all"]:
            raise serializers.ValidationError("Give either prefixes, or all as true.")
        return attrs


class ReleasedSerializer(serializers.Serializer[Any]):
    released = serializers.IntegerField()


def _recipe_of(deck: Deck) -> dict[str, Any]:
    if not (settings := kept_settings(deck)):
        raise NotFound(f"{deck} has no recipe. Build it from suppliers, and apply the build.")
    waiting = waiting_builds().filter(deck=deck).last()
    ids = {"supplier_ids": [each.pk for each in settings["suppliers"]], "waiting_import_id": waiting and waiting.pk}
    return dict(RecipeSerializer(settings | ids).data)


class BuildsDecks(OperatorResource):
    @extend_schema(request=BuildSerializer, responses={201: RateImportSerializer})
    @action(detail=True, methods=["post"], shows_costs=True)
    def build(self, request: Request, pk: str) -> Response:
        """Start an import that replaces this deck's rates with suppliers' prices plus a markup. Pinned rates stay.

        A reseller's deck takes no suppliers: it is built from the reseller's own cost, and then follows it.
        """
        # As partial, or a form would turn off each of the recipe's switches that it leaves out.
        deck, given = self.get_object(), read_body(BuildSerializer, request, partial=True)
        if "suppliers" not in given and not deck.is_a_resellers and not kept_settings(deck):
            raise Refusal(f"{deck} has no recipe yet. Name the suppliers to build from.", field="supplier_ids")
        recipe, choices = split_settings(deck, given)
        run = start_build(deck, recipe, **choices)
        return reply("Rate import created successfully.", RateImportSerializer(run).data, status=201)

    @extend_schema(responses=RecipeSerializer)
    @action(detail=True, reads=Can.READ_RATE_IMPORTS, shows_costs=True)
    def recipe(self, request: Request, pk: str) -> Response:
        """The recipe of the last build that was applied. Change it by building again."""
        return reply("Recipe fetched successfully.", _recipe_of(self.get_object()))

    @extend_schema(request=None, responses={200: RecipeSerializer})
    @recipe.mapping.delete
    def forget_recipe(self, request: Request, pk: str) -> Response:
        """The deck keeps its rates, and no longer follows its suppliers. The reply has the recipe that it had."""
        deck = self.get_object()
        forgotten = _recipe_of(deck)
        forget_recipe(deck)
        return reply("Recipe deleted successfully.", forgotten)

    @extend_schema(request=ReleaseSerializer, responses=ReleasedSerializer)
    @action(detail=True, methods=["post"])
    def release(self, request: Request, pk: str) -> Response:
        """Unpin rates, so that the next build prices them."""
        deck, given = self.get_object(), read_body(ReleaseSerializer, request)
        count = pins.release_prefixes(deck, given.get("prefixes"))
        return reply("Rates released successfully.", {"released": count})


class RatesContactSerializer(serializers.ModelSerializer[RatesContact]):
    tenant_id = TenantIdField()

    class Meta:
        model = RatesContact
        fields = ["id", "tenant_id", "email"]


class RatesContactViewSet(OperatorResource):
    noun = "Rates contact"
    reads = Can.READ_DECKS
    writes = Can.MANAGE_RATES
    serializer_class = RatesContactSerializer
    queryset = RatesContact.objects.all()
    filter_backends = [DjangoFilterBackend, SubstringSearch]
    filterset_class = TenantIdFilters
    search_fields = ["email", "tenant__name"]
