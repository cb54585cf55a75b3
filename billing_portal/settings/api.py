"""Django REST framework and the OpenAPI document."""

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "tenants.api.authentication.SameOriginSessionAuthentication",
        "tenants.api.authentication.BearerKeyAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["tenants.api.permissions.HasCapability"],
    "DEFAULT_PARSER_CLASSES": [
        "billing_portal.api.parsers.ExactJSONParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_RENDERER_CLASSES": [
        "rest_framework.renderers.JSONRenderer",
        "billing_portal.api.browsable_renderer.BrowsableRenderer",
    ],
    "DEFAULT_FILTER_BACKENDS": [
        "django_filters.rest_framework.DjangoFilterBackend",
        "billing_portal.api.search.SubstringSearch",
    ],
    "DEFAULT_SCHEMA_CLASS": "billing_portal.api.schema.AutoSchema",
    "DEFAULT_THROTTLE_CLASSES": ["billing_portal.api.throttling.KeyRateThrottle"],
    "EXCEPTION_HANDLER": "billing_portal.api.errors.handle_exception",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}

SPECTACULAR_SETTINGS = {
    "TITLE": "Billing API",  # A reseller's customers read it too.
    "DESCRIPTION": "Our own routes under /api, and those that clients written for ZPBX, Vobiz and VoIPbin expect.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api",
    "COMPONENT_SPLIT_REQUEST": True,
    "PREPROCESSING_HOOKS": ["billing_portal.api.schema.without_trailing_slashes"],
    # Choices stay beside their fields. As components, every two fields named "status" would clash.
    "POSTPROCESSING_HOOKS": [],
}
