"""The installed apps, and how django-tenants is set up over shared tables."""

from importlib.util import find_spec

PROJECT_APPS = [
    "billing_portal",
    "tenants",
    "events",
    "rating",
    "ledger",
    "cdrs",
    "invoices",
    "payments",
    "reports",
    "alerts",
    "compat",
    "operations",
    "console",
]

# Ours come first, so that our `migrate` and templates win over those of django-tenants and the admin.
INSTALLED_APPS = [
    *PROJECT_APPS,
    "django.contrib.admin.apps.SimpleAdminConfig",  # The root URLs load its pages, which no command needs.
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "django_tenants",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "procrastinate.contrib.django",
    "rest_framework",
]

# Named, and not discovered at start-up, so that only a process which runs or queues a job imports them.
PROCRASTINATE_AUTODISCOVER_MODULE_NAME = ""
PROCRASTINATE_IMPORT_PATHS = [f"{app}.tasks" for app in PROJECT_APPS if find_spec(f"{app}.tasks")]

SHARED_APPS = INSTALLED_APPS
# No table lives in a tenant's schema, but django-tenants refuses an empty list.
TENANT_APPS = ["django.contrib.contenttypes"]
TENANT_MODEL = "tenants.Tenant"
TENANT_DOMAIN_MODEL = "tenants.Domain"
TENANT_LIMIT_SET_CALLS = True
SHOW_PUBLIC_IF_NO_TENANT_FOUND = True
DATABASE_ROUTERS = ["django_tenants.routers.TenantSyncRouter"]

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
USE_TZ = True
USE_I18N = True
