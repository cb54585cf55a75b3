from tests.routes.example import Example

# A new key would be checked with Stripe, and this walk opens no connection.
EXAMPLES = {"POST api-gateway-list": Example(body={"notice_days": 5})}
