"""The page on which a customer pays the stand-in."""

from decimal import Decimal
from html import escape

from payments.stand_in.account import METHODS, Object

_LABELS = {
    "card": "A card that works",
    "declined_card": "A card that is declined",
    "authenticating_card": "A card that works only with you present",
    "sepa_debit": "SEPA Direct Debit",
    "bacs_debit": "Bacs Direct Debit",
    "us_bank_account": "ACH debit",
}
_PLACES = {
    **dict.fromkeys(("bif", "clp", "djf", "gnf", "jpy", "kmf", "krw", "mga"), 0),
    **dict.fromkeys(("pyg", "rwf", "vnd", "vuv", "xaf", "xof", "xpf"), 0),
    **dict.fromkeys(("bhd", "jod", "kwd", "omr", "tnd"), 3),
}
_FRAME = """<!doctype html><html lang="en"><meta charset="utf-8"><title>Stand-in checkout</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<style>
body {{ font: 1rem/1.5 system-ui, sans-serif; max-width: 24rem; margin: 2rem auto; padding: 0 1rem; color: #1a1f2b }}
aside {{ background: #fff3cd; padding: .75rem 1rem; border-radius: .5rem }}
label {{ display: block; padding: .5rem 0 }} fieldset {{ border: 0; padding: 0; margin: 1rem 0 }}
button {{ font: inherit; width: 100%; padding: .75rem; border: 0; border-radius: .5rem }}
button {{ color: #fff; background: #1a1f2b }}
[role=alert] {{ color: #b3261e }}
</style>
<aside>This is a stand-in for Stripe that runs on this computer. No money moves.</aside><main>{}</main></html>"""


def checkout_page(session: Object, *, was_declined: bool = False) -> str:
    back = f'<p><a href="{escape(session["cancel_url"])}">Back</a></p>'
    if session["status"] != "open":
        return _FRAME.format(f"<h1>This checkout has ended</h1>{back}")
    amount = Decimal(session["amount_total"]).scaleb(-_PLACES.get(session["currency"], 2))
    action = f"Pay {amount:,} {escape(session['currency'].upper())}" if session["mode"] == "payment" else "Save"
    choices = "".join(
        f'<label><input type="radio" name="choice" value="{name}"{" checked" * (name == "card")}> {label}</label>'
        for name, label in _LABELS.items()
        if METHODS[name][0] in session["payment_method_types"]
    )
    title = escape(session["_intent"].get("description", "Save a way to pay"))
    alert = '<p role="alert">The card was declined. Try another.</p>' * was_declined
    form = (
        f'<form method="post"><fieldset><legend>Pay with</legend>{choices}</fieldset><button>{action}</button></form>'
    )
    return _FRAME.format(f"<h1>{title}</h1>{alert}{form}{back}")
