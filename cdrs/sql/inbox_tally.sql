-- Keeps cdrs_inboxtally: each statement adds a row for each group of the inbox that it changes. Rows are only added,
-- so writers never wait for each other; cdrs.intake.inbox.tally.fold sums them up.

-- What tells apart the groups of stored calls that have one cause.
CREATE OR REPLACE FUNCTION public.cdrs_inbox_prefix(reason text, number text, rate_prefix text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN reason = 'blocked' THEN rate_prefix
        WHEN reason IN ('no_inbound_rate', 'no_short_code_rate') THEN number
        WHEN reason = 'too_many_digits' THEN left(number, 4)
        ELSE public.cdrs_dialling_code(number) END
$$;

DO $do$
DECLARE
    -- As cdrs.intake.inbox.selection.Selection chooses them. Each takes a sign and a table.
    of_calls text := $$
        SELECT true, coalesce(unrated_reason = 'dismissed', false), unrated_reason::text, tenant_id, source_id,
            public.cdrs_inbox_prefix(unrated_reason, number, rate_prefix), '', '', %1$s, duration_seconds
        FROM %2$s WHERE cost IS NULL AND voided_at IS NULL AND destination_number <> ''
            AND (unrated_reason = 'dismissed' OR NOT is_history)
        UNION ALL
        SELECT true, wholesale_unrated_reason = 'dismissed', wholesale_unrated_reason::text, wholesale_tenant_id, source_id,
            public.cdrs_inbox_prefix(wholesale_unrated_reason, number, wholesale_terms ->> 'prefix'), '', '', %1$s,
            duration_seconds
        FROM %2$s WHERE wholesale_unrated_reason IS NOT NULL AND voided_at IS NULL AND destination_number <> ''$$;
    of_rows text := $$
        SELECT false, dismissed_at IS NOT NULL, cause::text, tenant_id, source_id,
            NULL, clue::text, clue_value::text, %s, talk_seconds
        FROM %s WHERE dismissed_at IS NULL OR NOT is_separate_call$$;
    tally text := $$
        INSERT INTO public.cdrs_inboxtally
            (is_stored, is_dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, count, seconds)
        SELECT stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sum(sign), sum(sign * talk)
        FROM (%s) AS moved (stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sign, talk)
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(sign) <> 0 OR sum(sign * talk) <> 0$$;
    watched record;
BEGIN
    -- It is counted afresh, while nothing is written.
    LOCK public.cdrs_cdr, public.cdrs_waitingrow IN SHARE ROW EXCLUSIVE MODE;
    TRUNCATE public.cdrs_inboxtally;
    FOR watched IN
        -- Most statements store only priced calls, and are let off with the quickest question.
        SELECT * FROM (VALUES ('cdrs_cdr', of_calls, 'cost IS NULL OR wholesale_unrated_reason IS NOT NULL'),
                              ('cdrs_waitingrow', of_rows, 'true'))
            AS tables (name, rows, may_count)
    LOOP
        EXECUTE format($$
            CREATE OR REPLACE FUNCTION public.%1$s_tally() RETURNS trigger LANGUAGE plpgsql AS $body$
            BEGIN
                IF TG_OP = 'INSERT' THEN
                    IF EXISTS (SELECT FROM new_rows WHERE %2$s) THEN %3$s; END IF;
                ELSIF TG_OP = 'UPDATE' THEN %4$s;
                ELSE %5$s;
                END IF;
                RETURN NULL;
            END $body$;
            CREATE OR REPLACE TRIGGER new_rows_reach_inbox_tally AFTER INSERT ON public.%1$s
                REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.%1$s_tally();
            CREATE OR REPLACE TRIGGER changed_rows_reach_inbox_tally AFTER UPDATE ON public.%1$s
                REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
                FOR EACH STATEMENT EXECUTE FUNCTION public.%1$s_tally();
            CREATE OR REPLACE TRIGGER deleted_rows_reach_inbox_tally AFTER DELETE ON public.%1$s
                REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION public.%1$s_tally();
            %6$s$$,
            watched.name,
            watched.may_count,
            format(tally, format(watched.rows, 1, 'new_rows')),
            format(tally, format(watched.rows, 1, 'new_rows') || ' UNION ALL ' || format(watched.rows, -1, 'old_rows')),
            format(tally, format(watched.rows, -1, 'old_rows')),
            format(tally, format(watched.rows, 1, 'public.' || watched.name))
        );
    END LOOP;
END $do$;
