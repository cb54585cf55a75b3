from django.urls import path

from console.customers import closing_views as closing
from console.customers import own_views as own
from console.customers.taking_on_views import take_on_customer
from console.sellers import views as sellers
from console.verify.views import books_check
from console.views.overview import overview
from console.views.own_account import own_account
from console.views.search import search
from console.views.tenant import tenant_page
from console.views.tenant_options import tenant_options

app_name = "console"
urlpatterns = [
    path("your-account/", own_account, name="own-account"),
    path("", overview, name="overview"),
    path("search/", search, name="search"),
    path("tenants/<int:pk>/", tenant_page, name="tenant"),
    path("account/", own.account, name="account"),
    path("account/details/", own.edit_details, name="own-details"),
    path("account/users/invite/", own.invite, name="invite-colleague"),
    path("account/users/<int:pk>/remove/", own.remove, name="remove-colleague"),
    path("tenants/take-on/", take_on_customer, name="take-on"),
    path("tenants/<int:pk>/close/", closing.close, name="close"),
    path("tenants/<int:pk>/closing/", closing.progress, name="closing"),
    path("tenants/<int:pk>/closing/stop-waiting/", closing.stop_waiting, name="stop-waiting"),
    path("tenants/<int:pk>/reopen/", closing.reopen, name="reopen"),
    path("sellers/", sellers.seller_list, name="sellers"),
    path("sellers/new/", sellers.new_seller, name="new-seller"),
    path("sellers/new-reseller/", sellers.new_reseller, name="new-reseller"),
    path("sellers/<int:pk>/", sellers.seller_page, name="seller"),
    path("sellers/<int:pk>/edit/", sellers.edit_seller, name="edit-seller"),
    path("sellers/<int:pk>/delete/", sellers.delete_seller, name="delete-seller"),
    path("partners/<int:pk>/as-reseller/", sellers.partner_as_reseller, name="partner-as-reseller"),
    path("books-check/", books_check, name="books-check"),
    path("tenant-options/", tenant_options, name="tenant-options"),
]
