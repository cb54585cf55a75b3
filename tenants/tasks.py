from django.contrib.sessions.backends.db import SessionStore
from procrastinate import RetryStrategy
from procrastinate.contrib.django import app

from billing_portal.mail import MAIL_FAILURES, MailRefused
from billing_portal.runtime.job_lanes import DELIVERIES
from tenants.models import User
from tenants.sign_in.passwords import send_password_link
from tenants.sign_in.throttle import forget_old_attempts


@app.task(name="tenants.email_password_link", queue=DELIVERIES, retry=RetryStrategy(max_attempts=5, exponential_wait=4))
def email_password_link(user_id: int | None) -> None:
    row = User.objects.filter(pk=user_id or 0, is_active=True)
    if user := row.first():
        try:
            send_password_link(user)
        except MAIL_FAILURES as failure:
            row.update(email_problem=str(failure))
            if not isinstance(failure, MailRefused):
                raise
        else:
            row.update(email_problem="")


@app.periodic(cron="17 * * * *")
@app.task(name="tenants.forget_old_sign_ins")
def forget_old_sign_ins(timestamp: int) -> None:
    forget_old_attempts()
    SessionStore.clear_expired()


@app.periodic(cron="41 * * * *")
@app.task(name="tenants.forget_old_requests")
def forget_old_requests(timestamp: int) -> None:
    from tenants.idempotency import keeping

    keeping.forget_old_requests()
