from django.urls import path

from cdrs.fetching import views as fetching
from cdrs.intake.views import accounts, imports, inbox, inbox_choices, mappings, sources

app_name = "intake"

urlpatterns = [
    path("tenants/import/", accounts.import_accounts, name="import-accounts"),
    path("imports/", imports.import_list, name="imports"),
    path("imports/new/", imports.upload, name="upload"),
    path("imports/<int:pk>/", imports.import_page, name="import"),
    path("imports/<int:pk>/undo/", imports.undo, name="undo"),
    path("imports/mappings/", mappings.mapping_list, name="mappings"),
    path("imports/mappings/<int:pk>/", mappings.change, name="mapping"),
    path("imports/mappings/<int:pk>/forget/", mappings.forget, name="forget-mapping"),
    path("sources/", sources.source_list, name="sources"),
    path("sources/new/", sources.edit, name="new-source"),
    path("sources/<int:pk>/", sources.source_page, name="source"),
    path("sources/<int:pk>/edit/", sources.edit, name="edit-source"),
    path("sources/<int:pk>/password/", sources.new_password, name="source-password"),
    path("sources/<int:pk>/delete/", sources.delete, name="delete-source"),
    path("sources/<int:pk>/fetching/", fetching.edit, name="source-fetching"),
    path("sources/<int:pk>/test-fetch/", fetching.try_connection, name="test-fetch"),
    path("sources/<int:pk>/fetch/", fetching.fetch_now, name="fetch-now"),
    path("sources/rules/<int:pk>/remove/", sources.remove_rule, name="remove-rule"),
    path("inbox/", inbox.inbox, name="inbox"),
    path("inbox/group/", inbox.group_page, name="group"),
    path("inbox/dismissed/", inbox_choices.dismissed, name="dismissed"),
    path("inbox/rule/", inbox_choices.new_rule, name="new-rule"),
    path("inbox/buy-costs/", inbox.price_purchases, name="price-purchases"),
]
