from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.views import INTERNAL_RESET_SESSION_TOKEN, PasswordResetConfirmView
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse, reverse_lazy
from django.utils.http import url_has_allowed_host_and_scheme, urlencode
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from billing_portal.languages import say, speaking, spoken
from billing_portal.ui.forms import posted
from billing_portal.ui.pages import form_page
from tenants.access import public
from tenants.forms.sign_in import ChoosePasswordForm, CodeForm, EmailForm, SignInForm
from tenants.isolation.contexts import public_context
from tenants.languages import language_of
from tenants.models.audit import current_actor
from tenants.people import request_password_reset
from tenants.sign_in import sessions, throttle
from tenants.sign_in.passwords import link_tokens


@public
@never_cache
@sensitive_post_parameters()
def sign_in(request: HttpRequest) -> HttpResponse:
    form = SignInForm(posted(request))

    def open_session() -> HttpResponse:
        user = sessions.check_password(request, form.cleaned_data["username"], form.cleaned_data["password"])
        try:
            sessions.open_session(request, user)
        except sessions.CodeNeeded:
            sessions.await_code(request.session, user)
            return redirect(f"{reverse('tenants:sign-in-code')}?{urlencode({'next': _next_page(request)})}")
        return redirect(_next_page(request))

    return form_page(request, form, open_session, back=request.path, template="registration/sign_in.html")


@public
@never_cache
def sign_in_code(request: HttpRequest) -> HttpResponse:
    user = sessions.user_awaiting_code(request.session)
    if user is None:
        return redirect("tenants:sign-in")
    form = CodeForm(posted(request))
    return form_page(
        request,
        form,
        lambda: sessions.open_session(request, user, form.cleaned_data["code"]),
        back=reverse("tenants:sign-in"),
        then=lambda _: _next_page(request),
        template="registration/sign_in_code.html",
    )


@public
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    sessions.close_session(request)
    return redirect("tenants:sign-in")


@public
def forgot_password(request: HttpRequest) -> HttpResponse:
    form = EmailForm(posted(request))

    def send_link() -> None:
        request_password_reset(request, form.cleaned_data["email"])

    return form_page(
        request,
        form,
        send_link if settings.EMAIL_IS_CONFIGURED else None,
        back=reverse("tenants:sign-in"),
        done=say("If that address has an account, a link to choose a password is on its way."),
        template="registration/forgot_password.html",
        can_email=settings.EMAIL_IS_CONFIGURED,
    )


class ChoosePassword(PasswordResetConfirmView):
    """Ends an invitation or a reset. It signs nobody in, so it is no way round the second factor."""

    form_class = ChoosePasswordForm
    token_generator = link_tokens
    template_name = "registration/choose_password.html"
    success_url = reverse_lazy("tenants:sign-in")

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        user = self.get_user(kwargs["uidb64"])
        # Only a link that was really sent tells its user's language.
        token = request.session.get(INTERNAL_RESET_SESSION_TOKEN)
        with public_context():
            language = language_of(user.tenant_id) if link_tokens.check_token(user, token) else spoken()
        with speaking(language):
            response = super().dispatch(request, *args, **kwargs)
            return response.render() if isinstance(response, TemplateResponse) else response

    def get_user(self, uidb64: str) -> Any:
        with public_context():
            user = super().get_user(uidb64)
        return user if user and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        current_actor.set(form.user.email)
        with public_context():
            response = super().form_valid(form)
        throttle.trust_address(self.request, form.user.email)
        messages.success(self.request, say("Your password is set. Sign in with it."))
        return response


def _next_page(request: HttpRequest) -> str:
    address = request.POST.get("next") or request.GET.get("next", "")
    is_ours = address.startswith("/") and address.isprintable() and url_has_allowed_host_and_scheme(address, None)
    return address if is_ours else str(settings.LOGIN_REDIRECT_URL)
