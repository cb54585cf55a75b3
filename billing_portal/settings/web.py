"""Requests and sign-in."""

from billing_portal.settings import environment

ROOT_URLCONF = "billing_portal.urls"
WSGI_APPLICATION = "billing_portal.wsgi.application"

MIDDLEWARE = [
    *environment.OPERATIONS_MIDDLEWARE,
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "tenants.guards.content_policy.ContentPolicyMiddleware",
    "tenants.guards.input_limits.InputLimitsMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "tenants.middleware.ViewerMiddleware",
    "tenants.guards.limited_sessions.LimitedSessionMiddleware",
    "billing_portal.ui.sent_forms.SentFormsMiddleware",
    "tenants.guards.downloads.DownloadLimitsMiddleware",
    "billing_portal.runtime.lock_waits.BriefLockWaitsMiddleware",
]

DATA_UPLOAD_MAX_MEMORY_SIZE = 5 * 1024 * 1024
# The admin's in-list editing sends several fields for each row of a page.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000

AUTH_USER_MODEL = "tenants.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "tenants:sign-in"
LOGIN_REDIRECT_URL = "/"
PASSWORD_RESET_TIMEOUT = 48 * 3600
