-- Every change to a call is appended to reports_rollupchange, in the writer's own transaction. Appending takes no lock
-- that another writer wants, and the triggers run once a statement, so a bulk COPY pays for one more INSERT.

DO $do$
DECLARE
    columns CONSTANT text := 'tenant_id, started_at, supplier_id, talk_seconds, country, destination, direction,
        hangup_cause, extension, revenue, buy_cost, pdd, mos, jurisdiction, buy_jurisdiction';
    -- A resold call counts twice. For its own tenant it is bought at the wholesale price, from no supplier. For the
    -- wholesale tenant it is sold at that price, and only that reaches the operator's sums.
    facts_of CONSTANT text := $$(
        SELECT tenant_id, started_at, CASE WHEN wholesale_tenant_id IS NULL THEN coalesce(supplier_id, 0) ELSE 0 END,
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix), coalesce(rate_destination, '')::text,
               direction::text, coalesce(hangup_cause, '')::text,
               public.cdrs_extension(extension_id, direction, caller_number), net_cost::numeric,
               CASE WHEN wholesale_tenant_id IS NULL THEN round(buy_cost * exchange_rate, 6)
                   ELSE wholesale_cost + coalesce(wholesale_correction, 0) END,
               pdd::numeric, mos::numeric, terms ->> 'jurisdiction',
               CASE WHEN terms ->> 'jurisdiction' IS NULL AND wholesale_tenant_id IS NULL
                   THEN buy_terms ->> 'jurisdiction' END, id
        FROM %1$s WHERE voided_at IS NULL AND leg_of IS NULL
        UNION ALL
        SELECT wholesale_tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix),
               coalesce(wholesale_terms ->> 'destination', ''), direction::text, coalesce(hangup_cause, '')::text, '',
               wholesale_cost + coalesce(wholesale_correction, 0), round(buy_cost * exchange_rate, 6),
               pdd::numeric, mos::numeric, wholesale_terms ->> 'jurisdiction',
               CASE WHEN wholesale_terms ->> 'jurisdiction' IS NULL THEN buy_terms ->> 'jurisdiction' END, id
        FROM %1$s WHERE wholesale_tenant_id IS NOT NULL AND voided_at IS NULL AND leg_of IS NULL)$$;
BEGIN
    EXECUTE format($$
        DROP FUNCTION IF EXISTS public.reports_call_facts();
        CREATE FUNCTION public.reports_call_facts() RETURNS TABLE (
            tenant_id bigint, started_at timestamptz, supplier_id bigint, talk_seconds integer, country text,
            destination text, direction text, hangup_cause text, extension text, revenue numeric, buy_cost numeric,
            pdd numeric, mos numeric, jurisdiction text, buy_jurisdiction text, call_id bigint
        ) LANGUAGE sql STABLE PARALLEL SAFE AS %L$$,
        format(facts_of, 'public.cdrs_cdr'));

    EXECUTE format($$
        CREATE OR REPLACE FUNCTION public.reports_queue_new_calls() RETURNS trigger LANGUAGE plpgsql AS $body$
        BEGIN
            INSERT INTO public.reports_rollupchange (sign, %1$s) SELECT 1, %1$s FROM %2$s AS added (%1$s);
            RETURN NULL;
        END $body$ $$,
        columns, format(facts_of, 'new_calls'));

    -- A change that no figure depends on cancels out here.
    EXECUTE format($$
        CREATE OR REPLACE FUNCTION public.reports_queue_changed_calls() RETURNS trigger LANGUAGE plpgsql AS $body$
        BEGIN
            INSERT INTO public.reports_rollupchange (sign, %1$s, call_id)
            SELECT -1, * FROM (%2$s EXCEPT ALL %3$s) AS removed
            UNION ALL
            SELECT 1, * FROM (%3$s EXCEPT ALL %2$s) AS added;
            RETURN NULL;
        END $body$ $$,
        columns, format(facts_of, 'old_calls'), format(facts_of, 'new_calls'));
END $do$;

CREATE OR REPLACE TRIGGER new_calls_reach_rollups AFTER INSERT ON public.cdrs_cdr
    REFERENCING NEW TABLE AS new_calls FOR EACH STATEMENT EXECUTE FUNCTION public.reports_queue_new_calls();

CREATE OR REPLACE TRIGGER changed_calls_reach_rollups AFTER UPDATE ON public.cdrs_cdr
    REFERENCING OLD TABLE AS old_calls NEW TABLE AS new_calls
    FOR EACH STATEMENT EXECUTE FUNCTION public.reports_queue_changed_calls();

-- What a call had been charged by that entry of the payer's account. Null if nothing had yet set that apart from its price.
-- Its plans are kept for the connection, so one made while the table was small must still use the indexes.
-- "+ 0" keeps them from an index of tenants.
DROP FUNCTION IF EXISTS public.reports_charged(bigint, bigint);
CREATE OR REPLACE FUNCTION public.reports_charged(of_call bigint, payer bigint, up_to bigint) RETURNS numeric
LANGUAGE plpgsql STABLE STRICT SET enable_seqscan = off AS $$
DECLARE
    micros numeric;
BEGIN
    SELECT sum(coalesce(allowance_credit, 0) - credit) INTO micros FROM public.ledger_entry
    WHERE call_id = of_call AND (kind <> 'call' OR covered_credit > 0 OR allowance_credit < 0)
        AND tenant_id + 0 = payer AND sequence <= up_to;
    IF micros IS NULL THEN
        RETURN NULL;
    END IF;
    RETURN 0.000001 * (micros + coalesce((
        SELECT coalesce(allowance_credit, 0) - credit FROM public.ledger_entry
        WHERE call_id = of_call AND kind = 'call' AND tenant_id + 0 = payer
            AND covered_credit <= 0 AND coalesce(allowance_credit, 0) >= 0), 0));
END $$;

CREATE OR REPLACE FUNCTION public.reports_queue_rezoned_tenant() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NEW.timezone <> OLD.timezone THEN
        INSERT INTO public.reports_rezonedtenant (tenant_id) VALUES (NEW.id);
    END IF;
    RETURN NULL;
END $$;

CREATE OR REPLACE TRIGGER new_time_zone_reaches_rollups AFTER UPDATE ON public.tenants_tenant
    FOR EACH ROW EXECUTE FUNCTION public.reports_queue_rezoned_tenant();
