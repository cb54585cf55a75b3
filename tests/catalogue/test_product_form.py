from django.urls import reverse

from ledger.models import Product


def test_a_product_is_made_from_its_name_and_price_with_the_rest_as_shown(api, db):
    address = reverse("ledger:new-product")
    shown = {field.name: field.value() for field in api.get(address).context["form"] if field.value() is not None}

    api.post(address, shown | {"name": "Seat", "unit_price": "9.50"}, format="multipart")

    assert list(Product.objects.values_list("name", "revenue_category")) == [("Seat", "")]
