from io import BytesIO
from types import SimpleNamespace

from django.contrib.sessions.backends.db import SessionStore
from django.core.files.uploadedfile import SimpleUploadedFile
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice
from PIL import Image
from rest_framework.test import APIClient

from tenants.branding import set_branding
from tenants.models import User
from tenants.sign_in.own_changes import unconfirmed_secret
from tests.conftest import PASSWORD
from tests.routes.example import Example


def _with_a_logo(side):
    Image.new("RGB", (2, 2)).save(picture := BytesIO(), "PNG")
    set_branding("Dialtone", "#123456", logo=SimpleUploadedFile("logo.png", picture.getvalue()))
    return Example()


def _signed_in_with_a_password(side, has_device=False, **fields):
    user, client = User.objects.create_user("own@example.com", PASSWORD, role="admin"), APIClient()
    client.force_login(user)
    if has_device:
        TOTPDevice.objects.create(user=user)
    return Example(body={"password": PASSWORD, **fields}, cookies={"sessionid": client.session.session_key})


def _with_a_code(side):
    example = _signed_in_with_a_password(side)
    session = SessionStore(example.cookies["sessionid"])
    example.body["code"] = f"{totp(bytes.fromhex(unconfirmed_secret(SimpleNamespace(session=session)))):06}"
    session.save()
    return example


EXAMPLES = {
    "POST api-user-list": Example(body={"email": "new@example.com", "role": "viewer"}),
    "PUT api-user-detail": Example(body={"email": "new@example.com", "role": "tenant"}),
    "PUT api-sign-in-rules": Example({"two_factor": "optional"}),
    "PUT api-tenant-domains": Example({"domains": ["billing.example.com"]}),
    "GET api-brand-logo": _with_a_logo,
    "POST api-profile-change-password": lambda side: _signed_in_with_a_password(side, new_password=PASSWORD[::-1]),
    "POST api-profile-two-factor-on": _with_a_code,
    "POST api-profile-two-factor-off": _signed_in_with_a_password,
    "POST api-profile-recovery-codes": lambda side: _signed_in_with_a_password(side, has_device=True),
}
