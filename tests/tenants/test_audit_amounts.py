from decimal import Decimal

import pytest

from ledger.models import Plan
from rating.models import Rate


@pytest.mark.parametrize("path", ["/audit/", "/exports/audit-log.csv"])
def test_amounts_are_shown_without_their_columns_padding(api, tenant, path):
    Plan.objects.create(name="Version 1.500", monthly_fee=Decimal("43.35"))
    Rate.objects.create(tenant=tenant, prefix="44", destination="UK", cost_per_minute=Decimal("0.00000001"))
    shown = api.get(path).getvalue().decode()
    assert "43.35" in shown and "Version 1.500" in shown
    assert "43.350" not in shown and "E-8" not in shown
