from tests.routes.counterpart import table

_INTAKE = """
import-accounts = POST api-account-import
imports = GET api-cdr-import-list, POST api-cdr-import-list
upload = POST api-cdr-import-list
import = GET api-cdr-import-detail, GET api-cdr-import-preview, POST api-cdr-import-answers
undo = GET api-cdr-import-undo-preview, POST api-cdr-import-undo
mappings = GET api-column-mapping-list
mapping = PATCH api-column-mapping-detail
forget-mapping = DELETE api-column-mapping-detail
sources = GET api-source-list
source = GET api-source-detail, PATCH api-source-detail
new-source = POST api-source-list
edit-source remove-rule = PATCH api-source-detail
source-password = POST api-source-password
delete-source = DELETE api-source-detail
inbox = GET api-inbox-list, POST api-inbox-price
group = GET api-inbox-rows, POST api-inbox-price, POST api-inbox-dismiss, POST api-inbox-bring-back
dismissed = GET api-inbox-list
new-rule = POST api-inbox-rule
price-purchases = POST api-inbox-buy-costs
"""
_REPAIRS = """
rerates = GET api-rerate-list
new = POST api-rerate-list
rerate = GET api-rerate-detail, POST api-rerate-apply
line = POST api-rerate-leave-out
"""
_EXPLORER = """
list older = GET explorer:api-search
totals = GET explorer:api-totals
call = GET api-cdr-detail, GET explorer:api-call
"""

COUNTERPARTS = table(_INTAKE, "intake:") | table(_REPAIRS, "repairs:") | table(_EXPLORER, "explorer:")
