from django.urls import reverse

from cdrs.models import Cdr
from tests.cdrs.legs.pbx import played
from tests.cdrs.readers.call_files import master_csv
from tests.cdrs.sample_imports import load


def test_a_call_and_its_legs_lead_to_each_other(office, api):
    load(master_csv(*played("transferred").rows), tenant=office)
    call, leg = (reverse("explorer:call", args=[each.pk]) for each in Cdr.objects.order_by("started_at"))
    of_call, of_leg = (api.get(url).content.decode() for url in (call, leg))
    assert f'href="{leg}"' in of_call
    assert "SIP/carrier-00000001" in of_call
    assert f'href="{call}"' in of_leg
    assert "It has no charge of its own" in of_leg
