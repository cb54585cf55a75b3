from billing_portal import filters
from payments.models import LineState


class BankLineFilters(filters.Filters):
    searched = ("text", "payer", "payer_account")

    q = filters.SearchFilter(label="Reference or payer")
    state = filters.ChoiceFilter(choices=LineState.choices)


class BankLineApiFilters(filters.Filters):
    state = BankLineFilters.for_api("state")
    statement_id = filters.IdFilter()
    seller_id = filters.IdFilter()
