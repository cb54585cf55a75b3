"""An alert's text for the tenant that it is about. The detectors write it in English, for the operator."""

from billing_portal.languages import ENGLISH, spoken, translatable
from billing_portal.languages.stored import recognised

TOLD_TO_TENANTS = (
    translatable("{tenant} has {amount} left to spend."),
    translatable("{tenant} has nothing left to spend."),
    translatable("{tenant} tried {figure} calls to high-risk prefixes in the hour to {moment}."),
    translatable("{tenant} spent {amount} in the hour to {moment}. It has too few days of calls to compare with."),
    translatable("{tenant} spent {amount} in the hour to {moment}. Its busiest hour usually costs {amount2}."),
    translatable("{tenant} spent {amount} on {day_of_year}. Its alert is set at {amount2}."),
    translatable(
        "{tenant} made {figure} calls of up to {figure2} s, out of {figure3} answered, in the hour to {moment}."
    ),
    translatable(
        "{tenant} had {figure} of {figure2} calls answered in the hour to {moment}. Its usual rate is {figure3}."
    ),
)


def text_for_tenant(text: str) -> str:
    if spoken() == ENGLISH:
        return text
    return recognised(text.replace(" 1 call ", " 1 calls "), TOLD_TO_TENANTS) or text
