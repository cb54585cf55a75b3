from typing import cast

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from billing_portal.ui.sent_forms import render_secret
from tenants import people
from tenants.access import requires
from tenants.capabilities import Can
from tenants.filters import UserFilters
from tenants.forms.people import RemoveUserForm, UserForm
from tenants.forms.sign_in import SignInPolicyForm
from tenants.keys import working_keys_from
from tenants.models import Role, SignInPolicy, User
from tenants.sign_in import two_factor
from tenants.viewer import viewer_of


@requires(Can.READ_USERS)
def user_list(request: HttpRequest) -> HttpResponse:
    filters = UserFilters(request.GET, viewer=viewer_of(request))
    visible = viewer_of(request).rows(User).select_related("tenant", "partner", "seller")
    users = filters.narrow(two_factor.marked(visible))
    return render(request, "tenants/users.html", {"filters": filters, "page": paginate(request, users, "email")})


@never_cache
@requires(Can.MANAGE_USERS)
def invite(request: HttpRequest) -> HttpResponse:
    tenant, partner = request.GET.get("tenant"), request.GET.get("partner")
    seller = None if viewer_of(request).seller else request.GET.get("seller")
    role = Role.PARTNER if partner else Role.SELLER_ADMIN if seller else Role.TENANT_USER
    initial = {"tenant": tenant, "partner": partner, "seller": seller, "role": role}
    form = UserForm(posted(request), initial=initial, viewer=viewer_of(request))
    return form_page(
        request,
        form,
        lambda: link_page(request, form.instance, people.invite(form.instance)),
        back=("Users", reverse("tenants:users")),
        title="Invite a user",
        submit_label="Invite",
    )


@requires(Can.MANAGE_USERS)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    user = viewer_of(request).get_or_404(User, pk=pk)
    form = UserForm(posted(request), instance=user, viewer=viewer_of(request))
    back = reverse("tenants:users")
    return form_page(
        request,
        form,
        lambda: people.change_user(user, by=_admin(request)),
        done="Saved the user.",
        back=back,
        template="tenants/user_form.html",
        title=user.email,
        person=user,
        has_two_factor=two_factor.is_on(user),
        breadcrumbs=[("Users", back)],
    )


@require_POST
@requires(Can.MANAGE_USERS)
def password_link(request: HttpRequest, pk: int) -> HttpResponse:
    user = viewer_of(request).get_or_404(User, pk=pk)
    with refusals_as_messages(request):
        return link_page(request, user, people.issue_password_link(user))
    return redirect("tenants:user-edit", pk)


@requires(Can.MANAGE_USERS)
def reset_two_factor(request: HttpRequest, pk: int) -> HttpResponse:
    user = viewer_of(request).get_or_404(User, pk=pk)
    return confirm_page(
        request,
        lambda: people.reset_two_factor(user, by=_admin(request)),
        done=f"Reset two-factor sign-in for {user}.",
        back=reverse("tenants:user-edit", args=[pk]),
        title="Reset two-factor sign-in?",
        message=f"The password alone will open the account of {user} until it is set up again. Be sure who is asking.",
        submit_label="Reset two-factor",
    )


@requires(Can.MANAGE_USERS)
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    user = viewer_of(request).get_or_404(User, pk=pk)
    issued = list(working_keys_from(user).select_related("tenant", "partner", "seller"))
    form = RemoveUserForm(issued, posted(request))
    return form_page(
        request,
        form,
        lambda: people.remove_user(user, by=_admin(request), **form.cleaned_data),
        done=f"Removed {user}.",
        back=reverse("tenants:users"),
        template="components/confirm_page.html",
        danger=True,
        title=f"Remove {user}?",
        message="They are signed out at once. The audit log keeps what they did.",
        facts=[
            (f"Key {key.name}", f"{key.tenant or key.partner or key.seller or 'Any tenant'}: {', '.join(key.scopes)}")
            for key in issued
        ],
        submit_label="Remove user",
    )


@requires(Can.MANAGE_SYSTEM)
def sign_in_rules(request: HttpRequest) -> HttpResponse:
    form = SignInPolicyForm(posted(request), instance=SignInPolicy.load())
    back = reverse("tenants:users")
    return form_page(
        request,
        form,
        lambda: two_factor.require_two_factor(form.cleaned_data["two_factor"], by=_admin(request)),
        done="Saved the sign-in rules.",
        back=back,
        title="Sign-in rules",
        intro="Anyone who needs a second factor and has none is signed out, and sets one up at their next sign-in.",
        breadcrumbs=[("Users", back)],
    )


def _admin(request: HttpRequest) -> User:
    return cast(User, viewer_of(request).user)


def link_page(request: HttpRequest, user: User, link: str, back: tuple[str, str] | None = None) -> HttpResponse:
    label, url = back or ("Users", reverse("tenants:users"))
    hours = settings.PASSWORD_RESET_TIMEOUT // 3600
    context = {"person": user, "link": link, "hours": hours, "is_emailed": settings.EMAIL_IS_CONFIGURED}
    return render_secret(request, "tenants/password_link.html", context | {"back_label": label, "back_url": url})
