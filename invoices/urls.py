from django.urls import path

from invoices.exports.urls import urlpatterns as accounting
from invoices.views import credit_notes, documents, money, partners, reversals, runs, settings, tax

app_name = "invoices"

urlpatterns = [
    path("invoices/", documents.invoice_list, name="list"),
    path("invoices/<int:pk>/", documents.detail, name="detail"),
    path("invoices/<int:pk>/pdf/", documents.pdf, name="pdf"),
    path("invoices/<int:pk>/xml/", documents.xml, name="xml"),
    path("invoices/<int:pk>/calls/", documents.calls, name="calls"),
    path("invoices/<int:pk>/issue/", documents.issue, name="issue"),
    path("invoices/<int:pk>/redraft/", documents.redraft, name="redraft"),
    path("invoices/<int:pk>/tax/", tax.choose_treatment, name="choose-tax"),
    path("invoices/<int:pk>/discard/", documents.discard, name="discard"),
    path("invoices/<int:pk>/send/", documents.send, name="send"),
    path("invoices/<int:pk>/credit/", credit_notes.credit, name="credit"),
    path("invoices/<int:pk>/credit/calls/", credit_notes.credit_calls, name="credit-calls"),
    path("invoices/<int:pk>/write-off/", reversals.write_off_invoice, name="write-off"),
    path("invoices/<int:pk>/write-off/reverse/", reversals.undo_invoice_write_off, name="undo-write-off"),
    path("accounts/<int:tenant_id>/pay/", money.pay_on_account, name="pay-on-account"),
    path("accounts/entries/<int:pk>/reverse/", reversals.reverse_entry, name="reverse-top-up"),
    path("invoices/<int:pk>/pay/", money.pay_invoice, name="pay"),
    path("invoices/journal/", money.journal, name="journal"),
    *accounting,
    path("invoices/tax-report/", tax.report, name="tax-report"),
    path("invoices/receivables/", money.receivables_by_age, name="receivables"),
    path("invoices/receivables/<int:tenant_id>/", money.payments, name="payments"),
    path("invoices/receivables/payments/<int:pk>/reverse/", reversals.reverse, name="reverse-payment"),
    path("invoices/runs/", runs.run_list, name="runs"),
    path("invoices/runs/new/", runs.new_run, name="new-run"),
    path("invoices/runs/<int:pk>/", runs.run_detail, name="run"),
    path("invoices/runs/<int:pk>/draft/", runs.draft_again, name="draft-run"),
    path("invoices/runs/<int:pk>/issue/", runs.issue_all, name="issue-run"),
    path("invoices/commissions/", partners.commissions, name="commissions"),
    path("invoices/commissions/csv/", partners.commissions_file, name="commissions-csv"),
    path("invoices/commissions/<int:partner_id>/", partners.edit_commission, name="edit-commission"),
    path("invoices/settings/", settings.overview, name="settings"),
    path("invoices/settings/details/", settings.edit_details, name="edit-settings"),
    path("invoices/settings/numbering/", settings.edit_numbering, name="numbering"),
    path("invoices/settings/last-number/", settings.confirm_number, name="confirm-number"),
    path("invoices/settings/taxes/new/", settings.edit_tax_rate, name="new-tax-rate"),
    path("invoices/settings/taxes/<int:pk>/", settings.edit_tax_rate, name="edit-tax-rate"),
    path("invoices/settings/taxes/<int:pk>/schedule/", settings.schedule_tax_rate, name="schedule-tax-rate"),
    path("invoices/settings/taxes/<int:pk>/delete/", settings.remove_tax_rate, name="delete-tax-rate"),
    path("invoices/settings/tenants/<int:tenant_id>/", settings.edit_profile, name="profile"),
]
