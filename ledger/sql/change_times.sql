-- See tenants/sql/change_times.sql.

-- Only the limits: a call's update of the balance names none of these columns, so it does not even test them.
CREATE OR REPLACE TRIGGER stamps_tenant AFTER UPDATE OF
    billing_mode, credit_limit, max_simultaneous_calls, max_price_per_minute, max_daily_spend, max_hold_seconds
    ON public.ledger_account FOR EACH ROW
    WHEN (
        (OLD.billing_mode, OLD.credit_limit, OLD.max_simultaneous_calls, OLD.max_price_per_minute,
            OLD.max_daily_spend, OLD.max_hold_seconds)
        IS DISTINCT FROM (NEW.billing_mode, NEW.credit_limit, NEW.max_simultaneous_calls, NEW.max_price_per_minute,
            NEW.max_daily_spend, NEW.max_hold_seconds)
    )
    EXECUTE FUNCTION public.tenants_stamp_tenant();

CREATE OR REPLACE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_subscription
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_numberassignment
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_recurringitem
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_discount
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_minimumspend
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
