-- See tenants/sql/change_times.sql.

CREATE OR REPLACE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.invoices_payment
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_change BEFORE UPDATE ON public.invoices_billingrun
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.invoices_invoice
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
