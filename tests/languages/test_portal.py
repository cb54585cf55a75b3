import re
from html.parser import HTMLParser

from django.urls import reverse

from billing_portal.languages import spoken
from invoices.documents.presentation import present
from tenants.domains import set_domains
from tenants.sign_in.passwords import password_link
from tests.cdrs.sample_calls import add_call, add_rate
from tests.languages import catalogues
from tests.routes.walk import views_by_name
from tests.routes.world import ROUTES, World

ENGLISH_ONLY = {"api-docs", "api-schema", "api-not-found"}
# What the world's own people typed, and what is the same in every language.
NAMES = r"Billing Portal|Aardvark\S*( \w+)*|\S+@\S+|\w+[:._]\w[\w.:/]*|[A-Z\d_-]{2,}\w*|Visa|Excel|Stripe|^key$"
LITTLE_WORDS = re.compile(r"\b(the|of|is|are|and|to|for|with|from|your|this|it|by|Jan|Apr|Aug|Dec)\b", re.I)


class Texts(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.found, self.tag = set(), ""
        self.feed(response.content.decode())

    def handle_starttag(self, tag, attributes):
        self.tag = tag
        self.found |= {value for name, value in attributes if name in ("aria-label", "placeholder", "title", "alt")}

    def handle_data(self, data):
        if self.tag not in ("code", "pre"):
            self.found.add(" ".join(data.split()))


def test_no_english_is_left_on_any_page_of_a_customers(db, speak):
    world, views = World(), views_by_name()
    client = world.clients["tenant"]
    pages = [
        (name, reverse(name, kwargs=route.parts(world.ours)), route.query(world.ours))
        for name, route in ROUTES.items()
        if "tenant" in route.readers and name not in ENGLISH_ONLY and not hasattr(views[name], "cls")
        if not name.endswith((":pdf", ":calls", ":xml", "export", "export-rates"))
    ]
    pages += [("a call's price", reverse("rating:lookup"), {"number": "+442079460000"}), ("no page", "/nowhere/", {})]
    pages += [("bad filters", reverse("explorer:list"), {"from": "0001-01-01", "to": "x", "direction": "inbound"})]

    def read():
        responses = {name: client.get(path, query) for name, path, query in pages}
        return {name: Texts(each).found for name, each in responses.items() if "html" in each.get("Content-Type", "")}

    english = read()
    speak(world.ours.tenant, "es")
    as_issued = str(present(world.ours.invoice))  # It keeps its language.
    spanish = {word for texts in catalogues.read("es").values() for text in texts for word in re.findall(r"\w+", text)}
    left = {
        text: name
        for name, texts in read().items()
        for text in texts
        if name != "invoices:detail" or text not in as_issued
        if (bare := re.sub(NAMES, "", text))
        if LITTLE_WORDS.search(bare) or (text in english[name] and set(re.findall(r"[A-Za-z]{3,}", bare)) - spanish)
    }
    assert len(english) > 30
    assert not left, f"Mark these for translation, as docs/maintainers/translating.md says: {left}"


def test_only_the_customers_pages_change_language(tenant, speak, make_user, client_as):
    add_rate(tenant, price="1234.5", increment=60)
    call = add_call(tenant, duration_seconds=60)
    customer, operator = client_as("tenant_admin", tenant=tenant), client_as("admin")
    unchanged = [
        (customer, reverse("exports:export", args=["statement", "csv"]) + f"?tenant={tenant.pk}"),
        (customer, reverse("exports:export", args=["usage", "csv"]) + "?period=all&by=country"),
        (customer, reverse("rating:export-rates")),
        (customer, "/api/entries?kind=nonsense"),
    ]
    before = [client.get(path).getvalue() for client, path in unchanged]
    speak(tenant, "de")

    page = reverse("explorer:call", args=[call.pk])
    assert "Warum er 1.234,5000 USD gekostet hat" in customer.get(page).text
    assert "Why it cost 1,234.5000 USD" in operator.get(page, HTTP_ACCEPT_LANGUAGE="de").text
    assert [client.get(path).getvalue() for client, path in unchanged] == before
    assert spoken() == "en"

    chart = customer.get("/", {"period": "all"}).text
    assert '<html lang="de">' in chart
    assert "<rect" in chart
    assert re.findall(r' (?:x|y|width|height|d|value|href|fill-opacity)="[^"]*\d,\d[^"]*"', chart) == []


def test_sign_in_follows_the_browser_only_into_a_language_that_some_customer_has(client, tenant, speak, settings):
    def heading(accepted, **more):
        return re.search(
            "<h1>(.*)</h1>", client.get(reverse("tenants:sign-in"), HTTP_ACCEPT_LANGUAGE=accepted, **more).text
        )[1]

    assert heading("fr-CH,fr;q=0.9") == "Sign in"
    speak(tenant, "fr")
    assert [heading(each) for each in ("fr-CH,en;q=0.9", "en,fr;q=0.9", "de", "*;;q=x")] == [
        "Se connecter",
        *["Sign in"] * 3,
    ]
    settings.ALLOWED_HOSTS = ["*"]
    set_domains(tenant, ["acme.example"])
    assert heading("en", HTTP_HOST="acme.example") == "Se connecter"


def test_a_password_link_opens_in_its_users_language_and_a_wrong_one_tells_nothing(client, tenant, speak, make_user):
    speak(tenant, "de")
    link = password_link(make_user("tenant_admin", tenant=tenant))
    assert "This link no longer works" in client.get(link.rstrip("/") + "x/", follow=True).text
    page = client.get(link, follow=True)
    assert "Passwort festlegen" in page.text
    refused = client.post(page.redirect_chain[-1][0], {"new_password1": "a", "new_password2": "a"})
    assert "zu kurz" in refused.text
