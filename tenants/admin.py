from copy import copy
from typing import Any

# These apps come after ours, so they have not yet registered the models that we take out below.
import django.contrib.auth.admin  # noqa: F401
import django_otp.plugins.otp_static.admin
import django_otp.plugins.otp_totp.admin  # noqa: F401
from django.contrib import admin
from django.contrib.auth.models import Group
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.generic import RedirectView
from django_otp.plugins.otp_static.models import StaticDevice
from django_otp.plugins.otp_totp.models import TOTPDevice

from billing_portal.ui.admin import EditsOnlyAdmin, ViewersAdmin
from billing_portal.ui.edits import EditsOnlyForm
from billing_portal.ui.forms import refusals_as_messages, refusals_on
from tenants import people
from tenants.keys import working_keys_from
from tenants.models import AuditEntry, Domain, Extension, Partner, Seller, Tenant, User
from tenants.models.domains import clean_domain
from tenants.models.relations import kept_rows_of
from tenants.models.seller_rules import check_tenant
from tenants.views.sign_in import sign_in

# The admin's own forms would know nothing of the throttle or the second factor.
admin.site.login = sign_in  # type: ignore[method-assign,assignment]
admin.site.password_change = RedirectView.as_view(pattern_name="tenants:change-password")  # type: ignore[method-assign,assignment]
# Roles stand in for groups, and second factors are their owners' secrets.
admin.site.unregister([Group, StaticDevice, TOTPDevice])


class OwnerAdmin(EditsOnlyAdmin):
    """For a row that millions may hang on: its delete page does not load them to list them."""

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> tuple[Any, dict[str, int], set[str], list[str]]:
        kept = [f"The {what} of {row}" for row in objs if (what := kept_rows_of(row))]
        return [f"{row}, with all that belongs to it" for row in objs], {}, set(), kept


class DomainForm(EditsOnlyForm):
    def clean_domain(self) -> str:
        # Here, and not only in the model, so that the rows are compared as they will be stored.
        return clean_domain(self.cleaned_data["domain"])


class DomainInline(admin.TabularInline):
    model = Domain
    form = DomainForm
    extra = 0


class TenantAdminForm(EditsOnlyForm):
    def clean(self) -> Any:
        cleaned, tenant = super().clean(), copy(self.instance)
        tenant.currency = self.cleaned_data.get("currency", tenant.currency).upper()
        tenant.partner = self.cleaned_data.get("partner")
        with refusals_on(self):
            check_tenant(tenant, tenant.seller)
        return cleaned


@admin.register(Tenant)
class TenantAdmin(OwnerAdmin):
    form = TenantAdminForm
    list_display = ["name", "id", "status", "partner", "country", "currency", "timezone"]
    list_filter = ["status", "currency"]
    list_select_related = ["partner"]
    search_fields = ["name", "slug", "=auth_id"]
    ordering = ["name"]
    raw_id_fields = ["partner"]
    # Only the API checks the size and content of `settings`.
    readonly_fields = ["settings", "external_id", "auth_id", "created_at"]
    inlines = [DomainInline]


@admin.register(Partner)
class PartnerAdmin(OwnerAdmin):
    list_display = ["name", "email", "auth_id"]
    search_fields = ["name", "email", "=auth_id"]
    ordering = ["name"]
    readonly_fields = ["auth_id", "created_at"]


@admin.register(Extension)
class ExtensionAdmin(OwnerAdmin):
    list_display = ["extension_number", "display_name", "tenant", "status"]
    list_select_related = ["tenant"]
    search_fields = ["extension_number", "display_name", "email", "tenant__name"]
    ordering = ["-id"]
    raw_id_fields = ["tenant"]


@admin.register(User)
class UserAdmin(OwnerAdmin):
    list_display = ["email", "name", "role", "tenant", "partner", "is_active", "last_login"]
    list_filter = ["role", "is_active"]
    list_select_related = ["tenant", "partner"]
    search_fields = ["email", "name"]
    ordering = ["email"]
    fields = ["email", "name", "role", "tenant", "partner", "is_active", "last_login"]
    raw_id_fields = ["tenant", "partner"]
    actions = None

    def get_fields(self, request: HttpRequest, obj: User | None = None) -> list[Any]:
        return [*self.fields, *(["seller"] if Seller.objects.resellers().exists() else [])]

    def get_readonly_fields(self, request: HttpRequest, obj: User | None = None) -> list[str]:
        # An admin who cannot lower themselves is why there is always one left.
        return ["last_login", *(["role", "tenant", "partner", "seller", "is_active"] if obj == request.user else [])]

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return obj != request.user and super().has_delete_permission(request, obj)

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        user = self.get_object(request, object_id)
        if user and self.has_delete_permission(request, user) and working_keys_from(user).exists():
            # That page offers to revoke them.
            return redirect("tenants:user-delete", user.pk)
        return super().delete_view(request, object_id, extra_context)

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        if change:
            obj.save()
        else:
            obj.set_unusable_password()
            obj.save()
            with refusals_as_messages(request):
                self.message_user(request, f"{obj} can choose a password at {people.issue_password_link(obj)}")


@admin.register(AuditEntry)
class AuditEntryAdmin(ViewersAdmin):
    list_display = ["created_at", "actor", "action", "object_type", "object_id", "tenant_id"]
    search_fields = ["actor", "=object_type"]
    ordering = ["-id"]
    show_full_result_count = False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: AuditEntry | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: AuditEntry | None = None) -> bool:
        return False
