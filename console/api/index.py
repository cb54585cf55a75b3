"""The API's front page, and its answer to an address that it does not have."""

from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal.api.envelope import reply
from tenants.access import public
from tenants.capabilities import Can

_RESOURCES = ["admin/me", "tenants", "extensions", "partners", "keys", "rates", "cdrs", "suppliers", "invoices", "docs"]


@extend_schema(exclude=True)
class Index(APIView):
    """Where to start. The reference of every route is at /api/docs."""

    reads = Can.READ_PORTAL

    def get(self, request: Request) -> Response:
        links = {name: request.build_absolute_uri(f"/api/{name}") for name in _RESOURCES}
        return reply("API loaded successfully.", links)


@public
@csrf_exempt
def not_found(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"message": "Not found."}, status=404)
