from billing_portal.api.routes import resource
from cdrs.api.views import CdrViewSet

urlpatterns = resource("api/cdrs", CdrViewSet, "api-cdr")
