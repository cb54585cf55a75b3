-- A stored call is evidence for a charge. It may be priced for the first time, voided, described further, or have its
-- personal data blanked. Any other correction is a row in cdrs_cdradjustment.

CREATE OR REPLACE FUNCTION public.cdrs_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE integrity_constraint_violation
        USING MESSAGE = format('Row %s of %s is a billing record and cannot be changed or deleted.', OLD.id, TG_TABLE_NAME),
              HINT = 'Re-rate the call, or undo its import.';
END $$;

CREATE OR REPLACE TRIGGER call_is_never_deleted BEFORE DELETE ON public.cdrs_cdr
    FOR EACH ROW EXECUTE FUNCTION public.cdrs_refuse_change();

-- `allowed` is the old row with each change that may be made. A column that is not named here never changes.
CREATE OR REPLACE FUNCTION public.cdrs_guard_call() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    allowed record := OLD;
BEGIN
    -- A first price: its own tenant's, the reseller's or the supplier's.
    IF OLD.cost IS NULL THEN
        allowed.kind := NEW.kind;
        allowed.number := NEW.number;
        allowed.rate_prefix := NEW.rate_prefix;
        allowed.rate_destination := NEW.rate_destination;
        allowed.terms := NEW.terms;
        allowed.bill_seconds := NEW.bill_seconds;
        allowed.cost := NEW.cost;
        allowed.unrated_reason := NEW.unrated_reason;
    END IF;
    IF OLD.wholesale_tenant_id IS NOT NULL AND OLD.wholesale_cost IS NULL THEN
        allowed.wholesale_cost := NEW.wholesale_cost;
        allowed.wholesale_bill_seconds := NEW.wholesale_bill_seconds;
        allowed.wholesale_terms := NEW.wholesale_terms;
        allowed.wholesale_unrated_reason := NEW.wholesale_unrated_reason;
    END IF;
    IF OLD.buy_cost IS NULL THEN
        allowed.supplier_id := NEW.supplier_id;
        allowed.buy_cost := NEW.buy_cost;
        allowed.buy_terms := NEW.buy_terms;
    END IF;
    allowed.exchange_rate := coalesce(OLD.exchange_rate, NEW.exchange_rate);
    -- The buy cost follows a corrected talk time. Its terms stay, so the first figure can still be worked out.
    IF NEW.buy_cost <> OLD.buy_cost THEN
        IF EXISTS (SELECT FROM public.cdrs_correctedtalk WHERE call_id = OLD.id) THEN allowed.buy_cost := NEW.buy_cost; END IF;
    END IF;

    -- An undo voids it, or hands it to another import that also held it.
    allowed.voided_at := coalesce(OLD.voided_at, NEW.voided_at);
    allowed.call_import_id := NEW.call_import_id;
    allowed.source_id := NEW.source_id;

    -- What describes it, and a program may learn only later. The price that it was given does not follow them.
    allowed.account_code := NEW.account_code;
    allowed.extension_id := NEW.extension_id;
    allowed.trunk := NEW.trunk;
    allowed.ring_seconds := NEW.ring_seconds;
    allowed.hangup_cause := NEW.hangup_cause;
    allowed.q850_cause := NEW.q850_cause;
    allowed.pdd := NEW.pdd;
    allowed.mos := NEW.mos;
    allowed.details := NEW.details;

    -- Depth 1 is a statement of the caller's own, not an adjustment's trigger below.
    IF pg_trigger_depth() > 1 THEN
        allowed.correction := NEW.correction;
        allowed.wholesale_correction := NEW.wholesale_correction;
    END IF;
    allowed.net_cost := NEW.net_cost;  -- generated, after this trigger

    -- Personal data may be taken away, but not altered.
    IF NEW.caller_number = '' THEN allowed.caller_number := ''; END IF;
    IF NEW.destination_number = '' THEN allowed.destination_number := ''; END IF;
    IF NEW.number = '' THEN allowed.number := ''; END IF;
    IF NEW.lrn IS NULL THEN allowed.lrn := NULL; END IF;
    IF NEW.channels IS NULL THEN allowed.channels := NULL; END IF;
    IF NEW.as_written = OLD.as_written - 'destination_number' THEN allowed.as_written := NEW.as_written; END IF;

    IF NEW IS DISTINCT FROM allowed THEN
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

CREATE OR REPLACE TRIGGER adjustment_never_changes BEFORE UPDATE OR DELETE ON public.cdrs_wholesaleadjustment
    FOR EACH ROW EXECUTE FUNCTION public.cdrs_refuse_change();

CREATE OR REPLACE FUNCTION public.cdrs_apply_wholesale_adjustments() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE public.cdrs_cdr SET wholesale_correction = coalesce(wholesale_correction, 0) + sums.amount
    FROM (SELECT cdr_id, sum(amount) AS amount FROM added GROUP BY cdr_id) AS sums
    WHERE id = sums.cdr_id;
    RETURN NULL;
END $$;

CREATE OR REPLACE TRIGGER adjustment_moves_net_cost AFTER INSERT ON public.cdrs_wholesaleadjustment
    REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_apply_wholesale_adjustments();
