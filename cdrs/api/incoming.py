"""A call as the API takes it, and storing it once however often it is sent."""

from datetime import timedelta
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from typing import Any

from django.db.models.base import ModelState
from django.utils import timezone
from rest_framework import serializers

from billing_portal.api.fields import MAX_ID, MomentField
from billing_portal.api.plain_values import TakesPlainValues
from billing_portal.errors import Refusal
from cdrs.api.addresses import NumberField
from cdrs.causes import normalise_disposition
from cdrs.models import Cdr, RepeatedCall
from cdrs.models.calls import MAX_DURATION_SECONDS
from cdrs.record import INBOUND, MAX_NUMBER_LENGTH, MAX_TEXT_LENGTH, OUTBOUND, UNKNOWN_ROUTE, CallDetails
from rating.models import Supplier
from tenants.lookup import require_tenant
from tenants.models import Extension
from tenants.viewer import Viewer

DETAIL_NAMES = tuple(CallDetails.__annotations__)
MAX_URL_LENGTH = 2000
MAX_DISPOSITION_LENGTH = 50


class MeasurementField(serializers.DecimalField):
    """A reading from the switch. Unlike money, it is rounded to the places that we keep."""

    def __init__(self, *, highest: int, places: int, **kwargs: Any) -> None:
        self.step = Decimal(1).scaleb(-places)
        limits: dict[str, Any] = {"min_value": Decimal(0), "max_value": Decimal(highest)}
        super().__init__(None, None, required=False, allow_null=True, coerce_to_string=False, **limits, **kwargs)

    def run_validation(self, *args: Any, **kwargs: Any) -> Decimal | None:
        value = super().run_validation(*args, **kwargs)
        return None if value is None else value.quantize(self.step, ROUND_HALF_UP)


class DirectionField(serializers.ChoiceField):
    default_error_messages = {"invalid_choice": 'Give "inbound" or "outbound".'}

    def __init__(self, **kwargs: Any) -> None:
        super().__init__([INBOUND, OUTBOUND], **kwargs)

    def to_internal_value(self, data: Any) -> str:
        return super().to_internal_value(str(data).strip().lower())


def _text(help_text: str, max_length: int = MAX_TEXT_LENGTH) -> serializers.CharField:
    return serializers.CharField(
        max_length=max_length, required=False, allow_null=True, allow_blank=True, help_text=help_text
    )


def _whole(help_text: str, lowest: int, highest: int) -> serializers.IntegerField:
    return serializers.IntegerField(
        min_value=lowest, max_value=highest, required=False, allow_null=True, help_text=help_text
    )


class CdrInputSerializer(TakesPlainValues):
    """A finished call. The server works out `cost` and `bill_seconds`, and ignores any that are sent."""

    tenant_id = _whole("Required, unless the key is a tenant's own.", 1, MAX_ID)
    extension_id = _whole("Without it, the extension is recognised by its number.", 1, MAX_ID)
    uuid = _text("The switch's id for the leg. With it, sending a call again is safe.")
    caller_number = NumberField(allow_blank=True)
    destination_number = NumberField()
    direction = DirectionField()
    disposition = serializers.CharField(
        max_length=MAX_DISPOSITION_LENGTH, help_text="ANSWERED, NO_ANSWER, BUSY, FAILED, CONGESTION or CANCEL."
    )
    duration_seconds = serializers.IntegerField(min_value=0, max_value=MAX_DURATION_SECONDS, help_text="Talk time.")
    started_at = MomentField(
        required=False,
        allow_null=True,
        help_text="When it connected or, unanswered, was dialled. Without it: the talk time before its end, or now.",
    )
    ended_at = MomentField(required=False, allow_null=True)
    progress_at = MomentField(required=False, allow_null=True, help_text="When the far end began to ring.")
    ring_seconds = _whole("From dialling to the answer, or to giving up.", 0, MAX_DURATION_SECONDS)
    lrn = _text("The routing number of a ported destination, such as +12025440000.", MAX_NUMBER_LENGTH)
    pdd = MeasurementField(highest=86_400, places=3, help_text="Post-dial delay, in seconds.")

    hangup_cause = _text("Such as NORMAL_CLEARING. Looked up from q850_cause if left out.")
    q850_cause = _whole("Looked up from hangup_cause if left out.", 0, 9999)
    hangup_cause_name = _text("The cause in the switch's own words.")
    hangup_source = _text("Who hung up.")
    hangup_disposition = _text("Such as send_bye.")
    failure_code = _text("Such as a SIP response code.")
    failure_reason = _text("The text that came with the failure code.")

    read_codec = _text("The codec received.")
    write_codec = _text("The codec sent.")
    mos = MeasurementField(highest=5, places=2, help_text="Mean opinion score.")
    jitter = MeasurementField(highest=1_000_000, places=3, help_text="In milliseconds.")
    packet_loss = MeasurementField(highest=100, places=3, help_text="In percent.")

    caller_name = _text("The caller's display name.")
    sip_call_id = _text("The SIP Call-ID.")
    sip_user_agent = _text("The SIP User-Agent.")
    bridge_uuid = _text("The id of the leg that this one was joined to.")
    context = _text("The dialplan context.")  # type: ignore[assignment]
    domain = _text("The SIP domain.")
    network_address = _text("The address that the call came from.")
    carrier_address = _text("The carrier's address. It can identify the supplier.")
    customer_endpoint = _text("The customer's device or SIP address.")
    terminated_to = _text("Where the call was delivered.")
    trunk = _text("The carrier's trunk. It can identify the supplier.")
    region = _text("Where the switch runs.")
    origination_region = _text("Where the call entered the network.")
    account_code = _text("The switch's account code.")
    campaign_id = _text("The dialler's campaign.")
    recording_url = _text("Where the recording is kept.", MAX_URL_LENGTH)
    supplier_id = _whole("Names the supplier outright. The operator's alone.", 1, MAX_ID)

    def validate_disposition(self, text: str) -> str:
        disposition = normalise_disposition(text)
        if len(disposition) > MAX_DISPOSITION_LENGTH:
            raise serializers.ValidationError(f"Use at most {MAX_DISPOSITION_LENGTH} characters.")
        return disposition

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        """Leaves out what was sent as null or empty, which says no more than its absence."""
        given = {name: value for name, value in values.items() if value is not None and value != ""}
        if "started_at" in given and given.get("ended_at", given["started_at"]) < given["started_at"]:
            raise serializers.ValidationError({"ended_at": "This is before started_at. Check both times' zones."})
        return given


