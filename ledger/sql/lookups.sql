-- Each finds a few entries among the calls. A call that simply costs its price is in none of them.

CREATE INDEX IF NOT EXISTS entry_opening_a_plan_month ON public.ledger_entry (started_at, tenant_id)
    WHERE kind IN ('plan_fee', 'allowance');

CREATE INDEX IF NOT EXISTS entry_by_credit_note ON public.ledger_entry (source_id, sequence) WHERE kind = 'credit_note';

-- As cdrs.charged.IS_RELIEF.
CREATE INDEX IF NOT EXISTS entry_relieving_a_call ON public.ledger_entry (call_id)
    WHERE call_id IS NOT NULL AND (kind <> 'call' OR covered_credit > 0 OR allowance_credit < 0);

CREATE INDEX IF NOT EXISTS entry_of_promise ON public.ledger_entry (tenant_id) WHERE kind = 'credit_promise';

CREATE INDEX IF NOT EXISTS entry_other_than_a_call ON public.ledger_entry (tenant_id, sequence) WHERE kind <> 'call';
