"""The account with which an operator first signs in."""

import secrets

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import connection, transaction

from billing_portal.errors import Refusal
from billing_portal.runtime import variables
from tenants.models import Role, User

DEFAULT_EMAIL = "admin@example.com"


@transaction.atomic
def create_first_admin() -> str | None:
    """Creates an admin if there is none, and returns what to tell the operator."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext('billing-portal first admin'))")
    if User.objects.filter(role=Role.OPERATOR_ADMIN).exists():
        return None
    email = variables.text("BILLING_ADMIN_EMAIL", DEFAULT_EMAIL)
    try:
        validate_email(email)
    except ValidationError:
        raise Refusal(f"BILLING_ADMIN_EMAIL is {email!r}. Set it to an address such as {DEFAULT_EMAIL}.") from None
    chosen_password = variables.text("BILLING_ADMIN_PASSWORD")
    password = chosen_password or secrets.token_urlsafe(12)
    User.objects.create_superuser(email, password)
    if chosen_password:
        return f"Sign in as {email} with the password in BILLING_ADMIN_PASSWORD."
    return f"Sign in as {email} with the password {password}\nIt is shown only once; `changepassword` sets another."
