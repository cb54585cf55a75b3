-- Finds a tenant's payments among its calls. The kinds are those of ledger.models.kinds.MONEY_KINDS. An index that
-- exists is left as it is, so one with other kinds needs another name.
DROP INDEX IF EXISTS public.entry_of_money;
CREATE INDEX IF NOT EXISTS entry_of_money_or_write_off ON public.ledger_entry (tenant_id)
    WHERE kind IN ('top_up', 'top_up_reversal', 'payment', 'opening', 'write_off',
                   'paddle_purchase', 'paddle_subscription', 'paddle_refund');
