from tests.routes.rules import OPERATORS, SIGNED_IN, Route, each

ROUTES = {
    **each("index quality capacity", Route(SIGNED_IN), "reports:"),
    "reports:margin": Route(OPERATORS),
}
