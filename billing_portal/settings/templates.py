"""Templates and form rendering."""

from billing_portal.settings import environment

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": environment.TEMPLATE_DIRS,
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "tenants.context_processors.viewer",
                "tenants.context_processors.brand",
                "console.navigation.navigation",
            ],
            "builtins": [
                "billing_portal.templatetags.ui",
                "billing_portal.templatetags.words",
                "django.templatetags.static",
            ],
        },
    }
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
