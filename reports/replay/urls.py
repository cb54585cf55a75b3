from django.urls import path

from billing_portal.api.routes import route
from reports.replay import views
from reports.replay.api import ReplayView

app_name = "replay"

urlpatterns = [
    path("decks/imports/<int:pk>/replay/", views.replay_import, name="import"),
    path("decks/<int:pk>/replay/", views.replay_deck, name="deck"),
    route("api/replay", ReplayView.as_view(), "api"),
]
