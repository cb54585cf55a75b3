import json
from datetime import timedelta

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from billing_portal.languages import counted, say
from billing_portal.ui.forms import posted, refusals_as_messages
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from billing_portal.ui.sent_forms import render_secret
from events import endpoints, resending
from events.attempts import message_for
from events.filters import DeliveryFilters
from events.forms import EndpointForm, ReplayForm, RotationForm
from events.models import WebhookDelivery, WebhookEndpoint
from events.wording import problem_text
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.READ_EVENTS)
def endpoint_list(request: HttpRequest) -> HttpResponse:
    rows = viewer_of(request).rows(WebhookEndpoint).select_related("tenant", "seller")
    return render(request, "events/endpoints.html", {"page": paginate(request, rows, "id")})


@requires(Can.READ_EVENTS)
def endpoint_page(request: HttpRequest, pk: int) -> HttpResponse:
    viewer, endpoint = viewer_of(request), _endpoint(request, pk)
    filters = DeliveryFilters(request.GET, viewer=viewer)
    deliveries = viewer.rows(WebhookDelivery).filter(endpoint=endpoint).select_related("event")
    page = paginate(request, filters.narrow(deliveries), "-id")
    context = {
        "endpoint": endpoint,
        "tenant": endpoint.tenant,
        "url": endpoints.shown_url(viewer, endpoint),
        "filters": filters,
        "page": page,
        "rows": [(each, each.event and json.dumps(message_for(endpoint, each.event), indent=2)) for each in page],
    }
    return render(request, "events/endpoint.html", context)


@never_cache
@requires(Can.MANAGE_WEBHOOKS)
def create(request: HttpRequest) -> HttpResponse:
    viewer = viewer_of(request)
    endpoint = endpoints.new_endpoint(viewer)
    form = EndpointForm(posted(request), endpoint)
    return form_page(
        request,
        form,
        lambda: _show_secret(request, endpoints.save_endpoint(viewer, endpoint, form.cleaned_data)),
        back=_list_link(),
        template="events/endpoint_form.html",
        title=say("New endpoint"),
        submit_label=say("Add endpoint"),
    )


@requires(Can.MANAGE_WEBHOOKS)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    endpoint = _endpoint(request, pk)
    form = EndpointForm(posted(request), endpoint)
    return form_page(
        request,
        form,
        lambda: endpoints.save_endpoint(viewer_of(request), endpoint, form.cleaned_data),
        back=_link_to(endpoint),
        done=say("Saved the endpoint."),
        template="events/endpoint_form.html",
        title=say("Edit endpoint"),
    )


@never_cache
@requires(Can.MANAGE_WEBHOOKS)
def rotate(request: HttpRequest, pk: int) -> HttpResponse:
    endpoint, form = _endpoint(request, pk), RotationForm(posted(request))
    return form_page(
        request,
        form,
        lambda: _show_secret(request, endpoints.rotate_secret(endpoint, **form.cleaned_data)),
        back=_link_to(endpoint),
        title=say("Rotate the secret"),
        intro=say("The secret before the present one stops signing at once.") if endpoint.has_former_secret else "",
        submit_label=say("Make a new secret"),
    )


@requires(Can.MANAGE_WEBHOOKS)
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    endpoint = _endpoint(request, pk)
    return confirm_page(
        request,
        lambda: endpoints.delete_endpoint(endpoint),
        back=_link_to(endpoint),
        then=reverse("events:endpoints"),
        done=say("Deleted the endpoint."),
        title=say("Delete this endpoint?"),
        message=say("Its secret and its log go with it. To pause it instead, edit it and switch it off."),
        submit_label=say("Delete endpoint"),
    )


@requires(Can.MANAGE_WEBHOOKS)
@require_POST
def send_test(request: HttpRequest, pk: int) -> HttpResponse:
    endpoint = _endpoint(request, pk)
    with refusals_as_messages(request):
        if problem := resending.send_test(endpoint).problem:
            messages.error(request, say("The test failed. {problem}", problem=problem_text(problem)))
        else:
            messages.success(request, say("The test was delivered."))
    return redirect(endpoint)


@requires(Can.MANAGE_WEBHOOKS)
def replay(request: HttpRequest, pk: int) -> HttpResponse:
    endpoint = _endpoint(request, pk)
    form = ReplayForm(posted(request), initial={"since": endpoint.failing_since or timezone.now() - timedelta(days=1)})
    return form_page(
        request,
        form,
        lambda: resending.replay_since(endpoint, **form.cleaned_data),
        back=_link_to(endpoint),
        done=lambda count: counted("{count} event will be sent.", "{count} events will be sent.", count),
        title=say("Replay events"),
        intro=say("Sends what it has missed, also from before it was added or while it was switched off."),
        submit_label=say("Replay"),
    )


@requires(Can.MANAGE_WEBHOOKS)
@require_POST
def replay_delivery(request: HttpRequest, pk: int) -> HttpResponse:
    delivery = viewer_of(request).get_or_404(WebhookDelivery, pk=pk)
    with refusals_as_messages(request):
        resending.replay_delivery(delivery)
        messages.success(request, say("It will be sent again in a few seconds."))
    return redirect("events:endpoint", delivery.endpoint_id)


def _endpoint(request: HttpRequest, pk: int) -> WebhookEndpoint:
    return viewer_of(request).get_or_404(WebhookEndpoint, pk=pk)


def _list_link() -> tuple[str, str]:
    return say("Webhooks"), reverse("events:endpoints")


def _link_to(endpoint: WebhookEndpoint) -> tuple[str, str]:
    return endpoint.host, endpoint.get_absolute_url()


def _show_secret(request: HttpRequest, endpoint: WebhookEndpoint) -> HttpResponse:
    context = {"endpoint": endpoint, "secret": endpoint.secret.reveal(), "breadcrumbs": [_list_link()]}
    return render_secret(request, "events/secret.html", context)
