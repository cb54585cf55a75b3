from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from tenants.branding import current_brand


def picture(size=(1600, 400), mode="RGB", kind="PNG"):
    file = BytesIO()
    Image.new(mode, size).save(file, kind)
    return file.getvalue()


def save(api, logo=None, **fields):
    files = {"logo": SimpleUploadedFile("logo.png", logo)} if logo else {}
    return api.post("/branding/", {"name": "Northwind", "colour": "#0A7C66", **files, **fields}, format="multipart")


def test_a_visitor_sees_the_operators_name_colour_and_logo(api, client):
    save(api, picture(kind="JPEG") + b"<script>trailing</script>")
    page, brand = client.get("/sign-in/").text, current_brand()
    assert "Northwind" in page and brand.logo_url in page
    assert client.get("/branding/brand.css").text == ":root { --brand: #0a7c66; }\n"
    logo = client.get(brand.logo_url)
    assert (logo["Content-Type"], b"trailing" in logo.content) == ("image/png", False)
    assert Image.open(BytesIO(brand.logo_png())).size == (800, 200)


def test_the_logo_stays_until_it_is_removed(api, client):
    save(api, picture())
    save(api, name="Southwind")
    assert current_brand().logo_png()
    save(api, remove_logo="on")
    assert (current_brand().logo_url, client.get("/branding/logo.png").status_code) == (None, 404)


@pytest.mark.parametrize(
    ("logo", "message"),
    [
        (b'<svg xmlns="http://www.w3.org/2000/svg"><script>1</script></svg>', "Export the logo as a PNG"),
        (picture()[:100], "Export the logo as a PNG"),
        (picture((5000, 5000), "1"), "16 megapixels"),
        (bytes(3 * 1024 * 1024), "over 2 MB"),
    ],
    ids=["svg", "cut off", "too many pixels", "too many bytes"],
)
def test_an_unsafe_logo_is_refused(api, logo, message):
    assert message in save(api, logo).text
    assert current_brand().name == "Billing Portal"


def test_the_colour_cannot_carry_css(api):
    assert list(save(api, colour="red; } body { display: none").context["form"].errors) == ["colour"]
