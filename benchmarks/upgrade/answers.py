"""What the old server answered to each user and key, and whether this release still does."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from io import BytesIO, StringIO
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from pypdf import PdfReader

from testbed.web_client import Answer, WebClient

USERS = ("admin", "viewer", "partner", "tenant")
EXPORTS = """balances numbers invoices tenants partners users keys imports sources inbox re-ratings decks
    rate-imports suppliers exchange-rates supplier-bills paddle-events plans receivables billing-runs quality""".split()  # noqa: SIM905
_PARAMETERS = "page_size=40&pageSize=40&number=%2B14085550199&destination=%2B14085550199"
_RECORDS_OF_EACH_LIST = 3
# Asking changes these.
_MOVING = {"last_used_at", "Last used", "request_id", "requestId", "instance", "at"}


@dataclass
class Answers:
    url: str
    known: dict[str, Any]
    cookies: dict[str, dict[str, str]] = field(default_factory=dict)
    recorded: dict[tuple[str, str], tuple[int, Any]] = field(default_factory=dict)

    def client(self, user: str) -> WebClient:
        """In the session that it began on the old release."""
        return WebClient(self.url, dict(self.cookies[user]))

    def ask(self, who: str, path: str) -> tuple[int, Any]:
        if who in self.cookies:
            answer = self.client(who).get(path)
        else:
            token, auth_id = self.known["keys"][who.removesuffix("'s key")]
            headers = {"Authorization": f"Bearer {token}", "X-Auth-ID": auth_id, "X-Auth-Token": token}
            answer = WebClient(self.url).get(path, headers)
        return answer.status, _content(answer)

    def record(self, old_code: Path) -> None:
        promises = (old_code / "tests/release/interface.txt").read_text(encoding="utf-8")
        routes = re.findall(r"^api GET (\S+)$", promises, re.M)
        for user in USERS:
            client = WebClient(self.url)
            assert client.sign_in(f"{user}@example.com").status == 200
            self.cookies[user] = client.cookies
        for who in (*USERS, *(f"{owner}'s key" for owner in self.known["keys"])):
            for route in routes:
                self._record_list(who, route, routes)
        for page in re.findall(r"^route (\S+) page$", promises, re.M):
            if not re.search(r"[?(]|<(?!int:)", page):
                self._record("admin", re.sub(r"<int:\w+>", "1", page))
        for name in EXPORTS:
            self._record("admin", f"/exports/{name}.csv")
        for tenant_id in range(1, 11):
            self._record("admin", f"/api/ledger/accounts/{tenant_id}")

    def _record(self, who: str, path: str) -> Any:
        self.recorded[who, path] = status, content = self.ask(who, path)
        return content if status == 200 and isinstance(content, dict) else {}

    def _record_list(self, who: str, route: str, routes: list[str]) -> None:
        """With its second page, by the old release's cursor, and some of its records. For invoices, all of them."""
        auth_id = self.known["keys"]["tenant"][1]
        if "{" in (path := route.replace("{auth_id}", auth_id).replace("{currency}", "USD")):
            return
        content = self._record(who, f"{path}?{_PARAMETERS}")
        if link := (content.get("meta") or {}).get("next") or content.get("nextPageUrl"):
            self._record(who, "{0.path}?{0.query}".format(urlsplit(link)))
        if token := content.get("next_page_token"):
            self._record(who, f"{path}?page_token={token}")
        rows = next((value for value in content.values() if isinstance(value, list)), [])
        for row in rows if (who, route) == ("admin", "/api/invoices") else rows[:_RECORDS_OF_EACH_LIST]:
            for inner in routes:
                if (found := re.fullmatch(re.escape(route) + r"/\{(\w+)\}(.*)", inner)) and found[1] in row:
                    self._record(who, f"{path}/{row[found[1]]}{found[2]}")

    def changes(self) -> Iterator[str]:
        """An answer may gain fields. A key that is in force is now known on the routes that took only a session."""
        for (who, path), (status, content) in self.recorded.items():
            new_status, new_content = self.ask(who, path)
            if status == 401 and new_status in (200, 403, 404, 422) and who.endswith("key") and "revoked" not in who:
                continue
            if content == [] and re.fullmatch(r"/api/invoices/\d+/calls", path):
                content = new_content  # A credit note's list of calls was empty.
            if new_status != status and not (content == "a page" and new_status in (200, 302)):
                yield f"{who}, {path}: {status} became {new_status}"
            elif new_status == status == 200 and (lost := next(_differences(content, new_content), None)):
                yield f"{who}, {path}: {lost[:400]}"


def _content(answer: Answer) -> Any:
    kind = answer.headers.get_content_type()
    if kind.endswith("json"):
        return answer.json
    if kind == "application/pdf":
        return [page.extract_text().splitlines() for page in PdfReader(BytesIO(answer.body)).pages]
    if kind == "text/csv":
        return list(csv.DictReader(StringIO(answer.body.decode("utf-8-sig"))))
    return "a page"


def _differences(old: Any, new: Any, place: str = "") -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for name in [name for name in old if name not in _MOVING]:
            yield from _differences(old[name], new.get(name, "nothing"), f"{place}.{name}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for position, pair in enumerate(zip(old, new, strict=True)):
            yield from _differences(*pair, f"{place}[{position}]")
    elif old != new:
        yield f"{place} was {str(old)[:180]!r}, and is {str(new)[:180]!r}"
