from tests.routes.rules import OPERATORS, Route, each

ROUTES = each("routing:table routing:export routing:api routing:api-export", Route(OPERATORS))
