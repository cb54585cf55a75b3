from django.urls import path

from console.verify.views import books_check
from console.views.overview import overview
from console.views.search import search
from console.views.tenant import tenant_page
from console.views.tenant_options import tenant_options

app_name = "console"
urlpatterns = [
    path("", overview, name="overview"),
    path("search/", search, name="search"),
    path("tenants/<int:pk>/", tenant_page, name="tenant"),
    path("books-check/", books_check, name="books-check"),
    path("tenant-options/", tenant_options, name="tenant-options"),
]
