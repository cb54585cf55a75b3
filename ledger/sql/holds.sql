-- Locks an account, and says whether a hold that was worked out without the lock may still be placed: the account is
-- the version that was read, and its other holds are within these bounds, of which a null one is no bound.
-- It is a function because each statement in one sees what was committed while the one before it waited for a lock.
CREATE OR REPLACE FUNCTION public.ledger_lock_if_hold_fits(
    account_id bigint, account_version text, most_calls bigint, most_credit numeric, most_tokens bigint
) RETURNS boolean LANGUAGE plpgsql VOLATILE AS $$
BEGIN
    PERFORM FROM ledger_account WHERE tenant_id = account_id FOR NO KEY UPDATE;
    IF NOT EXISTS (SELECT FROM ledger_account WHERE tenant_id = account_id AND xmin::text = account_version) THEN
        RETURN false;
    ELSIF num_nonnulls(most_calls, most_credit, most_tokens) = 0 THEN
        RETURN true;
    END IF;
    RETURN (
        SELECT (count(*) > most_calls OR -coalesce(sum(credit), 0) > most_credit
                OR -coalesce(sum(tokens), 0) > most_tokens) IS NOT true
        FROM ledger_entry WHERE tenant_id = account_id AND status = 'progressing'
    );
END $$;
