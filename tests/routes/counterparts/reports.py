from tests.routes.counterpart import table

_REPORTS = """
reports:index = GET reports:api-usage
reports:margin = GET reports:api-margin
reports:quality = GET reports:api-quality
reports:capacity = GET reports:api-capacity
exports:list = GET exports:api-list
exports:export = GET exports:api-file, POST exports:api-list
exports:download = GET exports:api-download
exports:remove = GET exports:api-detail, DELETE exports:api-detail
leaks:list = GET leaks:api-list
leaks:check = POST leaks:api-check
leaks:leak = GET leaks:api-detail, POST leaks:api-repair
leaks:accept = POST leaks:api-accept
leaks:reopen = POST leaks:api-reopen
leaks:undo = POST leaks:api-undo
reconciliation:list = GET reconciliation:api-list, POST reconciliation:api-list
reconciliation:detail = GET reconciliation:api-differences, POST reconciliation:api-answers
reconciliation:csv reconciliation:xlsx = GET reconciliation:api-dispute
reconciliation:delete = DELETE reconciliation:api-detail
replay:import replay:deck = GET replay:api
routing:table = GET routing:api
routing:export = GET routing:api-export
"""
_ALERTS = """
list = GET api-alert-list, POST api-alert-dismiss-many
alert = GET api-alert-detail
dismiss = POST api-alert-dismiss
send-again = POST api-alert-send-again
rules = GET api-alert-rule-list, GET api-alert-rule-general
new-rule rule tenant-rule = POST api-alert-rule-list
remove-rule = DELETE api-alert-rule-detail
recipients = GET api-alert-recipient-list, POST api-alert-recipient-list
test-recipient = POST api-alert-recipient-test
remove-recipient = DELETE api-alert-recipient-detail
"""

COUNTERPARTS = table(_REPORTS) | table(_ALERTS, "alerts:")
