"""The pages of sources and their rules."""

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from billing_portal.ui.forms import posted
from billing_portal.ui.pages import confirm_page, form_page
from billing_portal.ui.paging import paginate
from billing_portal.ui.sent_forms import render_secret
from cdrs.fetching.status import fetch_status, has_stopped
from cdrs.intake.filters import SourceFilters
from cdrs.intake.forms.sources import RuleForm, SourceForm
from cdrs.intake.sources.changing import delete_source, set_rule
from cdrs.models import Source, SourceRule
from tenants.access import requires
from tenants.capabilities import Can
from tenants.viewer import viewer_of


@requires(Can.READ_INTAKE)
def source_list(request: HttpRequest) -> HttpResponse:
    filters = SourceFilters(request.GET, viewer=viewer_of(request))
    sources = filters.narrow(
        viewer_of(request).rows(Source).select_related("tenant").annotate(rule_count=Count("rules"))
    ).annotate(has_stopped=has_stopped())
    return render(request, "intake/sources.html", {"page": paginate(request, sources, "name"), "filters": filters})


@requires(Can.MANAGE_INTAKE)
def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    source = None if pk is None else viewer_of(request).get_or_404(Source, pk=pk)
    title = f"Edit {source}" if source else "New source"
    form = SourceForm(posted(request), instance=source)
    form.fields["tenant"].widget.attrs["placeholder"] = "None"
    return form_page(
        request,
        form,
        form.save,
        back="",
        then=lambda saved: reverse("intake:source", args=[saved.pk]),
        template="intake/source_form.html",
        title=title,
        breadcrumbs=_crumbs(),
    )


@requires(Can.READ_INTAKE, writes=Can.MANAGE_INTAKE)
def source_page(request: HttpRequest, pk: int) -> HttpResponse:
    source = viewer_of(request).get_or_404(Source, pk=pk)
    form = RuleForm(posted(request))
    return form_page(
        request,
        form,
        lambda: set_rule(source, **form.cleaned_data),
        back=reverse("intake:source", args=[source.pk]),
        done=lambda rule: f"{rule} now means {rule.tenant}.",
        template="intake/source.html",
        source=source,
        rules=paginate(request, source.rules.select_related("tenant"), "clue", "value"),
        endpoint=_endpoint(request),
        fetching=fetch_status(source),
        last_import=source.imports.filter(fetched__isnull=False).last() if source.fetch_url else None,
    )


@require_POST
@never_cache
@requires(Can.MANAGE_INTAKE)
def new_password(request: HttpRequest, pk: int) -> HttpResponse:
    source = viewer_of(request).get_or_404(Source, pk=pk)
    context = {"source": source, "password": source.renew_password(), "endpoint": _endpoint(request)}
    return render_secret(request, "intake/source_password.html", context)


@require_POST
@requires(Can.MANAGE_INTAKE)
def remove_rule(request: HttpRequest, pk: int) -> HttpResponse:
    rule = viewer_of(request).get_or_404(SourceRule, pk=pk)
    rule.delete()
    return redirect("intake:source", rule.source_id)


@requires(Can.MANAGE_INTAKE)
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    source = viewer_of(request).get_or_404(Source, pk=pk)
    return confirm_page(
        request,
        lambda: delete_source(source),
        then=reverse("intake:sources"),
        back=reverse("intake:source", args=[pk]),
        title=f"Delete {source}?",
        message="Its rules, its password and its rows in the inbox go with it.",
        submit_label="Delete source",
        breadcrumbs=_crumbs(),
    )


def _endpoint(request: HttpRequest) -> str:
    return request.build_absolute_uri(reverse("api-cdr-freeswitch"))


def _crumbs() -> list[tuple[str, str]]:
    return [("Sources", reverse("intake:sources"))]
