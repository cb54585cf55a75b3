"""A real Chromium on the live server. See docs/maintainers/pages.md."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.db import connections
from django.urls import reverse
from playwright.sync_api import sync_playwright

from tests.conftest import PASSWORD
from tests.programs import require_program

LOOPBACK_ONLY = [
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
]


@pytest.fixture(scope="module")
def browser():
    program = require_program("chromium", "chromium-browser", "google-chrome")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop running in this thread, which Django takes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        chromium = playwright.chromium.launch(executable_path=program, args=LOOPBACK_ONLY)
        yield chromium
        chromium.close()
        # Connections opened under that loop are out of reach once it ends.
        connections.close_all()


@pytest.fixture
def console_errors():
    return []


@pytest.fixture
def page(browser, live_server, transactional_db, console_errors):
    context = browser.new_context(base_url=live_server.url, viewport={"width": 1280, "height": 900})
    page = context.new_page()
    page.set_default_timeout(15_000)
    page.on("pageerror", lambda error: console_errors.append(str(error)))
    page.on("console", lambda message: message.type == "error" and console_errors.append(message.text))
    yield page
    context.close()
    assert console_errors == []


@pytest.fixture
def sign_in(page):
    def sign_in(user, password=PASSWORD):
        page.context.clear_cookies()
        page.goto(reverse("tenants:sign-in"))
        page.get_by_label("Email").fill(user.email)
        page.get_by_label("Password").fill(password)
        with page.expect_navigation():
            page.keyboard.press("Enter")

    return sign_in


@pytest.fixture
def pick(page):
    def pick(label, name):
        page.get_by_role("combobox", name=label).fill(name)
        page.get_by_role("listbox").get_by_role("option", name=name).first.click()

    return pick


@pytest.fixture
def check_accessibility(page):
    def check():
        findings = []
        for scheme in ("dark", "light"):
            page.emulate_media(color_scheme=scheme)
            findings += [
                f"{page.url} ({scheme}): {violation['id']} at {node['target']}: {node['failureSummary']}"
                for violation in Axe().run(page).response["violations"]
                if violation["impact"] in ("serious", "critical")
                for node in violation["nodes"]
            ]
        assert findings == []

    return check
