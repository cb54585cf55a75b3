from django.urls import path

from rating.views import bands, cancelling

urlpatterns = [
    path("rates/<int:pk>/cancel/", cancelling.cancel, name="cancel-change"),
    path("decks/holidays/country/", bands.country_holidays, name="country-holidays"),
]
