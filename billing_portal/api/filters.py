from billing_portal.filters import DayFilter, IdFilter, MomentFilter, YesNoFilter
from billing_portal.ui.forms import validate_year

__all__ = ["DayFilter", "IdFilter", "MomentFilter", "YesNoFilter", "validate_year"]
