-- All of a reseller's calls change its account, so a hold that was worked out without the lock cannot ask for the very
-- version that it read. It asks for the same limits. Where a plan or a daily cap decides, it asks for no new entry.
CREATE OR REPLACE FUNCTION public.ledger_hold_terms(account public.ledger_account) RETURNS text
LANGUAGE sql STABLE AS $$
    SELECT (
        account.billing_mode, account.credit_limit, account.max_simultaneous_calls, account.max_price_per_minute,
        account.max_daily_spend, account.max_hold_seconds,
        CASE WHEN account.has_had_plan OR account.max_daily_spend IS NOT NULL THEN account.last_sequence END
    )::text
$$;

-- ledger_lock_if_hold_fits for a customer's account and its reseller's. Thousands of holds may be open on the second,
-- and are added up only when held_at_most, which grows with each hold and does not fall as calls end, leaves no room.
CREATE OR REPLACE FUNCTION public.ledger_lock_if_resold_holds_fit(
    retail_id bigint, retail_version text, retail_calls bigint, retail_credit numeric, retail_tokens bigint,
    wholesale_id bigint, wholesale_terms text, most_calls bigint, most_credit numeric, most_tokens bigint,
    balance_read bigint, new_credit bigint
) RETURNS boolean LANGUAGE plpgsql VOLATILE AS $$
DECLARE
    account public.ledger_account;
    held bigint;
    is_too_many boolean;
BEGIN
    IF wholesale_id < retail_id THEN
        PERFORM FROM ledger_account WHERE tenant_id = wholesale_id FOR NO KEY UPDATE;
    END IF;
    IF NOT ledger_lock_if_hold_fits(retail_id, retail_version, retail_calls, retail_credit, retail_tokens) THEN
        RETURN false;
    END IF;
    SELECT * INTO account FROM ledger_account WHERE tenant_id = wholesale_id FOR NO KEY UPDATE;
    IF ledger_hold_terms(account) <> wholesale_terms THEN
        RETURN false;
    END IF;
    most_credit := most_credit + account.credit_balance - balance_read;
    held := account.held_at_most;
    IF num_nonnulls(most_calls, most_tokens) > 0 OR most_credit IS NOT NULL AND (held <= most_credit) IS NOT true THEN
        SELECT -coalesce(sum(credit), 0), count(*) > most_calls OR -coalesce(sum(tokens), 0) > most_tokens
        INTO held, is_too_many FROM ledger_entry WHERE tenant_id = wholesale_id AND status = 'progressing';
        IF is_too_many OR held > most_credit THEN
            RETURN false;
        END IF;
    END IF;
    IF held IS NOT NULL THEN
        UPDATE ledger_account SET held_at_most = held + new_credit WHERE tenant_id = wholesale_id;
    END IF;
    RETURN true;
END $$;
