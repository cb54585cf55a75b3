"""The content security policy: a page runs only the scripts that we serve as files."""

from django.http import HttpRequest, HttpResponseBase

from tenants.guards.base import Guard, is_api_request

PAGE_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'"
)
# The browsable API and Swagger UI style their elements inline.
API_PAGE_POLICY = f"{PAGE_POLICY}; style-src 'self' 'unsafe-inline'"


def policy_with_forms_to(origin: str) -> str:
    """For a page whose form is answered with a redirect to another site."""
    return PAGE_POLICY.replace("form-action 'self'", f"form-action 'self' {origin}".strip())


class ContentPolicyMiddleware(Guard):
    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        if response.get("Content-Type", "").startswith("text/html"):
            response.setdefault("Content-Security-Policy", API_PAGE_POLICY if is_api_request(request) else PAGE_POLICY)
        return response
