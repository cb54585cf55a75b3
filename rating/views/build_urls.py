from django.urls import path

from rating.views import builds, contacts, imports

urlpatterns = [
    path("decks/<int:pk>/recipe/", builds.recipe_page, name="deck-recipe"),
    path("decks/<int:pk>/recipe/forget/", builds.forget_recipe, name="forget-recipe"),
    path("decks/<int:pk>/rebuild/", builds.rebuild_deck, name="rebuild-deck"),
    path("rates/<int:pk>/release/", builds.release_rate, name="release-rate"),
    path("rates/tenants/<int:pk>/contacts/", contacts.rates_contacts, name="rates-contacts"),
    path("decks/imports/<int:pk>/notices/", imports.send_notices, name="send-notices"),
]
