"""Every setting that comes from the environment. docs/reference/settings.md has the table of variables."""

import sys
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from billing_portal import storage
from billing_portal.database import location
from billing_portal.runtime import data_folder, variables

DATA_DIR = data_folder.chosen_folder()
SECRET_KEY = variables.text("BILLING_SECRET_KEY") or data_folder.kept_secret_key(DATA_DIR)
DEBUG = variables.flag("BILLING_DEBUG")
TIME_ZONE = variables.time_zone("BILLING_TIME_ZONE", "UTC")

# Tenants' domains are rows in the database, so any host is let in. Links that leave a request, as in an email, are
# therefore built from PUBLIC_URL and never from the Host header.
ALLOWED_HOSTS = variables.words("BILLING_ALLOWED_HOSTS", "*")
PUBLIC_URL = variables.web_address("BILLING_PUBLIC_URL", "http://127.0.0.1:8000")
CSRF_TRUSTED_ORIGINS = variables.words("BILLING_CSRF_TRUSTED_ORIGINS")

BEHIND_TLS_PROXY = variables.flag("BILLING_BEHIND_TLS_PROXY")
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if BEHIND_TLS_PROXY else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = BEHIND_TLS_PROXY
SECURE_HSTS_SECONDS = variables.whole_number("BILLING_HSTS_SECONDS", 31_536_000, at_least=0) if BEHIND_TLS_PROXY else 0
# HSTS for subdomains and the browsers' preload list would bind hosts that are not ours, such as a tenant's other sites.
SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

DATABASE_URL = variables.text("DATABASE_URL")
DATABASES = {
    "default": location.database_at(DATABASE_URL, variable="DATABASE_URL")
    if DATABASE_URL
    else location.database_in(DATA_DIR)
}
if _replica_url := variables.text("DATABASE_REPLICA_URL"):
    DATABASES["replica"] = location.database_at(_replica_url, variable="DATABASE_REPLICA_URL", is_replica=True)
    DATABASES["replica"]["TEST"] = {"MIRROR": "default"}

MEDIA_ROOT = DATA_DIR / "files"
FILE_UPLOAD_PERMISSIONS = 0o600
FILE_UPLOAD_DIRECTORY_PERMISSIONS = 0o700
STORAGES: dict[str, dict[str, Any]] = {
    "default": {
        "BACKEND": storage.backend_named(variables.text("BILLING_STORAGE_BACKEND")),
        "OPTIONS": variables.json_object("BILLING_STORAGE_OPTIONS"),
    },
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

# In a checkout templates/ and static/ stand beside the package; a wheel carries them inside it.
_package = Path(__file__).resolve().parent.parent
_assets = _package / "assets" if (_package / "assets").is_dir() else _package.parent
TEMPLATE_DIRS = [_assets / "templates"]
STATICFILES_DIRS = [_assets / "static"]
STATIC_URL = "/static/"
# Files are served from where they are installed, so there is no collectstatic step.
WHITENOISE_USE_FINDERS = True

EMAIL_HOST = variables.text("BILLING_SMTP_HOST")
EMAIL_IS_CONFIGURED = bool(EMAIL_HOST)
_smtp_ports = {"starttls": 587, "tls": 465, "none": 25}
_smtp_security = variables.choice("BILLING_SMTP_SECURITY", "starttls", tuple(_smtp_ports))
EMAIL_PORT = variables.whole_number("BILLING_SMTP_PORT", _smtp_ports[_smtp_security], at_most=65_535)
EMAIL_USE_TLS = _smtp_security == "starttls"
EMAIL_USE_SSL = _smtp_security == "tls"
EMAIL_HOST_USER = variables.text("BILLING_SMTP_USER")
EMAIL_HOST_PASSWORD = variables.text("BILLING_SMTP_PASSWORD")
EMAIL_TIMEOUT = 30
DEFAULT_FROM_EMAIL = variables.text("BILLING_FROM_EMAIL", f"billing@{urlsplit(PUBLIC_URL).hostname}")

PADDLE_WEBHOOK_SECRET = variables.text("BILLING_PADDLE_WEBHOOK_SECRET")
STRIPE_URL = variables.loopback_address("BILLING_STRIPE_STAND_IN_URL") or "https://api.stripe.com"
API_REQUESTS_PER_MINUTE = variables.whole_number("BILLING_API_REQUESTS_PER_MINUTE", 6000)
DOWNLOADS_AT_ONCE = variables.whole_number("BILLING_DOWNLOADS_AT_ONCE", 8, at_most=500)
DOWNLOADS_PER_KEY = variables.whole_number("BILLING_DOWNLOADS_PER_KEY", 3, at_most=500)

FETCH_FOLDERS = [each.strip() for each in variables.text("BILLING_FETCH_FOLDERS").split(",") if each.strip()]

MOST_DAYS_BEFORE_BLANKING = 36_500
BLANK_CALLS_AFTER_DAYS = variables.whole_number(
    "BILLING_BLANK_CALLS_AFTER_DAYS", 0, at_least=0, at_most=MOST_DAYS_BEFORE_BLANKING
)
METRICS_KEY = variables.text("BILLING_METRICS_KEY")

_log_level = variables.choice("BILLING_LOG_LEVEL", "info", ("debug", "info", "warning", "error")).upper()
_log_format = variables.choice("BILLING_LOG_FORMAT", "text" if sys.stderr.isatty() else "json", ("json", "text"))
LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "json": {"()": "billing_portal.runtime.logs.JsonFormatter"},
        "text": {"()": "billing_portal.runtime.logs.TextFormatter"},
    },
    "filters": {"outages": {"()": "billing_portal.runtime.logs.ShortenOutages"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": _log_format, "filters": ["outages"]}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        # Every request already has a line of ours, with its status.
        "django.request": {"level": "ERROR"},
        "billing_portal": {"level": _log_level},
    },
}

OPERATIONS_MIDDLEWARE = [
    "operations.health.probes.answer_probes",
    "billing_portal.runtime.requests.record_requests",
    "billing_portal.runtime.unavailable.answer_503_when_unavailable",
]
