from compat.vobiz import urls as vobiz
from compat.voipbin import urls as voipbin
from compat.zpbx import urls as zpbx

urlpatterns = [*voipbin.urlpatterns, *zpbx.urlpatterns, *vobiz.urlpatterns]
