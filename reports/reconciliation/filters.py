from billing_portal import filters
from reports.reconciliation.verdicts import Verdict


class DifferenceFilters(filters.Filters):
    ignores_invalid = True

    verdict = filters.ChoiceFilter(choices=Verdict.choices)
