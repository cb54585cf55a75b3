-- An issued document never changes. Only what happens to it afterwards does: payment, credit, write-off, delivery.

CREATE OR REPLACE FUNCTION public.invoices_guard_document() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    rest record;
BEGIN
    IF TG_OP = 'UPDATE' THEN
        rest := NEW;
        rest.amount_due := OLD.amount_due;
        rest.credited := OLD.credited;
        rest.written_off := OLD.written_off;
        rest.delivery := OLD.delivery;
        rest.emailed_at := OLD.emailed_at;
        rest.email_problem := OLD.email_problem;
        rest.reminders_sent := OLD.reminders_sent;
        rest.reminded_on := OLD.reminded_on;
        rest.updated_at := OLD.updated_at;
        IF OLD.pdf_name = '' THEN
            rest.pdf_name := '';
        END IF;
        IF rest IS NOT DISTINCT FROM OLD THEN
            RETURN NEW;
        END IF;
    END IF;
    RAISE integrity_constraint_violation
        USING MESSAGE = format('%s is issued and cannot be changed or deleted.', OLD.number),
              HINT = 'Issue a credit note.';
END $$;

CREATE OR REPLACE TRIGGER issued_document_is_frozen BEFORE UPDATE OR DELETE ON public.invoices_invoice
    FOR EACH ROW WHEN (OLD.serial IS NOT NULL) EXECUTE FUNCTION public.invoices_guard_document();
