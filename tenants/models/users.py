from collections.abc import Collection
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import F, Q
from django.utils.crypto import salted_hmac

from tenants.isolation.classes import Isolation
from tenants.isolation.contexts import beyond_reseller
from tenants.models.audit import Audited, AuditedQuerySet
from tenants.models.partners import Partner
from tenants.models.sellers import Seller
from tenants.models.tenants import Tenant


class Role(models.TextChoices):
    OPERATOR_ADMIN = "admin", "Operator admin"
    OPERATOR_VIEWER = "viewer", "Operator viewer"
    BILLING_CLERK = "billing_clerk", "Billing clerk"
    SUPPORT = "support", "Support"
    SELLER_ADMIN = "seller_admin", "Reseller admin"
    SELLER_VIEWER = "seller_viewer", "Reseller viewer"
    PARTNER = "partner", "Partner"
    TENANT_USER = "tenant", "Tenant user"
    TENANT_ADMIN = "tenant_admin", "Tenant admin"


OPERATOR_ROLES = (Role.OPERATOR_ADMIN, Role.OPERATOR_VIEWER, Role.BILLING_CLERK, Role.SUPPORT)
SELLER_ROLES = (Role.SELLER_ADMIN, Role.SELLER_VIEWER)
TENANT_ROLES = (Role.TENANT_ADMIN, Role.TENANT_USER)


class UserManager(BaseUserManager["User"]):
    def get_queryset(self) -> AuditedQuerySet["User"]:
        return AuditedQuerySet(self.model, using=self._db)

    def get_by_natural_key(self, email: str | None) -> "User":
        return self.get(email=(email or "").strip().lower())

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email, **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(email, password, role=Role.OPERATOR_ADMIN, **fields)


class User(Audited, AbstractBaseUser):
    isolation = Isolation.SCOPED
    seller_path = ("seller", "tenant__seller")
    unaudited_fields = Audited.unaudited_fields | {"last_login", "session_epoch", "link_epoch", "email_problem"}
    secret_fields = frozenset({"password"})

    email = models.EmailField(unique=True)
    name = models.CharField(max_length=255, blank=True)
    role = models.CharField(max_length=20, choices=Role.choices)
    tenant = models.ForeignKey(Tenant, null=True, blank=True, on_delete=models.CASCADE, related_name="users")
    partner = models.ForeignKey(Partner, null=True, blank=True, on_delete=models.CASCADE, related_name="users")
    seller = models.ForeignKey(Seller, null=True, blank=True, on_delete=models.CASCADE, related_name="users")
    is_active = models.BooleanField(default=True)
    created_at = models.DateTimeField(auto_now_add=True)
    # Raising these ends every session, or every password link, of this user. See also `sql/ended_access.sql`.
    session_epoch = models.PositiveIntegerField(default=0, editable=False)
    link_epoch = models.PositiveIntegerField(default=0, db_default=0, editable=False)
    email_problem = models.TextField(blank=True, db_default="", default="", editable=False)  # of the latest link

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(role__in=TENANT_ROLES, tenant__isnull=False)
                | (~Q(role__in=TENANT_ROLES) & Q(tenant__isnull=True)),
                name="only_a_tenant_user_has_a_tenant",
                violation_error_message="A tenant user needs a tenant, and no other role may have one.",
            ),
            models.CheckConstraint(
                condition=Q(role=Role.PARTNER, partner__isnull=False)
                | (~Q(role=Role.PARTNER) & Q(partner__isnull=True)),
                name="only_a_partner_user_has_a_partner",
                violation_error_message="A partner's user needs a partner, and no other role may have one.",
            ),
            models.CheckConstraint(
                condition=Q(role__in=SELLER_ROLES, seller__isnull=False)
                | (~Q(role__in=SELLER_ROLES) & Q(seller__isnull=True)),
                name="only_a_resellers_user_has_a_seller",
                violation_error_message="A reseller's user needs a reseller, and no other role may have one.",
            ),
        ]

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.email = self.email.strip().lower()
        super().save(*args, **kwargs)
        if "is_active" in (kwargs.get("update_fields") or ["is_active"]):
            self.refresh_from_db(fields=["session_epoch", "link_epoch"])

    @classmethod
    def narrow_for(cls, viewer: Any, users: Any) -> Any:
        # Whoever changes a user's email, or has its password link, can sign in as that user and issue keys.
        return users.filter(role__in=TENANT_ROLES) if viewer.key else users

    def clean(self) -> None:
        self.email = self.email.strip().lower()
        if self.role in SELLER_ROLES and not (self.seller and self.seller.is_reseller):
            raise ValidationError({"role": "This role is for a reseller's staff. Choose the reseller too."})

    def validate_unique(self, exclude: Collection[str] | None = None) -> None:
        # An address is unique among every seller's users.
        with beyond_reseller():
            super().validate_unique(exclude)

    @property
    def is_of_operator(self) -> bool:
        return self.role in OPERATOR_ROLES

    @property
    def is_tenant_admin(self) -> bool:
        return self.role == Role.TENANT_ADMIN

    @property
    def is_invited(self) -> bool:
        return not self.has_usable_password()

    def get_session_auth_hash(self) -> str:
        """A session was opened under one role's rules for two-factor sign-in, so it ends with that role."""
        state = f"{super().get_session_auth_hash()} {self.role} {self.session_epoch}"
        return salted_hmac("tenants.User.session", state, algorithm="sha256").hexdigest()

    def end_sessions(self) -> None:
        User.objects.filter(pk=self.pk).update(session_epoch=F("session_epoch") + 1)
        self.refresh_from_db(fields=["session_epoch"])

    def cancel_password_links(self) -> None:
        User.objects.filter(pk=self.pk).update(link_epoch=F("link_epoch") + 1, email_problem="")
        self.refresh_from_db(fields=["link_epoch", "email_problem"])

    # The Django admin asks these. The role is the whole answer: there are no groups or single permissions.

    @property
    def is_staff(self) -> bool:
        """The admin shows every column, so it is for the roles that read everything."""
        return self.role in (Role.OPERATOR_ADMIN, Role.OPERATOR_VIEWER)

    @property
    def is_superuser(self) -> bool:
        return self.role == Role.OPERATOR_ADMIN

    def has_perm(self, permission: str, obj: object = None) -> bool:
        only_reads = permission.partition(".")[2].startswith("view_")
        return self.is_active and (self.is_superuser or (self.is_staff and only_reads))

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_active and self.is_staff
