from django.urls import path

from billing_portal.api.routes import resource
from reports.leaks import views
from reports.leaks.api import LeakViewSet

app_name = "leaks"
urlpatterns = [
    path("leaks/", views.leak_list, name="list"),
    path("leaks/check/", views.check_now, name="check"),
    path("leaks/<int:pk>/", views.leak_page, name="leak"),
    path("leaks/<int:pk>/accept/", views.accept, name="accept"),
    path("leaks/<int:pk>/reopen/", views.reopen, name="reopen"),
    path("leaks/<int:pk>/undo/", views.undo, name="undo"),
    *resource("api/leaks", LeakViewSet, "api"),
]
