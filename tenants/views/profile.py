"""A user's own name, password and second factor."""

from collections.abc import Callable
from typing import Any, cast

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.cache import never_cache

from billing_portal.languages import say
from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from billing_portal.ui.sent_forms import render_secret
from tenants.access import requires
from tenants.capabilities import Can
from tenants.forms.sign_in import NewPasswordForm, PasswordCheckForm, ProfileForm, TwoFactorSetUpForm
from tenants.models import User
from tenants.sign_in import own_changes, sessions, two_factor
from tenants.viewer import viewer_of


@requires(Can.READ_PORTAL, writes=Can.SELF_SERVICE)
def profile(request: HttpRequest) -> HttpResponse:
    user = _user(request)
    form = ProfileForm(posted(request), instance=user)
    return form_page(
        request,
        form,
        form.save,
        done=say("Saved your name."),
        back=reverse("tenants:profile"),
        template="tenants/profile.html",
        has_two_factor=two_factor.is_on(user),
        needs_two_factor=two_factor.is_required(user),
        codes_left=two_factor.recovery_codes_left(user),
    )


@requires(Can.READ_PORTAL, writes=Can.SELF_SERVICE)
def change_password(request: HttpRequest) -> HttpResponse:
    form = NewPasswordForm(_user(request), posted(request))

    def save() -> HttpResponse:
        form.save()
        messages.success(request, say("Changed your password, and signed out your other sessions."))
        return redirect("tenants:profile")

    return _after_password_check(
        request, form, save, title=say("Change your password"), submit_label=say("Change password")
    )


@never_cache
@requires(Can.READ_PORTAL, writes=Can.SELF_SERVICE)
def two_factor_on(request: HttpRequest) -> HttpResponse:
    import segno

    user = _user(request)
    secret = own_changes.unconfirmed_secret(request)
    form = TwoFactorSetUpForm(posted(request))

    def save() -> HttpResponse:
        return _recovery_codes_page(request, own_changes.turn_on_two_factor(request, user, form.cleaned_data["code"]))

    return _after_password_check(
        request,
        form,
        save,
        template="registration/two_factor_on.html",
        qr_code=segno.make(two_factor.set_up_address(user, secret)).svg_data_uri(scale=4, light="#fff"),
        secret=two_factor.secret_as_text(secret),
        is_demanded=sessions.awaits_two_factor_set_up(user, request.session),
    )


@requires(Can.READ_PORTAL, writes=Can.SELF_SERVICE)
def two_factor_off(request: HttpRequest) -> HttpResponse:
    user = _user(request)
    own_changes.require_two_factor_is_optional(user)

    def save() -> HttpResponse:
        two_factor.turn_off(user)
        messages.success(request, say("Two-factor sign-in is off."))
        return redirect("tenants:profile")

    form = PasswordCheckForm(posted(request))
    intro = say("Your password alone will then open your account.")
    return _after_password_check(
        request,
        form,
        save,
        title=say("Turn off two-factor sign-in"),
        intro=intro,
        submit_label=say("Turn off"),
        danger=True,
    )


@never_cache
@requires(Can.READ_PORTAL, writes=Can.SELF_SERVICE)
def renew_recovery_codes(request: HttpRequest) -> HttpResponse:
    user = _user(request)
    if not two_factor.is_on(user):
        return redirect("tenants:two-factor-on")
    return _after_password_check(
        request,
        PasswordCheckForm(posted(request)),
        lambda: _recovery_codes_page(request, two_factor.renew_recovery_codes(user)),
        title=say("New recovery codes"),
        intro=say("The codes that you have now will stop working."),
        submit_label=say("Make new codes"),
    )


def _user(request: HttpRequest) -> User:
    return cast(User, viewer_of(request).user)


def _recovery_codes_page(request: HttpRequest, codes: list[str]) -> HttpResponse:
    return render_secret(request, "registration/recovery_codes.html", {"codes": codes})


def _after_password_check(
    request: HttpRequest,
    form: PasswordCheckForm,
    save: Callable[[], HttpResponse],
    template: str = "components/form_page.html",
    **context: Any,
) -> HttpResponse:

    def check_and_save() -> HttpResponse:
        with own_changes.after_password_check(request, _user(request), form.cleaned_data["password"]):
            return save()

    back = (say("Profile"), reverse("tenants:profile"))
    return form_page(request, form, check_and_save, back=back, template=template, **context)
