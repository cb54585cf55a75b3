-- Finds a tenant's payments among its calls. The kinds are those of invoices.entry_kinds.MONEY_KINDS.
CREATE INDEX IF NOT EXISTS entry_of_money ON public.ledger_entry (tenant_id)
    WHERE kind IN ('top_up', 'payment', 'opening', 'paddle_purchase', 'paddle_subscription', 'paddle_refund');
