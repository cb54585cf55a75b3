CREATE OR REPLACE FUNCTION ledger_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'Ledger entry % is finished and cannot be changed or deleted. Book a correction instead.', OLD.id
        USING ERRCODE = 'integrity_constraint_violation';
END
$$;

CREATE OR REPLACE TRIGGER finished_entry_is_immutable
    BEFORE UPDATE OR DELETE ON ledger_entry
    FOR EACH ROW WHEN (OLD.status = 'finished')
    EXECUTE FUNCTION ledger_refuse_change();
