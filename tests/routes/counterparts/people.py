from tests.routes.counterpart import table

_TENANTS = """
sign-in sign-in-code = POST api-login
sign-out = POST api-logout
profile = GET api-profile, PATCH api-profile
change-password = GET api-profile, POST api-profile-change-password
two-factor-on = GET api-profile, POST api-profile-two-factor-secret, POST api-profile-two-factor-on
two-factor-off = GET api-profile, POST api-profile-two-factor-off
recovery-codes = GET api-profile, POST api-profile-recovery-codes
list = GET api-tenant-list
create = POST api-tenant-list
edit = PATCH api-tenant-detail, PUT api-tenant-domains
suspend resume = PATCH api-tenant-detail
delete = DELETE api-tenant-detail
extensions = GET api-extension-list
extension-create = POST api-extension-list
extension-edit = PATCH api-extension-detail
extension-delete = DELETE api-extension-detail
partners = GET api-partner-list
partner-create = POST api-partner-list
partner-edit = PATCH api-partner-detail
partner-delete = DELETE api-partner-detail
users = GET api-user-list
invite = POST api-user-list
sign-in-rules = PUT api-sign-in-rules
user-edit = PATCH api-user-detail
user-password-link = POST api-user-password-link
user-reset-two-factor = POST api-user-reset-two-factor
user-delete = DELETE api-user-detail
keys = GET api-key-list
key-create = GET api-key-list, POST api-key-list
key-revoke = GET api-key-detail, DELETE api-key-detail
audit = GET api-audit-list
branding = GET api-brand-detail, GET api-brand-logo, PATCH api-brand-detail
"""
_CONSOLE = """
overview = GET api-overview
search = GET api-tenant-list, GET explorer:api-search, GET api-invoice-list
tenant = GET api-tenant-detail, GET api-overview
tenant-options = GET api-tenant-list
take-on = POST api-take-on
close = POST api-tenant-close
closing = GET api-tenant-closing
stop-waiting = POST api-tenant-stop-waiting
reopen = POST api-tenant-reopen
sellers = GET api-seller-list
seller = GET api-seller-detail
new-seller = POST api-seller-list
new-reseller = POST api-reseller-set-up
edit-seller = PATCH api-seller-detail
delete-seller = DELETE api-seller-detail
partner-as-reseller = GET api-partner-as-reseller, POST api-reseller-set-up
books-check = GET api-books-check-list, GET api-books-check-state, POST api-books-check-list
"""

COUNTERPARTS = table(_TENANTS, "tenants:") | table(_CONSOLE, "console:")
