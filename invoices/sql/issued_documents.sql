-- Finds the documents of a few days among those of every year.
CREATE INDEX IF NOT EXISTS document_by_day_of_issue ON public.invoices_invoice (issued_on);
