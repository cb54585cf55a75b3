from tests.routes.counterpart import table

_EVENTS = """
endpoints = GET api-webhook-endpoint-list
endpoint = GET api-webhook-endpoint-detail, GET api-webhook-delivery-list
create = POST api-webhook-endpoint-list
edit = PATCH api-webhook-endpoint-detail
delete = DELETE api-webhook-endpoint-detail
rotate = POST api-webhook-endpoint-rotate-secret
test = POST api-webhook-endpoint-test
replay = POST api-webhook-endpoint-replay
replay-delivery = POST api-webhook-delivery-replay
"""

COUNTERPARTS = table(_EVENTS, "events:")
