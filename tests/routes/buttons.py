"""The API routes for the buttons that share an address, and are told apart by what they post."""

import re
from pathlib import Path

from tests.routes.counterpart import BrowserOnly, table

_FIELD = re.compile(r'<(?:button\b[^>]*name="(\w+)"|input\b[^>]*name="(action)") value="([\w-]+)"')
_TAG = re.compile(r"{% post_button (.*?)%}")
_ARGUMENT = re.compile(r' (\w+)=(?:\S+\|yesno:)?"([\w,-]+)"')


def buttons_in(template):
    for of_button, of_input, value in _FIELD.findall(template):
        yield f"{of_button or of_input}={value}"
    for tag in _TAG.findall(template):
        yield from (f"{name}={value}" for name, values in _ARGUMENT.findall(tag) for value in values.split(","))


def all_buttons():
    root = Path(__file__).parents[2] / "templates"
    return {
        f"{path.relative_to(root).with_suffix('')}:{button}"
        for path in root.rglob("*.html")
        for button in buttons_in(path.read_text())
    }


BUTTONS = table("""
console/own_account:open=statement = GET api-wholesale-account-entries
console/own_account:open=invoices = GET api-wholesale-account-invoices
console/own_account:open=rates = GET api-wholesale-account-price-list
intake/dismiss:action=dismiss intake/group:action=dismiss = POST api-inbox-dismiss
intake/dismissed:action=bring-back intake/group:action=bring-back = POST api-inbox-bring-back
intake/group:action=fix intake/group:action=retry intake/inbox:action=retry = POST api-inbox-price
intake/import:action=book = POST api-cdr-import-book
intake/import:action=discard = POST api-cdr-import-discard
intake/import:action=columns intake/import:action=zone = POST api-cdr-import-answers
invoices/accounting/new_batch:show=1 = GET api-accounting-setup-waiting
invoices/draft_warnings:treatment=standard_abroad = PATCH api-billing-details
ledger/paddle_event:dismiss=yes = POST api-paddle-event-dismiss
ledger/paddle_event:take_back=yes = POST api-paddle-event-take-back
repairs/rerate:action=include repairs/rerate:action=leave-out = POST api-rerate-leave-out
statements/line:action=ignore statements/queue:action=ignore = POST api-bank-line-ignore
statements/preview:action=ask statements/preview:action=import = POST api-bank-statement-list
""") | {
    "admin/delete_selected_confirmation:action=delete_selected": BrowserOnly("Each model's own entry covers it."),
    **dict.fromkeys(
        ("payments/own_invoices:turn=on", "payments/own_invoices:turn=off", "payments/own_top_ups:turn=off"),
        BrowserOnly("It is a customer's own consent to be charged."),
    ),
}
