-- A stored call is evidence for a charge. It may be priced for the first time, voided, or have its personal data
-- blanked. Any other correction is a row in cdrs_cdradjustment.

CREATE OR REPLACE FUNCTION public.cdrs_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE integrity_constraint_violation
        USING MESSAGE = format('Row %s of %s is a billing record and cannot be changed or deleted.', OLD.id, TG_TABLE_NAME),
              HINT = 'Re-rate the call, or undo its import.';
END $$;

CREATE OR REPLACE TRIGGER call_is_never_deleted BEFORE DELETE ON public.cdrs_cdr
    FOR EACH ROW EXECUTE FUNCTION public.cdrs_refuse_change();

CREATE OR REPLACE FUNCTION public.cdrs_guard_call() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF (NEW.id, NEW.tenant_id, NEW.uuid, NEW.started_at, NEW.ended_at, NEW.duration_seconds, NEW.direction,
        NEW.disposition, NEW.from_switch, NEW.is_history)
       IS DISTINCT FROM
       (OLD.id, OLD.tenant_id, OLD.uuid, OLD.started_at, OLD.ended_at, OLD.duration_seconds, OLD.direction,
        OLD.disposition, OLD.from_switch, OLD.is_history)
    OR NEW.caller_number NOT IN (OLD.caller_number, '')
    OR NEW.destination_number NOT IN (OLD.destination_number, '')
    OR OLD.cost IS NOT NULL AND (
        NEW.number NOT IN (OLD.number, '')
        OR (NEW.cost, NEW.bill_seconds, NEW.terms, NEW.rate_prefix, NEW.rate_destination, NEW.kind, NEW.unrated_reason)
           IS DISTINCT FROM
           (OLD.cost, OLD.bill_seconds, OLD.terms, OLD.rate_prefix, OLD.rate_destination, OLD.kind, OLD.unrated_reason))
    OR OLD.buy_cost IS NOT NULL
        AND (NEW.buy_cost, NEW.buy_terms, NEW.supplier_id) IS DISTINCT FROM (OLD.buy_cost, OLD.buy_terms, OLD.supplier_id)
    OR OLD.exchange_rate IS NOT NULL AND NEW.exchange_rate IS DISTINCT FROM OLD.exchange_rate
    OR OLD.voided_at IS NOT NULL AND NEW.voided_at IS DISTINCT FROM OLD.voided_at
    -- Depth 1 is a statement of the caller's own, not the adjustment trigger below.
    OR NEW.correction <> OLD.correction AND pg_trigger_depth() = 1
    THEN
        RAISE integrity_constraint_violation
            USING MESSAGE = format('Call %s is a billing record: what it was billed on cannot be changed.', OLD.id),
                  HINT = 'Re-rate the call, or undo its import.';
    END IF;
    RETURN NEW;
END $$;

CREATE OR REPLACE TRIGGER call_keeps_its_billing_columns BEFORE UPDATE ON public.cdrs_cdr
    FOR EACH ROW EXECUTE FUNCTION public.cdrs_guard_call();

CREATE OR REPLACE TRIGGER adjustment_never_changes BEFORE UPDATE OR DELETE ON public.cdrs_cdradjustment
    FOR EACH ROW EXECUTE FUNCTION public.cdrs_refuse_change();

CREATE OR REPLACE FUNCTION public.cdrs_apply_adjustments() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE public.cdrs_cdr SET correction = correction + sums.amount
    FROM (SELECT cdr_id, sum(amount) AS amount FROM added GROUP BY cdr_id) AS sums
    WHERE id = sums.cdr_id;
    RETURN NULL;
END $$;

CREATE OR REPLACE TRIGGER adjustment_moves_net_cost AFTER INSERT ON public.cdrs_cdradjustment
    REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_apply_adjustments();