@cache
def _reader() -> CdrInputSerializer:
    # It holds no state of a request's, and copying its fields for each call would cost more than pricing the call.
    return CdrInputSerializer()


def read_call(data: Any, viewer: Viewer) -> dict[str, Any]:
    """The values given in one posted call, with `tenant_id` always among them. No query is made."""
    errors: dict[str, Any] = {}
    values: dict[str, Any] = {}
    try:
        values = _reader().run_validation(data)
    except serializers.ValidationError as error:
        errors = serializers.as_serializer_error(error)
    if viewer.tenant:
        values.setdefault("tenant_id", viewer.tenant.pk)
    elif isinstance(data, dict) and data.get("tenant_id") in (None, ""):
        errors = {"tenant_id": ["This field is required."], **errors}
    if "supplier_id" in values and not viewer.is_operator:
        errors["supplier_id"] = ["Only the operator names a supplier. Leave this out."]
    if errors:
        raise serializers.ValidationError(errors)
    return values


@cache
def _blank_call() -> Cdr:
    # Copying one is several times quicker than working out every field's default again.
    return Cdr(route=UNKNOWN_ROUTE)  # No route would mark it as stored by release 0.1.0.


def unsaved_call(values: dict[str, Any]) -> Cdr:
    """The call that `read_call`'s values describe. Its ids are not checked."""
    columns = {name: value for name, value in values.items() if name not in DETAIL_NAMES}
    details = {name: _as_json(values[name]) for name in DETAIL_NAMES if name in values}
    if "started_at" not in columns:
        ended_at = values.get("ended_at") or timezone.now().replace(microsecond=0)
        columns["started_at"] = ended_at - timedelta(seconds=values["duration_seconds"])
    call = Cdr.__new__(Cdr)
    vars(call).update(vars(_blank_call()), _state=ModelState(), details=details or None, **columns)
    return call


def store_call(values: dict[str, Any], viewer: Viewer) -> tuple[Cdr, bool]:
    """The stored call, and whether it is new. The same uuid with other billing fields raises `RepeatedCall`."""
    call = unsaved_call(values)
    call.tenant = require_tenant(viewer, call.tenant_id)
    if call.extension_id:
        call.extension = Extension.objects.filter(pk=call.extension_id, tenant=call.tenant).first()
        if call.extension is None:
            raise Refusal(f"This tenant has no extension with id {values['extension_id']}.", field="extension_id")
    if call.supplier_id and not Supplier.objects.filter(pk=call.supplier_id).exists():
        raise Refusal(f"There is no supplier with id {call.supplier_id}.", field="supplier_id")
    try:
        call.save()
    except RepeatedCall as repeat:
        # A start that we took from the clock differs on every try, and is no sign of another call.
        start_is_ours = "started_at" not in values and "ended_at" not in values
        if set(repeat.differences) - ({"started_at"} if start_is_ours else set()):
            raise
        return repeat.first, False
    return call, True


def _as_json(value: Any) -> Any:
    if isinstance(value, Decimal):
        return float(value)
    return value if isinstance(value, str) else value.isoformat()
