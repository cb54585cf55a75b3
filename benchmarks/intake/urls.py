"""A view with the authentication of `POST /api/cdrs` that only inserts one row."""

from django.db import connection
from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from billing_portal import urls
from cdrs.api.views import CdrViewSet


class BareView(APIView):
    authentication_classes = CdrViewSet.authentication_classes
    write_scope = CdrViewSet.write_scope

    def post(self, request: Request) -> Response:
        with connection.cursor() as cursor:
            cursor.execute("INSERT INTO public.bare_row (uuid) VALUES (%s) RETURNING id", [request.data["uuid"]])
            return Response({"id": cursor.fetchone()[0]}, status=201)


urlpatterns = [path("api/bare", BareView.as_view()), *urls.urlpatterns]
