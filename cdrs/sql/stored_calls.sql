-- For the ledger, which holds no money for a call that has ended. See ledger.hold_rows.register_stored_call_check.
-- Its plan is kept for the connection, so one made while the table was small must still use the index of uuids.
-- "+ 0" keeps it from an index of tenants.
CREATE OR REPLACE FUNCTION public.cdrs_call_is_stored(of_tenant bigint, call_uuid text) RETURNS boolean
LANGUAGE plpgsql VOLATILE SET enable_seqscan = off AS $$
BEGIN
    RETURN EXISTS (
        SELECT FROM public.cdrs_cdr WHERE uuid = call_uuid AND tenant_id + 0 = of_tenant AND voided_at IS NULL
    );
END $$;
