"""The pages on which a tenant's admin keeps its billing details and its users."""

import re
from typing import cast

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from billing_portal.languages import say, translatable
from billing_portal.ui.folding import FoldedForm
from billing_portal.ui.forms import field_of, posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from console.customers.own_details import change_own_details, invite_colleague, own_details, remove_colleague
from invoices.forms.details import FREE_TEXT, FREE_TEXT_HELP, RecipientsField
from invoices.models import BillingProfile
from tenants.access import requires
from tenants.capabilities import Can
from tenants.models import Tenant, User
from tenants.viewer import viewer_of
from tenants.views.users import link_page


class OwnDetailsForm(FoldedForm, forms.Form):
    folded = {FREE_TEXT: ["address"], "Send invoices to several people": ["recipients"]}

    street = field_of(BillingProfile, "street")
    postcode = field_of(BillingProfile, "postcode")
    city = field_of(BillingProfile, "city")
    region = field_of(BillingProfile, "region")
    address = forms.CharField(
        label="Billing address",
        required=False,
        max_length=500,
        widget=forms.Textarea({"rows": 4}),
        help_text=FREE_TEXT_HELP,
    )
    language = field_of(
        BillingProfile, "language", required=False, help_text="Of your invoices, emails and these pages."
    )
    recipients = field_of(
        BillingProfile,
        "recipients",
        form_class=RecipientsField,
        help_text="With commas between them. They get your invoices in place of the above.",
    )
    reference = forms.CharField(
        label="Your reference",
        required=False,
        max_length=100,
        help_text="Printed on invoices, such as an order number.",
    )
    email = forms.EmailField(label="Email for invoices", max_length=254)
    rates_contacts = forms.CharField(
        label="Emails for changes of rates",
        required=False,
        max_length=6000,
        widget=forms.Textarea({"rows": 3}),
        help_text="One on each line. With none, they go where invoices go.",
    )

    def clean_language(self) -> str:
        return str(self.cleaned_data["language"] or self.initial["language"])

    def clean_rates_contacts(self) -> list[str]:
        return re.findall(r"[^\s,;]+", self.cleaned_data["rates_contacts"])


class ColleagueForm(forms.Form):
    email = forms.EmailField(max_length=254)
    name = forms.CharField(required=False, max_length=255)
    is_admin = forms.BooleanField(
        label="Make them an admin", required=False, help_text="An admin changes the billing details and the users."
    )


def _tenant(request: HttpRequest) -> Tenant:
    return cast(Tenant, viewer_of(request).tenant)


def _back() -> tuple[str, str]:
    return say("Account"), reverse("console:account")


@requires(Can.MANAGE_OWN_ACCOUNT)
def account(request: HttpRequest) -> HttpResponse:
    context = {
        "details": own_details(_tenant(request)),
        "page": paginate(request, viewer_of(request).rows(User), "email"),
    }
    return render(request, "console/customers/account.html", context)


@requires(Can.MANAGE_OWN_ACCOUNT)
def edit_details(request: HttpRequest) -> HttpResponse:
    details = own_details(_tenant(request))
    form = OwnDetailsForm(posted(request), initial=details | {"rates_contacts": "\n".join(details["rates_contacts"])})
    return form_page(
        request,
        form,
        lambda: change_own_details(_tenant(request), form.cleaned_data),
        back=_back(),
        done=translatable("Saved your billing details."),  # shown in the language that was just chosen
        title=say("Billing details"),
        intro=say(
            "They apply to invoices from now on. To change your legal name, country or tax ID, ask your provider."
        ),
    )


@never_cache
@requires(Can.MANAGE_OWN_ACCOUNT)
def invite(request: HttpRequest) -> HttpResponse:
    form = ColleagueForm(posted(request))
    return form_page(
        request,
        form,
        lambda: link_page(request, *invite_colleague(_tenant(request), **form.cleaned_data), back=_back()),
        back=_back(),
        title=say("Invite a user"),
        intro=say("They can read your calls, rates and invoices. If an invitation has lapsed, invite them again."),
        submit_label=say("Invite"),
    )


@requires(Can.MANAGE_OWN_ACCOUNT)
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = viewer_of(request)
    user = viewer.get_or_404(User, pk=pk)
    return confirm_page(
        request,
        lambda: remove_colleague(user, by=cast(User, viewer.user)),
        back=_back(),
        done=say("Removed {name}.", name=user),
        title=say("Remove {name}?", name=user),
        message=say("They are signed out at once, and the API keys that they issued stop working."),
        submit_label=say("Remove user"),
    )
