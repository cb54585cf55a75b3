from django.db import connection
from django.urls import include, path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from benchmarks.bare_insert import PATH
from tenants.api.authentication import BearerKeyAuthentication
from tenants.models import Scope


class BareInsert(APIView):
    authentication_classes = [BearerKeyAuthentication]
    write_scope = Scope.CALLS_WRITE

    def post(self, request: Request) -> Response:
        with connection.cursor() as cursor:
            cursor.execute("INSERT INTO public.bare_row (uuid) VALUES (%s) RETURNING id", [request.data["uuid"]])
            return Response({"data": {"id": cursor.fetchone()[0]}}, status=201)


urlpatterns = [path(PATH.lstrip("/"), BareInsert.as_view()), path("", include("billing_portal.urls"))]
