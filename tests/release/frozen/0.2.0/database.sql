SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA resold;
CREATE SCHEMA scoped;
COMMENT ON SCHEMA scoped IS '10e9b2a6e0e496933b2b2b9b75a6b6731c14122641b091a25aa8a4272f197dc4';
CREATE SCHEMA t1;
CREATE SCHEMA t2;
CREATE SCHEMA t3;
CREATE SCHEMA t4;
CREATE SCHEMA t5;
CREATE SCHEMA t6;
CREATE SCHEMA t7;
CREATE FUNCTION public.cdrs_apply_adjustments() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE public.cdrs_cdr SET correction = correction + sums.amount
    FROM (SELECT cdr_id, sum(amount) AS amount FROM added GROUP BY cdr_id) AS sums
    WHERE id = sums.cdr_id;
    RETURN NULL;
END $$;
CREATE FUNCTION public.cdrs_apply_wholesale_adjustments() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE public.cdrs_cdr SET wholesale_correction = coalesce(wholesale_correction, 0) + sums.amount
    FROM (SELECT cdr_id, sum(amount) AS amount FROM added GROUP BY cdr_id) AS sums
    WHERE id = sums.cdr_id;
    RETURN NULL;
END $$;
CREATE FUNCTION public.cdrs_call_is_stored(of_tenant bigint, call_uuid text) RETURNS boolean
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$
BEGIN
    RETURN EXISTS (
        SELECT FROM public.cdrs_cdr WHERE uuid = call_uuid AND tenant_id + 0 = of_tenant AND voided_at IS NULL
    );
END $$;
CREATE FUNCTION public.cdrs_cdr_tally() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
            BEGIN
                IF TG_OP = 'INSERT' THEN
                    IF EXISTS (SELECT FROM new_rows WHERE cost IS NULL OR wholesale_unrated_reason IS NOT NULL) THEN 
        INSERT INTO public.cdrs_inboxtally
            (is_stored, is_dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, count, seconds)
        SELECT stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sum(sign), sum(sign * talk)
        FROM (
        SELECT true, coalesce(unrated_reason = 'dismissed', false), unrated_reason::text, tenant_id, source_id,
            public.cdrs_inbox_prefix(unrated_reason, number, rate_prefix), '', '', 1, duration_seconds
        FROM new_rows WHERE cost IS NULL AND voided_at IS NULL AND destination_number <> ''
            AND (unrated_reason = 'dismissed' OR NOT is_history)
        UNION ALL
        SELECT true, wholesale_unrated_reason = 'dismissed', wholesale_unrated_reason::text, wholesale_tenant_id, source_id,
            public.cdrs_inbox_prefix(wholesale_unrated_reason, number, wholesale_terms ->> 'prefix'), '', '', 1,
            duration_seconds
        FROM new_rows WHERE wholesale_unrated_reason IS NOT NULL AND voided_at IS NULL AND destination_number <> '') AS moved (stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sign, talk)
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(sign) <> 0 OR sum(sign * talk) <> 0; END IF;
                ELSIF TG_OP = 'UPDATE' THEN 
        INSERT INTO public.cdrs_inboxtally
            (is_stored, is_dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, count, seconds)
        SELECT stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sum(sign), sum(sign * talk)
        FROM (
        SELECT true, coalesce(unrated_reason = 'dismissed', false), unrated_reason::text, tenant_id, source_id,
            public.cdrs_inbox_prefix(unrated_reason, number, rate_prefix), '', '', 1, duration_seconds
        FROM new_rows WHERE cost IS NULL AND voided_at IS NULL AND destination_number <> ''
            AND (unrated_reason = 'dismissed' OR NOT is_history)
        UNION ALL
        SELECT true, wholesale_unrated_reason = 'dismissed', wholesale_unrated_reason::text, wholesale_tenant_id, source_id,
            public.cdrs_inbox_prefix(wholesale_unrated_reason, number, wholesale_terms ->> 'prefix'), '', '', 1,
            duration_seconds
        FROM new_rows WHERE wholesale_unrated_reason IS NOT NULL AND voided_at IS NULL AND destination_number <> '' UNION ALL 
        SELECT true, coalesce(unrated_reason = 'dismissed', false), unrated_reason::text, tenant_id, source_id,
            public.cdrs_inbox_prefix(unrated_reason, number, rate_prefix), '', '', -1, duration_seconds
        FROM old_rows WHERE cost IS NULL AND voided_at IS NULL AND destination_number <> ''
            AND (unrated_reason = 'dismissed' OR NOT is_history)
        UNION ALL
        SELECT true, wholesale_unrated_reason = 'dismissed', wholesale_unrated_reason::text, wholesale_tenant_id, source_id,
            public.cdrs_inbox_prefix(wholesale_unrated_reason, number, wholesale_terms ->> 'prefix'), '', '', -1,
            duration_seconds
        FROM old_rows WHERE wholesale_unrated_reason IS NOT NULL AND voided_at IS NULL AND destination_number <> '') AS moved (stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sign, talk)
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(sign) <> 0 OR sum(sign * talk) <> 0;
                ELSE 
        INSERT INTO public.cdrs_inboxtally
            (is_stored, is_dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, count, seconds)
        SELECT stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sum(sign), sum(sign * talk)
        FROM (
        SELECT true, coalesce(unrated_reason = 'dismissed', false), unrated_reason::text, tenant_id, source_id,
            public.cdrs_inbox_prefix(unrated_reason, number, rate_prefix), '', '', -1, duration_seconds
        FROM old_rows WHERE cost IS NULL AND voided_at IS NULL AND destination_number <> ''
            AND (unrated_reason = 'dismissed' OR NOT is_history)
        UNION ALL
        SELECT true, wholesale_unrated_reason = 'dismissed', wholesale_unrated_reason::text, wholesale_tenant_id, source_id,
            public.cdrs_inbox_prefix(wholesale_unrated_reason, number, wholesale_terms ->> 'prefix'), '', '', -1,
            duration_seconds
        FROM old_rows WHERE wholesale_unrated_reason IS NOT NULL AND voided_at IS NULL AND destination_number <> '') AS moved (stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sign, talk)
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(sign) <> 0 OR sum(sign * talk) <> 0;
                END IF;
                RETURN NULL;
            END $$;
CREATE FUNCTION public.cdrs_country(kind text, direction text, number text, rate_prefix text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    AS $$
    SELECT CASE
        WHEN kind <> 'pstn' OR direction <> 'outbound' THEN ''
        WHEN length(number) > 6 THEN public.cdrs_dialling_code(number)
        WHEN number = '' THEN coalesce(public.cdrs_dialling_code(rate_prefix), '')
        ELSE '' END
$$;
CREATE FUNCTION public.cdrs_dialling_code(number text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    AS $$
    SELECT CASE
        WHEN left(number, 1) = '1' THEN CASE
            WHEN substr(number, 2, 3) = ANY ('{242,246,264,268,284,340,345,441,473,649,658,664,670,671,684,721,758,
                                               767,784,787,809,829,849,868,869,876,939}')
            THEN left(number, 4) ELSE '1' END
        WHEN left(number, 1) = '7' THEN CASE WHEN left(number, 2) = '77' THEN '77' ELSE '7' END
        WHEN left(number, 2) = ANY ('{44,49,33,34,39,20,27,30,31,32,36,40,41,43,45,46,47,48,51,52,53,54,55,56,57,58,
                                      60,61,62,63,64,65,66,81,82,84,86,90,91,92,93,94,95,98}')
        THEN left(number, 2)
        ELSE left(number, 3) END
$$;
CREATE FUNCTION public.cdrs_extension(extension_id bigint, direction text, caller_number text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    AS $$
    SELECT CASE
        WHEN extension_id IS NOT NULL THEN 'id-' || extension_id::text
        WHEN direction = 'outbound' AND length(caller_number) <= 6 AND translate(caller_number, '0123456789', '') = ''
        THEN caller_number
        ELSE '' END
$$;
CREATE FUNCTION public.cdrs_guard_call() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.cdrs_inbox_prefix(reason text, number text, rate_prefix text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    AS $$
    SELECT CASE
        WHEN reason = 'blocked' THEN rate_prefix
        WHEN reason IN ('no_inbound_rate', 'no_short_code_rate') THEN number
        WHEN reason = 'too_many_digits' THEN left(number, 4)
        ELSE public.cdrs_dialling_code(number) END
$$;
CREATE FUNCTION public.cdrs_number_ending(direction text, caller text, destination text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN "right"(translate(CASE direction WHEN 'inbound'::text THEN caller ELSE destination END, ' -.()'::text, ''::text), 7);
CREATE FUNCTION public.cdrs_refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    RAISE integrity_constraint_violation
        USING MESSAGE = format('Row %s of %s is a billing record and cannot be changed or deleted.', OLD.id, TG_TABLE_NAME),
              HINT = 'Re-rate the call, or undo its import.';
END $$;
CREATE FUNCTION public.cdrs_waitingrow_tally() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
            BEGIN
                IF TG_OP = 'INSERT' THEN
                    IF EXISTS (SELECT FROM new_rows WHERE true) THEN 
        INSERT INTO public.cdrs_inboxtally
            (is_stored, is_dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, count, seconds)
        SELECT stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sum(sign), sum(sign * talk)
        FROM (
        SELECT false, dismissed_at IS NOT NULL, cause::text, tenant_id, source_id,
            NULL, clue::text, clue_value::text, 1, talk_seconds
        FROM new_rows WHERE dismissed_at IS NULL OR NOT is_separate_call) AS moved (stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sign, talk)
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(sign) <> 0 OR sum(sign * talk) <> 0; END IF;
                ELSIF TG_OP = 'UPDATE' THEN 
        INSERT INTO public.cdrs_inboxtally
            (is_stored, is_dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, count, seconds)
        SELECT stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sum(sign), sum(sign * talk)
        FROM (
        SELECT false, dismissed_at IS NOT NULL, cause::text, tenant_id, source_id,
            NULL, clue::text, clue_value::text, 1, talk_seconds
        FROM new_rows WHERE dismissed_at IS NULL OR NOT is_separate_call UNION ALL 
        SELECT false, dismissed_at IS NOT NULL, cause::text, tenant_id, source_id,
            NULL, clue::text, clue_value::text, -1, talk_seconds
        FROM old_rows WHERE dismissed_at IS NULL OR NOT is_separate_call) AS moved (stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sign, talk)
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(sign) <> 0 OR sum(sign * talk) <> 0;
                ELSE 
        INSERT INTO public.cdrs_inboxtally
            (is_stored, is_dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, count, seconds)
        SELECT stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sum(sign), sum(sign * talk)
        FROM (
        SELECT false, dismissed_at IS NOT NULL, cause::text, tenant_id, source_id,
            NULL, clue::text, clue_value::text, -1, talk_seconds
        FROM old_rows WHERE dismissed_at IS NULL OR NOT is_separate_call) AS moved (stored, dismissed, cause, tenant_id, source_id, prefix, clue, clue_value, sign, talk)
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(sign) <> 0 OR sum(sign * talk) <> 0;
                END IF;
                RETURN NULL;
            END $$;
CREATE FUNCTION public.invoices_guard_document() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    rest record;
BEGIN
    IF TG_OP = 'UPDATE' THEN
        rest := NEW;
        rest.amount_due := OLD.amount_due;
        rest.credited := OLD.credited;
        rest.written_off := OLD.written_off;
        rest.delivery := OLD.delivery;
        rest.emailed_at := OLD.emailed_at;
        rest.email_problem := OLD.email_problem;
        rest.reminders_sent := OLD.reminders_sent;
        rest.reminded_on := OLD.reminded_on;
        rest.updated_at := OLD.updated_at;
        IF OLD.pdf_name = '' THEN
            rest.pdf_name := '';
        END IF;
        IF rest IS NOT DISTINCT FROM OLD THEN
            RETURN NEW;
        END IF;
    END IF;
    RAISE integrity_constraint_violation
        USING MESSAGE = format('%s is issued and cannot be changed or deleted.', OLD.number),
              HINT = 'Issue a credit note.';
END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.ledger_account (
    tenant_id bigint NOT NULL,
    billing_mode character varying(10) DEFAULT 'postpaid'::character varying NOT NULL,
    credit_limit numeric(17,6),
    max_simultaneous_calls integer,
    max_price_per_minute numeric(17,6),
    max_daily_spend numeric(17,6),
    max_hold_seconds integer DEFAULT 3600 NOT NULL,
    credit_balance bigint DEFAULT 0 NOT NULL,
    token_balance bigint DEFAULT 0 NOT NULL,
    last_sequence bigint DEFAULT 0 NOT NULL,
    spend_day date,
    spent_on_day bigint DEFAULT 0 NOT NULL,
    has_had_plan boolean DEFAULT false NOT NULL,
    has_had_holds boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    held_at_most bigint,
    CONSTRAINT ledger_account_max_hold_seconds_check CHECK ((max_hold_seconds >= 0)),
    CONSTRAINT ledger_account_max_simultaneous_calls_check CHECK ((max_simultaneous_calls >= 0))
);
CREATE FUNCTION public.ledger_hold_terms(account public.ledger_account) RETURNS text
    LANGUAGE sql STABLE
    AS $$
    SELECT (
        account.billing_mode, account.credit_limit, account.max_simultaneous_calls, account.max_price_per_minute,
        account.max_daily_spend, account.max_hold_seconds,
        CASE WHEN account.has_had_plan OR account.max_daily_spend IS NOT NULL THEN account.last_sequence END
    )::text
$$;
CREATE FUNCTION public.ledger_lock_if_hold_fits(account_id bigint, account_version text, most_calls bigint, most_credit numeric, most_tokens bigint) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.ledger_lock_if_resold_holds_fit(retail_id bigint, retail_version text, retail_calls bigint, retail_credit numeric, retail_tokens bigint, wholesale_id bigint, wholesale_terms text, most_calls bigint, most_credit numeric, most_tokens bigint, balance_read bigint, new_credit bigint) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.ledger_refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    RAISE EXCEPTION 'Ledger entry % is finished and cannot be changed or deleted. Book a correction instead.', OLD.id
        USING ERRCODE = 'integrity_constraint_violation';
END
$$;
CREATE FUNCTION public.reports_call_facts() RETURNS TABLE(tenant_id bigint, started_at timestamp with time zone, supplier_id bigint, talk_seconds integer, country text, destination text, direction text, hangup_cause text, extension text, revenue numeric, buy_cost numeric, pdd numeric, mos numeric, jurisdiction text, buy_jurisdiction text, call_id bigint)
    LANGUAGE sql STABLE PARALLEL SAFE
    AS $$(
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
        FROM public.cdrs_cdr WHERE voided_at IS NULL AND leg_of IS NULL
        UNION ALL
        SELECT wholesale_tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix),
               coalesce(wholesale_terms ->> 'destination', ''), direction::text, coalesce(hangup_cause, '')::text, '',
               wholesale_cost + coalesce(wholesale_correction, 0), round(buy_cost * exchange_rate, 6),
               pdd::numeric, mos::numeric, wholesale_terms ->> 'jurisdiction',
               CASE WHEN wholesale_terms ->> 'jurisdiction' IS NULL THEN buy_terms ->> 'jurisdiction' END, id
        FROM public.cdrs_cdr WHERE wholesale_tenant_id IS NOT NULL AND voided_at IS NULL AND leg_of IS NULL)$$;
CREATE FUNCTION public.reports_charged(of_call bigint, payer bigint, up_to bigint) RETURNS numeric
    LANGUAGE plpgsql STABLE STRICT
    SET enable_seqscan TO 'off'
    AS $$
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
CREATE FUNCTION public.reports_queue_changed_calls() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
        BEGIN
            INSERT INTO public.reports_rollupchange (sign, tenant_id, started_at, supplier_id, talk_seconds, country, destination, direction,
        hangup_cause, extension, revenue, buy_cost, pdd, mos, jurisdiction, buy_jurisdiction, call_id)
            SELECT -1, * FROM ((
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
        FROM old_calls WHERE voided_at IS NULL AND leg_of IS NULL
        UNION ALL
        SELECT wholesale_tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix),
               coalesce(wholesale_terms ->> 'destination', ''), direction::text, coalesce(hangup_cause, '')::text, '',
               wholesale_cost + coalesce(wholesale_correction, 0), round(buy_cost * exchange_rate, 6),
               pdd::numeric, mos::numeric, wholesale_terms ->> 'jurisdiction',
               CASE WHEN wholesale_terms ->> 'jurisdiction' IS NULL THEN buy_terms ->> 'jurisdiction' END, id
        FROM old_calls WHERE wholesale_tenant_id IS NOT NULL AND voided_at IS NULL AND leg_of IS NULL) EXCEPT ALL (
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
        FROM new_calls WHERE voided_at IS NULL AND leg_of IS NULL
        UNION ALL
        SELECT wholesale_tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix),
               coalesce(wholesale_terms ->> 'destination', ''), direction::text, coalesce(hangup_cause, '')::text, '',
               wholesale_cost + coalesce(wholesale_correction, 0), round(buy_cost * exchange_rate, 6),
               pdd::numeric, mos::numeric, wholesale_terms ->> 'jurisdiction',
               CASE WHEN wholesale_terms ->> 'jurisdiction' IS NULL THEN buy_terms ->> 'jurisdiction' END, id
        FROM new_calls WHERE wholesale_tenant_id IS NOT NULL AND voided_at IS NULL AND leg_of IS NULL)) AS removed
            UNION ALL
            SELECT 1, * FROM ((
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
        FROM new_calls WHERE voided_at IS NULL AND leg_of IS NULL
        UNION ALL
        SELECT wholesale_tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix),
               coalesce(wholesale_terms ->> 'destination', ''), direction::text, coalesce(hangup_cause, '')::text, '',
               wholesale_cost + coalesce(wholesale_correction, 0), round(buy_cost * exchange_rate, 6),
               pdd::numeric, mos::numeric, wholesale_terms ->> 'jurisdiction',
               CASE WHEN wholesale_terms ->> 'jurisdiction' IS NULL THEN buy_terms ->> 'jurisdiction' END, id
        FROM new_calls WHERE wholesale_tenant_id IS NOT NULL AND voided_at IS NULL AND leg_of IS NULL) EXCEPT ALL (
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
        FROM old_calls WHERE voided_at IS NULL AND leg_of IS NULL
        UNION ALL
        SELECT wholesale_tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix),
               coalesce(wholesale_terms ->> 'destination', ''), direction::text, coalesce(hangup_cause, '')::text, '',
               wholesale_cost + coalesce(wholesale_correction, 0), round(buy_cost * exchange_rate, 6),
               pdd::numeric, mos::numeric, wholesale_terms ->> 'jurisdiction',
               CASE WHEN wholesale_terms ->> 'jurisdiction' IS NULL THEN buy_terms ->> 'jurisdiction' END, id
        FROM old_calls WHERE wholesale_tenant_id IS NOT NULL AND voided_at IS NULL AND leg_of IS NULL)) AS added;
            RETURN NULL;
        END $$;
CREATE FUNCTION public.reports_queue_new_calls() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
        BEGIN
            INSERT INTO public.reports_rollupchange (sign, tenant_id, started_at, supplier_id, talk_seconds, country, destination, direction,
        hangup_cause, extension, revenue, buy_cost, pdd, mos, jurisdiction, buy_jurisdiction) SELECT 1, tenant_id, started_at, supplier_id, talk_seconds, country, destination, direction,
        hangup_cause, extension, revenue, buy_cost, pdd, mos, jurisdiction, buy_jurisdiction FROM (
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
        FROM new_calls WHERE voided_at IS NULL AND leg_of IS NULL
        UNION ALL
        SELECT wholesale_tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix),
               coalesce(wholesale_terms ->> 'destination', ''), direction::text, coalesce(hangup_cause, '')::text, '',
               wholesale_cost + coalesce(wholesale_correction, 0), round(buy_cost * exchange_rate, 6),
               pdd::numeric, mos::numeric, wholesale_terms ->> 'jurisdiction',
               CASE WHEN wholesale_terms ->> 'jurisdiction' IS NULL THEN buy_terms ->> 'jurisdiction' END, id
        FROM new_calls WHERE wholesale_tenant_id IS NOT NULL AND voided_at IS NULL AND leg_of IS NULL) AS added (tenant_id, started_at, supplier_id, talk_seconds, country, destination, direction,
        hangup_cause, extension, revenue, buy_cost, pdd, mos, jurisdiction, buy_jurisdiction);
            RETURN NULL;
        END $$;
CREATE FUNCTION public.reports_queue_rezoned_tenant() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    IF NEW.timezone <> OLD.timezone THEN
        INSERT INTO public.reports_rezonedtenant (tenant_id) VALUES (NEW.id);
    END IF;
    RETURN NULL;
END $$;
CREATE FUNCTION public.tenants_keep_access_ended() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    step CONSTANT integer := (NEW.is_active <> OLD.is_active)::integer;
BEGIN
    NEW.session_epoch := greatest(NEW.session_epoch, OLD.session_epoch + step);
    NEW.link_epoch := greatest(NEW.link_epoch, OLD.link_epoch + step);
    RETURN NEW;
END $$;
CREATE FUNCTION public.tenants_stamp_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    rest record := NEW;
BEGIN
    IF TG_OP = 'INSERT' THEN
        NEW.updated_at := clock_timestamp();  -- It may be a copy of an older row.
    ELSIF NEW.updated_at <= OLD.updated_at THEN
        rest.updated_at := OLD.updated_at;
        IF rest IS DISTINCT FROM OLD THEN
            NEW.updated_at := clock_timestamp();
        END IF;
    END IF;
    RETURN NEW;
END $$;
CREATE FUNCTION public.tenants_stamp_tenant() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE public.tenants_tenant SET updated_at = clock_timestamp() WHERE id IN (OLD.tenant_id, NEW.tenant_id);
    RETURN NULL;
END $$;
CREATE UNLOGGED TABLE public.api_request_count (
    key_id bigint NOT NULL,
    is_write boolean NOT NULL,
    ends_at timestamp with time zone NOT NULL,
    requests bigint NOT NULL
);
CREATE TABLE public.auth_group (
    id integer NOT NULL,
    name character varying(150) NOT NULL
);
ALTER TABLE public.auth_group ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.auth_group_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.auth_group_permissions (
    id bigint NOT NULL,
    group_id integer NOT NULL,
    permission_id integer NOT NULL
);
ALTER TABLE public.auth_group_permissions ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.auth_group_permissions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.auth_permission (
    id integer NOT NULL,
    name character varying(255) NOT NULL,
    content_type_id integer NOT NULL,
    codename character varying(100) NOT NULL
);
ALTER TABLE public.auth_permission ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.auth_permission_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_accountaddition (
    id bigint NOT NULL,
    what character varying(10) NOT NULL,
    line integer NOT NULL,
    "values" jsonb NOT NULL,
    created_by text NOT NULL,
    tenant_id bigint NOT NULL,
    CONSTRAINT cdrs_accountaddition_line_check CHECK ((line >= 0))
);
ALTER TABLE public.cdrs_accountaddition ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_accountaddition_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_accountchange (
    tenant_id bigint NOT NULL,
    limits jsonb NOT NULL,
    opening_balance numeric(18,6),
    first_month date,
    created_by text NOT NULL,
    plan_id bigint
);
CREATE TABLE public.cdrs_alsoheld (
    id bigint NOT NULL,
    first_call_id bigint NOT NULL,
    last_call_id bigint NOT NULL,
    spans jsonb NOT NULL,
    call_import_id bigint NOT NULL
);
ALTER TABLE public.cdrs_alsoheld ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_alsoheld_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_callimport (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    file character varying(255) NOT NULL,
    options jsonb NOT NULL,
    is_history boolean NOT NULL,
    status character varying(20) NOT NULL,
    asked jsonb,
    error text NOT NULL,
    report jsonb NOT NULL,
    percent_read smallint NOT NULL,
    first_call_id bigint,
    last_call_id bigint,
    undo_reason character varying(255) NOT NULL,
    created_by character varying(300) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    tenant_id bigint,
    source_id bigint,
    columns text DEFAULT ''::text NOT NULL,
    fingerprint character varying(255) DEFAULT ''::character varying NOT NULL,
    lists_its_duplicates boolean DEFAULT false NOT NULL,
    preview jsonb,
    undo_report jsonb,
    CONSTRAINT cdrs_callimport_percent_read_check CHECK ((percent_read >= 0))
);
ALTER TABLE public.cdrs_callimport ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_callimport_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_cdr (
    id bigint NOT NULL,
    started_at timestamp with time zone NOT NULL,
    ended_at timestamp with time zone,
    duration_seconds integer NOT NULL,
    ring_seconds integer,
    uuid character varying(255) NOT NULL COLLATE pg_catalog."C",
    caller_number character varying(50) NOT NULL,
    destination_number character varying(50) NOT NULL,
    direction character varying(8) NOT NULL,
    disposition character varying(50) NOT NULL,
    hangup_cause character varying(255),
    q850_cause integer,
    pdd numeric(9,3),
    mos numeric(3,2),
    account_code character varying(255),
    trunk character varying(255),
    details jsonb,
    from_switch boolean DEFAULT false NOT NULL,
    kind character varying(10) NOT NULL,
    number character varying(53) NOT NULL,
    rate_prefix character varying(50),
    rate_destination character varying(255),
    terms jsonb,
    bill_seconds integer NOT NULL,
    cost numeric(18,6),
    unrated_reason character varying(20),
    buy_cost numeric(18,6),
    buy_terms jsonb,
    exchange_rate numeric(16,8),
    correction numeric(18,6) DEFAULT 0 NOT NULL,
    net_cost numeric(18,6) GENERATED ALWAYS AS ((cost + correction)) STORED,
    is_history boolean DEFAULT false NOT NULL,
    voided_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    call_import_id bigint,
    extension_id bigint,
    supplier_id bigint,
    tenant_id bigint NOT NULL,
    source_id bigint,
    as_written jsonb,
    channels text,
    leg_of character varying(255) COLLATE pg_catalog."C",
    lrn character varying(50),
    route character varying(10),
    wholesale_bill_seconds integer,
    wholesale_correction numeric(18,6),
    wholesale_cost numeric(18,6),
    wholesale_tenant_id bigint,
    wholesale_terms jsonb,
    wholesale_unrated_reason character varying(20),
    CONSTRAINT cdrs_cdr_bill_seconds_check CHECK ((bill_seconds >= 0)),
    CONSTRAINT cdrs_cdr_duration_seconds_check CHECK ((duration_seconds >= 0)),
    CONSTRAINT cdrs_cdr_q850_cause_check CHECK ((q850_cause >= 0)),
    CONSTRAINT cdrs_cdr_ring_seconds_check CHECK ((ring_seconds >= 0))
);
ALTER TABLE public.cdrs_cdr ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_cdr_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_cdradjustment (
    id bigint NOT NULL,
    amount numeric(18,6) NOT NULL,
    bill_seconds integer NOT NULL,
    terms jsonb,
    reason character varying(255) NOT NULL,
    created_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    cdr_id bigint NOT NULL,
    tenant_id bigint NOT NULL,
    CONSTRAINT cdrs_cdradjustment_bill_seconds_check CHECK ((bill_seconds >= 0))
);
ALTER TABLE public.cdrs_cdradjustment ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_cdradjustment_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_columnmapping (
    id bigint NOT NULL,
    fingerprint character varying(255) NOT NULL,
    columns text NOT NULL,
    headers jsonb,
    name character varying(255) DEFAULT ''::character varying NOT NULL,
    is_in_doubt boolean DEFAULT false NOT NULL
);
ALTER TABLE public.cdrs_columnmapping ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_columnmapping_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_correctedtalk (
    call_id bigint NOT NULL,
    seconds integer NOT NULL,
    CONSTRAINT cdrs_correctedtalk_seconds_check CHECK ((seconds >= 0))
);
CREATE TABLE public.cdrs_fetchedfile (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    stamp character varying(60) NOT NULL,
    digest character varying(64) NOT NULL,
    waiting_stamp character varying(60) NOT NULL,
    unchanged_since timestamp with time zone,
    waiting_since timestamp with time zone,
    problem text NOT NULL,
    taken_at timestamp with time zone,
    fetched_import_id bigint,
    source_id bigint NOT NULL
);
ALTER TABLE public.cdrs_fetchedfile ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_fetchedfile_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_fetchedimport (
    call_import_id bigint NOT NULL,
    "position" jsonb NOT NULL,
    source_id bigint NOT NULL
);
CREATE TABLE public.cdrs_fetchedrows (
    id bigint NOT NULL,
    since timestamp with time zone NOT NULL,
    before timestamp with time zone NOT NULL,
    digests bytea NOT NULL,
    fetched_import_id bigint NOT NULL
);
ALTER TABLE public.cdrs_fetchedrows ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_fetchedrows_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_fetchstate (
    source_id bigint NOT NULL,
    "position" jsonb NOT NULL,
    tried_at timestamp with time zone,
    succeeded_at timestamp with time zone,
    newest_at timestamp with time zone,
    error text NOT NULL,
    failing_since timestamp with time zone,
    warnings jsonb NOT NULL
);
CREATE TABLE public.cdrs_inboxtally (
    id bigint NOT NULL,
    is_stored boolean NOT NULL,
    is_dismissed boolean NOT NULL,
    cause text,
    tenant_id bigint,
    source_id bigint,
    prefix text,
    clue text NOT NULL,
    clue_value text NOT NULL,
    count bigint NOT NULL,
    seconds bigint NOT NULL
);
ALTER TABLE public.cdrs_inboxtally ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_inboxtally_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_rerate (
    id bigint NOT NULL,
    started_from timestamp with time zone,
    started_before timestamp with time zone,
    prefix character varying(50) NOT NULL,
    reason character varying(255) NOT NULL,
    status character varying(20) NOT NULL,
    calls_checked integer NOT NULL,
    calls_without_rate integer NOT NULL,
    created_by character varying(300) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    tenant_id bigint,
    call_ids bigint[],
    calls_approved integer,
    seller_id bigint DEFAULT 1 NOT NULL,
    CONSTRAINT cdrs_rerate_calls_approved_check CHECK ((calls_approved >= 0)),
    CONSTRAINT cdrs_rerate_calls_checked_check CHECK ((calls_checked >= 0)),
    CONSTRAINT cdrs_rerate_calls_without_rate_check CHECK ((calls_without_rate >= 0))
);
ALTER TABLE public.cdrs_rerate ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_rerate_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_rerateline (
    id bigint NOT NULL,
    key character varying(16) NOT NULL,
    currency character varying(3) NOT NULL,
    old_terms jsonb,
    new_terms jsonb,
    was_unrated boolean NOT NULL,
    calls integer NOT NULL,
    old_cost numeric(24,6) NOT NULL,
    difference numeric(24,6) NOT NULL,
    is_left_out boolean NOT NULL,
    rerate_id bigint NOT NULL,
    CONSTRAINT cdrs_rerateline_calls_check CHECK ((calls >= 0))
);
ALTER TABLE public.cdrs_rerateline ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_rerateline_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_source (
    id bigint NOT NULL,
    name character varying(100) NOT NULL,
    account_code_is_tenant boolean NOT NULL,
    finds_tenant_by_number boolean NOT NULL,
    format character varying(50) NOT NULL,
    timezone character varying(100) NOT NULL,
    date_order character varying(20) NOT NULL,
    decimal_mark character varying(1) NOT NULL,
    duration_includes_ringing character varying(3) NOT NULL,
    columns character varying(2000) NOT NULL,
    country character varying(2) NOT NULL,
    outside_line_prefix character varying(5) NOT NULL,
    area_code character varying(8) NOT NULL,
    inbound_contexts character varying(255)[] NOT NULL,
    inbound_trunks character varying(255)[] NOT NULL,
    outbound_contexts character varying(255)[] NOT NULL,
    password_hash character varying(64) NOT NULL,
    silent_after_hours smallint,
    last_heard_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    tenant_id bigint,
    tech_prefixes character varying(255)[] DEFAULT '{}'::character varying(255)[] NOT NULL,
    trunks character varying(255)[] DEFAULT '{}'::character varying(255)[] NOT NULL,
    direction character varying(2000) DEFAULT ''::character varying NOT NULL,
    fetch_every_minutes smallint DEFAULT 5 NOT NULL,
    fetch_is_trusted boolean DEFAULT true NOT NULL,
    fetch_password text NOT NULL,
    fetch_since timestamp with time zone,
    fetch_table character varying(130) DEFAULT ''::character varying NOT NULL,
    fetch_url character varying(2000) DEFAULT ''::character varying NOT NULL,
    fetch_host_key character varying(100) DEFAULT ''::character varying NOT NULL,
    fetch_key text NOT NULL,
    CONSTRAINT cdrs_source_fetch_every_minutes_check CHECK ((fetch_every_minutes >= 0)),
    CONSTRAINT cdrs_source_silent_after_hours_check CHECK ((silent_after_hours >= 0))
);
ALTER TABLE public.cdrs_source ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_source_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_sourcerule (
    id bigint NOT NULL,
    clue character varying(20) NOT NULL,
    value character varying(255) NOT NULL,
    source_id bigint NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.cdrs_sourcerule ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_sourcerule_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_sparerow (
    id bigint NOT NULL,
    reading character varying(32) NOT NULL COLLATE pg_catalog."C",
    import_ids bigint[] NOT NULL,
    identity character varying(32) NOT NULL COLLATE pg_catalog."C",
    uuid character varying(255) NOT NULL COLLATE pg_catalog."C",
    started_at timestamp with time zone,
    rest jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    source_id bigint,
    tenant_id bigint
);
ALTER TABLE public.cdrs_sparerow ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_sparerow_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_waitingrow (
    id bigint NOT NULL,
    identity character varying(32) NOT NULL COLLATE pg_catalog."C",
    cause character varying(20) NOT NULL,
    clue character varying(20) NOT NULL,
    clue_value character varying(255) NOT NULL,
    from_switch boolean NOT NULL,
    line integer NOT NULL,
    reason text NOT NULL,
    raw text NOT NULL,
    record jsonb,
    started_at timestamp with time zone,
    talk_seconds integer NOT NULL,
    dismissed_at timestamp with time zone,
    is_separate_call boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    call_import_id bigint,
    source_id bigint,
    tenant_id bigint,
    CONSTRAINT cdrs_waitingrow_line_check CHECK ((line >= 0)),
    CONSTRAINT cdrs_waitingrow_talk_seconds_check CHECK ((talk_seconds >= 0))
);
ALTER TABLE public.cdrs_waitingrow ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_waitingrow_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.cdrs_wholesaleadjustment (
    id bigint NOT NULL,
    amount numeric(18,6) NOT NULL,
    bill_seconds integer NOT NULL,
    terms jsonb,
    reason character varying(255) NOT NULL,
    created_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    cdr_id bigint NOT NULL,
    tenant_id bigint NOT NULL,
    CONSTRAINT cdrs_wholesaleadjustment_bill_seconds_check CHECK ((bill_seconds >= 0))
);
ALTER TABLE public.cdrs_wholesaleadjustment ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_wholesaleadjustment_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.console_bookscheck (
    id bigint NOT NULL,
    started_at timestamp with time zone NOT NULL,
    finished_at timestamp with time zone NOT NULL,
    parts jsonb NOT NULL,
    fault_count integer NOT NULL,
    CONSTRAINT console_bookscheck_fault_count_check CHECK ((fault_count >= 0))
);
ALTER TABLE public.console_bookscheck ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.console_bookscheck_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.django_admin_log (
    id integer NOT NULL,
    action_time timestamp with time zone NOT NULL,
    object_id text,
    object_repr character varying(200) NOT NULL,
    action_flag smallint NOT NULL,
    change_message text NOT NULL,
    content_type_id integer,
    user_id bigint NOT NULL,
    CONSTRAINT django_admin_log_action_flag_check CHECK ((action_flag >= 0))
);
ALTER TABLE public.django_admin_log ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.django_admin_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.django_content_type (
    id integer NOT NULL,
    app_label character varying(100) NOT NULL,
    model character varying(100) NOT NULL
);
ALTER TABLE public.django_content_type ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.django_content_type_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.django_migrations (
    id bigint NOT NULL,
    app character varying(255) NOT NULL,
    name character varying(255) NOT NULL,
    applied timestamp with time zone NOT NULL
);
ALTER TABLE public.django_migrations ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.django_migrations_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.django_session (
    session_key character varying(40) NOT NULL,
    session_data text NOT NULL,
    expire_date timestamp with time zone NOT NULL
);
CREATE TABLE public.events_event (
    id bigint NOT NULL,
    uuid uuid NOT NULL,
    type character varying(40) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    "position" bigint,
    needs character varying(30) NOT NULL,
    data jsonb NOT NULL,
    staff_data jsonb,
    once_key character varying(100),
    customer_id bigint,
    seller_id bigint
);
ALTER TABLE public.events_event ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.events_event_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.events_feed (
    id bigint NOT NULL,
    last_position bigint NOT NULL,
    forgotten_position bigint NOT NULL
);
ALTER TABLE public.events_feed ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.events_feed_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.events_webhookdelivery (
    id bigint NOT NULL,
    status character varying(10) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    due_at timestamp with time zone,
    attempts smallint NOT NULL,
    tried_at timestamp with time zone,
    response_status smallint,
    problem character varying(500) NOT NULL,
    event_id bigint,
    tenant_id bigint,
    endpoint_id bigint NOT NULL,
    CONSTRAINT events_webhookdelivery_attempts_check CHECK ((attempts >= 0)),
    CONSTRAINT events_webhookdelivery_response_status_check CHECK ((response_status >= 0))
);
ALTER TABLE public.events_webhookdelivery ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.events_webhookdelivery_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.events_webhookendpoint (
    id bigint NOT NULL,
    url character varying(2000) NOT NULL,
    description character varying(200) NOT NULL,
    types character varying(40)[] NOT NULL,
    is_enabled boolean NOT NULL,
    disabled_because character varying(200) NOT NULL,
    may_be_private boolean NOT NULL,
    hears_costs boolean NOT NULL,
    secret text NOT NULL,
    former_secret text NOT NULL,
    former_secret_ends_at timestamp with time zone,
    busy_until timestamp with time zone,
    failing_since timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    seller_id bigint,
    tenant_id bigint,
    CONSTRAINT endpoint_belongs_to_a_seller_or_a_tenant CHECK ((((seller_id IS NULL) AND (tenant_id IS NOT NULL)) OR ((seller_id IS NOT NULL) AND (tenant_id IS NULL))))
);
ALTER TABLE public.events_webhookendpoint ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.events_webhookendpoint_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_accountingbatch (
    id bigint NOT NULL,
    number integer NOT NULL,
    first_day date NOT NULL,
    last_day date NOT NULL,
    documents integer NOT NULL,
    movements integer NOT NULL,
    totals jsonb NOT NULL,
    file_names jsonb NOT NULL,
    archive bytea NOT NULL,
    sha256 character varying(64) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    withdrawn_at timestamp with time zone,
    setup_id bigint NOT NULL,
    CONSTRAINT invoices_accountingbatch_documents_check CHECK ((documents >= 0)),
    CONSTRAINT invoices_accountingbatch_movements_check CHECK ((movements >= 0)),
    CONSTRAINT invoices_accountingbatch_number_check CHECK ((number >= 0))
);
ALTER TABLE public.invoices_accountingbatch ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_accountingbatch_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_accountingsetup (
    id bigint NOT NULL,
    program character varying(12) NOT NULL,
    currency character varying(3) NOT NULL,
    starts_on date,
    takes_opening_balances boolean NOT NULL,
    date_order character varying(12) NOT NULL,
    codes jsonb NOT NULL,
    adviser_number integer,
    client_number integer,
    first_month smallint NOT NULL,
    account_length smallint NOT NULL,
    debtor_numbers jsonb NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL,
    CONSTRAINT invoices_accountingsetup_account_length_check CHECK ((account_length >= 0)),
    CONSTRAINT invoices_accountingsetup_adviser_number_check CHECK ((adviser_number >= 0)),
    CONSTRAINT invoices_accountingsetup_client_number_check CHECK ((client_number >= 0)),
    CONSTRAINT invoices_accountingsetup_first_month_check CHECK ((first_month >= 0))
);
ALTER TABLE public.invoices_accountingsetup ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_accountingsetup_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_billingprofile (
    tenant_id bigint NOT NULL,
    legal_name character varying(255) NOT NULL,
    address text NOT NULL,
    tax_id character varying(50) NOT NULL,
    reference character varying(100) NOT NULL,
    payment_days smallint,
    tax_treatment character varying(20) NOT NULL,
    tax_note character varying(300) NOT NULL,
    city character varying(100) DEFAULT ''::character varying NOT NULL,
    country character varying(2) DEFAULT ''::character varying NOT NULL,
    electronic_address character varying(254) DEFAULT ''::character varying NOT NULL,
    electronic_address_scheme character varying(4) DEFAULT ''::character varying NOT NULL,
    invoice_format character varying(10) DEFAULT 'pdf'::character varying NOT NULL,
    language character varying(2) DEFAULT 'en'::character varying NOT NULL,
    payment_terms character varying(300) DEFAULT ''::character varying NOT NULL,
    postcode character varying(20) DEFAULT ''::character varying NOT NULL,
    recipients character varying(254)[] DEFAULT '{}'::character varying(254)[] NOT NULL,
    region character varying(100) DEFAULT ''::character varying NOT NULL,
    street character varying(200) DEFAULT ''::character varying NOT NULL,
    CONSTRAINT invoices_billingprofile_payment_days_check CHECK ((payment_days >= 0))
);
CREATE TABLE public.invoices_billingprofile_tax_rates (
    id bigint NOT NULL,
    billingprofile_id bigint NOT NULL,
    taxrate_id bigint NOT NULL
);
ALTER TABLE public.invoices_billingprofile_tax_rates ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_billingprofile_tax_rates_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_billingrun (
    id bigint NOT NULL,
    first_day date NOT NULL,
    last_day date NOT NULL,
    step character varying(10) NOT NULL,
    tenants_done integer NOT NULL,
    tenants_in_all integer NOT NULL,
    problem text NOT NULL,
    schedule_has_run boolean NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL,
    CONSTRAINT invoices_billingrun_tenants_done_check CHECK ((tenants_done >= 0)),
    CONSTRAINT invoices_billingrun_tenants_in_all_check CHECK ((tenants_in_all >= 0))
);
ALTER TABLE public.invoices_billingrun ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_billingrun_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_closing (
    tenant_id bigint NOT NULL,
    waits_until timestamp with time zone NOT NULL,
    waives_leaving_charge boolean NOT NULL,
    finished_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL
);
CREATE TABLE public.invoices_commissionrate (
    id bigint NOT NULL,
    first_month date NOT NULL,
    percent numeric(7,4) NOT NULL,
    partner_id bigint NOT NULL,
    includes_rentals boolean DEFAULT false NOT NULL
);
ALTER TABLE public.invoices_commissionrate ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_commissionrate_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_exporteditem (
    id bigint NOT NULL,
    source character varying(8) NOT NULL,
    source_id bigint NOT NULL,
    batch_id bigint NOT NULL,
    setup_id bigint NOT NULL
);
ALTER TABLE public.invoices_exporteditem ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_exporteditem_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_invoice (
    id bigint NOT NULL,
    kind character varying(12) NOT NULL,
    reason character varying(255) NOT NULL,
    idempotency_key character varying(255),
    first_day date NOT NULL,
    last_day date NOT NULL,
    time_zone character varying(100) NOT NULL,
    currency character varying(3) NOT NULL,
    stored_lines jsonb NOT NULL,
    stored_taxes jsonb NOT NULL,
    tax_note text NOT NULL,
    subtotal numeric(18,3) NOT NULL,
    taxed_before numeric(18,3) NOT NULL,
    tax numeric(18,3) NOT NULL,
    total numeric(18,3) NOT NULL,
    balance_rows jsonb NOT NULL,
    warnings jsonb,
    exact_subtotal bigint NOT NULL,
    net_usage bigint NOT NULL,
    closing_credit bigint NOT NULL,
    debt bigint NOT NULL,
    ends_at timestamp with time zone,
    last_sequence bigint NOT NULL,
    previous_ends_at timestamp with time zone,
    previous_sequence bigint NOT NULL,
    first_sequence bigint NOT NULL,
    next_first_sequence bigint NOT NULL,
    drafted_at timestamp with time zone NOT NULL,
    serial bigint,
    number character varying(80),
    issued_on date,
    due_on date,
    due_when_issued numeric(18,3) NOT NULL,
    seller jsonb NOT NULL,
    buyer jsonb NOT NULL,
    amount_due numeric(18,3) NOT NULL,
    credited numeric(18,3) NOT NULL,
    pdf_name character varying(200) NOT NULL,
    delivery character varying(10) NOT NULL,
    emailed_at timestamp with time zone,
    email_problem text,
    reminders_sent smallint NOT NULL,
    reminded_on date,
    corrects_id bigint,
    partner_id bigint,
    run_id bigint,
    tenant_id bigint NOT NULL,
    request_digest character varying(32),
    written_off numeric(18,3) DEFAULT 0 NOT NULL,
    issuer_id bigint DEFAULT 1 NOT NULL,
    line_facts jsonb,
    snapshot jsonb,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    CONSTRAINT invoices_invoice_reminders_sent_check CHECK ((reminders_sent >= 0)),
    CONSTRAINT total_is_subtotal_and_tax CHECK ((total = (subtotal + tax)))
);
ALTER TABLE public.invoices_invoice ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_invoice_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_invoicesettings (
    id bigint NOT NULL,
    legal_name character varying(255) NOT NULL,
    tax_id character varying(50) NOT NULL,
    address text NOT NULL,
    payment_instructions text NOT NULL,
    email character varying(254) NOT NULL,
    footer character varying(200) NOT NULL,
    payment_days smallint NOT NULL,
    paper character varying(10) NOT NULL,
    billing_day smallint,
    reminder_days smallint,
    issues_on_schedule boolean NOT NULL,
    sends_email boolean NOT NULL,
    payment_instructions_by_currency jsonb DEFAULT '{}'::jsonb NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL,
    bic character varying(11) DEFAULT ''::character varying NOT NULL,
    city character varying(100) DEFAULT ''::character varying NOT NULL,
    contact_name character varying(100) DEFAULT ''::character varying NOT NULL,
    country character varying(2) DEFAULT ''::character varying NOT NULL,
    electronic_address character varying(254) DEFAULT ''::character varying NOT NULL,
    electronic_address_scheme character varying(4) DEFAULT ''::character varying NOT NULL,
    iban character varying(42) DEFAULT ''::character varying NOT NULL,
    phone character varying(40) DEFAULT ''::character varying NOT NULL,
    postcode character varying(20) DEFAULT ''::character varying NOT NULL,
    region character varying(100) DEFAULT ''::character varying NOT NULL,
    registration_number character varying(50) DEFAULT ''::character varying NOT NULL,
    street character varying(200) DEFAULT ''::character varying NOT NULL,
    tax_currency character varying(3) DEFAULT ''::character varying NOT NULL,
    CONSTRAINT invoices_invoicesettings_billing_day_check CHECK ((billing_day >= 0)),
    CONSTRAINT invoices_invoicesettings_payment_days_check CHECK ((payment_days >= 0)),
    CONSTRAINT invoices_invoicesettings_reminder_days_check CHECK ((reminder_days >= 0))
);
ALTER TABLE public.invoices_invoicesettings ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_invoicesettings_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_numbering (
    id bigint NOT NULL,
    pattern character varying(40) NOT NULL,
    digits smallint NOT NULL,
    first_serial bigint NOT NULL,
    last_serial bigint,
    is_paused boolean NOT NULL,
    lost_serials jsonb NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL,
    CONSTRAINT invoices_numbering_digits_check CHECK ((digits >= 0))
);
ALTER TABLE public.invoices_numbering ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_numbering_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_payment (
    id bigint NOT NULL,
    amount numeric(18,3) NOT NULL,
    received_on date NOT NULL,
    reference character varying(200) NOT NULL,
    idempotency_key character varying(255) NOT NULL,
    reversed_on date,
    invoice_id bigint,
    tenant_id bigint NOT NULL,
    reversed_amount numeric(18,3) DEFAULT 0 NOT NULL,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL
);
ALTER TABLE public.invoices_payment ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_payment_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_prepayment (
    id bigint NOT NULL,
    credit bigint NOT NULL,
    entry_id bigint NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.invoices_prepayment ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_prepayment_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.invoices_receivable (
    tenant_id bigint NOT NULL,
    owed numeric(21,6) NOT NULL
);
CREATE TABLE public.invoices_taxrate (
    id bigint NOT NULL,
    name character varying(50) NOT NULL,
    percent numeric(7,4) NOT NULL,
    is_standard boolean NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL,
    category character varying(2) DEFAULT 'S'::character varying NOT NULL,
    valid_from date,
    valid_until date
);
ALTER TABLE public.invoices_taxrate ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_taxrate_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_discount (
    id bigint NOT NULL,
    applies_to character varying(12) NOT NULL,
    starts_on date NOT NULL,
    ends_on date,
    created_at timestamp with time zone NOT NULL,
    description character varying(200) NOT NULL,
    percent numeric(8,4),
    amount numeric(17,6),
    tiers jsonb NOT NULL,
    product_name character varying(200) NOT NULL,
    tenant_id bigint NOT NULL,
    product_id bigint,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL
);
ALTER TABLE public.ledger_discount ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_discount_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_entry (
    id bigint NOT NULL,
    sequence bigint,
    credit bigint DEFAULT 0 NOT NULL,
    credit_balance bigint DEFAULT 0 NOT NULL,
    tokens bigint DEFAULT 0 NOT NULL,
    token_balance bigint DEFAULT 0 NOT NULL,
    credit_per_unit bigint DEFAULT 0 NOT NULL,
    covered_credit bigint DEFAULT 0 NOT NULL,
    call_id bigint,
    started_at timestamp with time zone NOT NULL,
    ended_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    usage_seconds integer DEFAULT 0 NOT NULL,
    units integer DEFAULT 0 NOT NULL,
    tokens_per_unit integer DEFAULT 0 NOT NULL,
    kind character varying(20) NOT NULL,
    status character varying(12) DEFAULT 'finished'::character varying NOT NULL,
    cost_type character varying(20) DEFAULT ''::character varying NOT NULL,
    description text DEFAULT ''::text NOT NULL,
    idempotency_key text,
    request_digest text,
    source_id bigint,
    allowance_month date,
    allowance_credit bigint,
    allowance_tokens bigint,
    expires_at timestamp with time zone,
    updated_at timestamp with time zone,
    deleted_at timestamp with time zone,
    corrects_id bigint,
    tenant_id bigint NOT NULL,
    facts jsonb,
    pool_tokens jsonb,
    customer_id bigint,
    CONSTRAINT only_a_finished_entry_has_a_sequence CHECK ((((sequence IS NOT NULL) AND ((status)::text = 'finished'::text)) OR ((NOT ((status)::text = 'finished'::text)) AND (sequence IS NULL))))
);
ALTER TABLE public.ledger_entry ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_entry_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_itemchange (
    id bigint NOT NULL,
    starts_on date NOT NULL,
    quantity integer,
    unit_price numeric(17,6),
    is_booked boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    item_id bigint NOT NULL,
    tenant_id bigint NOT NULL,
    rise_id bigint,
    CONSTRAINT ledger_itemchange_quantity_check CHECK ((quantity >= 0))
);
ALTER TABLE public.ledger_itemchange ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_itemchange_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_minimumspend (
    id bigint NOT NULL,
    applies_to character varying(12) NOT NULL,
    starts_on date NOT NULL,
    ends_on date,
    created_at timestamp with time zone NOT NULL,
    amount numeric(17,6) NOT NULL,
    tenant_id bigint NOT NULL,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL
);
ALTER TABLE public.ledger_minimumspend ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_minimumspend_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_numberassignment (
    id bigint NOT NULL,
    number character varying(20) NOT NULL,
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone,
    monthly_price numeric(17,6),
    is_chargeable boolean NOT NULL,
    is_virtual boolean NOT NULL,
    renewals_charged integer NOT NULL,
    renews_at timestamp with time zone NOT NULL,
    created_at timestamp with time zone NOT NULL,
    tenant_id bigint NOT NULL,
    is_for_one_customer boolean DEFAULT false NOT NULL,
    wholesale_id bigint,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    CONSTRAINT assignment_ends_after_it_starts CHECK ((ends_at >= starts_at)),
    CONSTRAINT ledger_numberassignment_renewals_charged_check CHECK ((renewals_charged >= 0))
);
ALTER TABLE public.ledger_numberassignment ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_numberassignment_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_paddleevent (
    id bigint NOT NULL,
    event_id character varying(100) NOT NULL,
    event_type character varying(100) NOT NULL,
    transaction_id character varying(100) NOT NULL,
    body text NOT NULL,
    outcome character varying(10) NOT NULL,
    note text NOT NULL,
    received_at timestamp with time zone NOT NULL,
    tenant_id bigint
);
ALTER TABLE public.ledger_paddleevent ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_paddleevent_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_plan (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    currency character varying(3) NOT NULL,
    monthly_fee numeric(17,6) NOT NULL,
    monthly_tokens bigint NOT NULL,
    monthly_credit numeric(17,6) NOT NULL,
    free_credit numeric(17,6) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL,
    carry_over_cap integer DEFAULT 0 NOT NULL,
    excluded_prefixes character varying(20)[] DEFAULT '{}'::character varying(20)[] NOT NULL,
    fair_use_minutes integer DEFAULT 0 NOT NULL,
    is_per_seat boolean DEFAULT false NOT NULL,
    kind character varying(10) DEFAULT 'plan'::character varying NOT NULL,
    minute_prefixes character varying(20)[] DEFAULT '{}'::character varying(20)[] NOT NULL,
    unlimited_prefixes character varying(20)[] DEFAULT '{}'::character varying(20)[] NOT NULL,
    CONSTRAINT ledger_plan_carry_over_cap_check CHECK ((carry_over_cap >= 0)),
    CONSTRAINT ledger_plan_fair_use_minutes_check CHECK ((fair_use_minutes >= 0)),
    CONSTRAINT ledger_plan_monthly_tokens_check CHECK ((monthly_tokens >= 0))
);
ALTER TABLE public.ledger_plan ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_plan_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_planmonth (
    id bigint NOT NULL,
    month date NOT NULL,
    tokens_left bigint NOT NULL,
    credit_left bigint NOT NULL,
    is_expired boolean NOT NULL,
    tenant_id bigint NOT NULL,
    carry_over_cap bigint DEFAULT 0 NOT NULL,
    credit_overused bigint DEFAULT 0 NOT NULL,
    pool character varying(50) DEFAULT ''::character varying NOT NULL,
    tokens_carried bigint DEFAULT 0 NOT NULL,
    tokens_granted bigint,
    tokens_overused bigint DEFAULT 0 NOT NULL
);
ALTER TABLE public.ledger_planmonth ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_planmonth_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_price (
    id bigint NOT NULL,
    cost_type character varying(20) NOT NULL,
    currency character varying(3) NOT NULL,
    unit_price numeric(17,6) NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.ledger_price ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_price_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_pricerise (
    id bigint NOT NULL,
    starts_on date NOT NULL,
    amount numeric(17,6),
    percent numeric(8,4),
    includes_own_prices boolean NOT NULL,
    notifies boolean NOT NULL,
    old_price numeric(17,6) NOT NULL,
    new_price numeric(17,6) NOT NULL,
    is_in_force boolean NOT NULL,
    is_withdrawn boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    product_id bigint NOT NULL,
    CONSTRAINT price_rises_by_amount_or_by_percentage CHECK ((((amount IS NULL) OR (percent IS NULL)) AND (1 = (
CASE
    WHEN (amount IS NULL) THEN 1
    ELSE 0
END +
CASE
    WHEN (percent IS NULL) THEN 1
    ELSE 0
END))))
);
ALTER TABLE public.ledger_pricerise ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_pricerise_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_pricerisenotice (
    id bigint NOT NULL,
    is_withdrawal boolean NOT NULL,
    state character varying(12) NOT NULL,
    sent_at timestamp with time zone,
    problem text NOT NULL,
    rise_id bigint NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.ledger_pricerisenotice ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_pricerisenotice_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_product (
    id bigint NOT NULL,
    term character varying(10) DEFAULT 'month'::character varying NOT NULL,
    setup_fee numeric(17,6) DEFAULT 0 NOT NULL,
    revenue_category character varying(50) DEFAULT ''::character varying NOT NULL,
    minimum_term_months smallint DEFAULT 0 NOT NULL,
    leaving_percent numeric(8,4) DEFAULT 100 NOT NULL,
    leaving_fee numeric(17,6) DEFAULT 0 NOT NULL,
    name character varying(200) NOT NULL,
    currency character varying(3) NOT NULL,
    unit_price numeric(17,6) NOT NULL,
    unit_cost numeric(17,6),
    is_on_sale boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL,
    CONSTRAINT ledger_product_minimum_term_months_check CHECK ((minimum_term_months >= 0))
);
ALTER TABLE public.ledger_product ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_product_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_promisedcredit (
    id bigint NOT NULL,
    charge_id bigint NOT NULL,
    source_id bigint NOT NULL,
    credit bigint NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.ledger_promisedcredit ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_promisedcredit_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_recurringitem (
    id bigint NOT NULL,
    description character varying(255) NOT NULL,
    quantity integer NOT NULL,
    unit_price numeric(17,6) NOT NULL,
    starts_on date NOT NULL,
    ends_on date,
    timing character varying(10) NOT NULL,
    uncharged_from date NOT NULL,
    idempotency_key character varying(255),
    request_digest text,
    created_at timestamp with time zone NOT NULL,
    tenant_id bigint NOT NULL,
    first_quantity integer,
    first_unit_price numeric(17,6),
    has_own_price boolean DEFAULT false NOT NULL,
    is_setup_due boolean DEFAULT false NOT NULL,
    leaving_fee numeric(17,6) DEFAULT 0 NOT NULL,
    leaving_percent numeric(8,4) DEFAULT 100 NOT NULL,
    minimum_term_months smallint DEFAULT 0 NOT NULL,
    revenue_category character varying(50) DEFAULT ''::character varying NOT NULL,
    setup_fee numeric(17,6) DEFAULT 0 NOT NULL,
    term character varying(10) DEFAULT 'month'::character varying NOT NULL,
    product_id bigint,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    CONSTRAINT ledger_recurringitem_first_quantity_check CHECK ((first_quantity >= 0)),
    CONSTRAINT ledger_recurringitem_minimum_term_months_check CHECK ((minimum_term_months >= 0)),
    CONSTRAINT ledger_recurringitem_quantity_check CHECK ((quantity >= 0))
);
ALTER TABLE public.ledger_recurringitem ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_recurringitem_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_rentalsettings (
    id bigint NOT NULL,
    bills_ahead boolean NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.ledger_rentalsettings ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_rentalsettings_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_stockednumber (
    id bigint NOT NULL,
    number character varying(20) NOT NULL,
    monthly_cost numeric(17,6) NOT NULL,
    currency character varying(3) NOT NULL,
    rest_days smallint NOT NULL,
    rest_ended_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    supplier_id bigint,
    CONSTRAINT ledger_stockednumber_rest_days_check CHECK ((rest_days >= 0))
);
ALTER TABLE public.ledger_stockednumber ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_stockednumber_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_subscription (
    id bigint NOT NULL,
    first_month date NOT NULL,
    last_month date,
    created_at timestamp with time zone NOT NULL,
    plan_id bigint NOT NULL,
    tenant_id bigint NOT NULL,
    ends_on date,
    is_bundle boolean DEFAULT false NOT NULL,
    pool character varying(40) DEFAULT ''::character varying NOT NULL,
    seats integer DEFAULT 1 NOT NULL,
    starts_on date,
    updated_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    CONSTRAINT ledger_subscription_seats_check CHECK ((seats >= 0)),
    CONSTRAINT plan_ends_after_it_starts CHECK ((last_month >= first_month))
);
ALTER TABLE public.ledger_subscription ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_subscription_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_tally (
    tenant_id bigint NOT NULL,
    last_sequence bigint NOT NULL,
    open_from date NOT NULL,
    settled_on date
);
CREATE TABLE public.ledger_tallyrow (
    id bigint NOT NULL,
    month date NOT NULL,
    dated_on date NOT NULL,
    role character varying(10) NOT NULL,
    part character varying(12) NOT NULL,
    source_id bigint,
    first_day date NOT NULL,
    last_day date NOT NULL,
    amount bigint NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.ledger_tallyrow ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_tallyrow_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.ledger_tokenrule (
    id bigint NOT NULL,
    cost_type character varying(20) NOT NULL,
    prefixes character varying(20)[] NOT NULL,
    tokens_per_unit integer NOT NULL,
    unit_seconds integer NOT NULL,
    plan_id bigint NOT NULL,
    CONSTRAINT ledger_tokenrule_tokens_per_unit_check CHECK ((tokens_per_unit >= 0)),
    CONSTRAINT ledger_tokenrule_unit_seconds_check CHECK ((unit_seconds >= 0))
);
ALTER TABLE public.ledger_tokenrule ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_tokenrule_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.otp_static_staticdevice (
    id integer NOT NULL,
    name character varying(64) NOT NULL,
    confirmed boolean NOT NULL,
    user_id bigint NOT NULL,
    throttling_failure_count integer NOT NULL,
    throttling_failure_timestamp timestamp with time zone,
    created_at timestamp with time zone,
    last_used_at timestamp with time zone,
    CONSTRAINT otp_static_staticdevice_throttling_failure_count_check CHECK ((throttling_failure_count >= 0))
);
ALTER TABLE public.otp_static_staticdevice ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.otp_static_staticdevice_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.otp_static_statictoken (
    id integer NOT NULL,
    token character varying(16) NOT NULL,
    device_id integer NOT NULL
);
ALTER TABLE public.otp_static_statictoken ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.otp_static_statictoken_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.otp_totp_totpdevice (
    id integer NOT NULL,
    name character varying(64) NOT NULL,
    confirmed boolean NOT NULL,
    key character varying(80) NOT NULL,
    step smallint NOT NULL,
    t0 bigint NOT NULL,
    digits smallint NOT NULL,
    tolerance smallint NOT NULL,
    drift smallint NOT NULL,
    last_t bigint NOT NULL,
    user_id bigint NOT NULL,
    throttling_failure_count integer NOT NULL,
    throttling_failure_timestamp timestamp with time zone,
    created_at timestamp with time zone,
    last_used_at timestamp with time zone,
    CONSTRAINT otp_totp_totpdevice_digits_check CHECK ((digits >= 0)),
    CONSTRAINT otp_totp_totpdevice_step_check CHECK ((step >= 0)),
    CONSTRAINT otp_totp_totpdevice_throttling_failure_count_check CHECK ((throttling_failure_count >= 0)),
    CONSTRAINT otp_totp_totpdevice_tolerance_check CHECK ((tolerance >= 0))
);
ALTER TABLE public.otp_totp_totpdevice ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.otp_totp_totpdevice_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_attempt (
    id bigint NOT NULL,
    reference uuid NOT NULL,
    purpose character varying(12) NOT NULL,
    amount numeric(18,3) NOT NULL,
    currency character varying(3) NOT NULL,
    is_automatic boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    state character varying(12) NOT NULL,
    checkout_id character varying(255) NOT NULL,
    checkout_url text NOT NULL,
    is_signed_in boolean NOT NULL,
    payment_id character varying(255) NOT NULL,
    failure character varying(20) NOT NULL,
    problem text,
    is_unbooked boolean NOT NULL,
    kept numeric(18,3) NOT NULL,
    surplus numeric(18,3) NOT NULL,
    is_watched boolean NOT NULL,
    checked_at timestamp with time zone,
    is_notice_due boolean NOT NULL,
    invoice_id bigint,
    tenant_id bigint NOT NULL,
    account_id bigint NOT NULL,
    method_id bigint
);
ALTER TABLE public.payments_attempt ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_attempt_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_bankbooking (
    id bigint NOT NULL,
    amount numeric(18,3) NOT NULL,
    payment_id bigint,
    tenant_id bigint NOT NULL,
    top_up_id bigint,
    line_id bigint NOT NULL,
    CONSTRAINT bank_booking_is_a_payment_or_a_top_up CHECK ((((payment_id IS NULL) OR (top_up_id IS NULL)) AND (1 = (
CASE
    WHEN (payment_id IS NULL) THEN 1
    ELSE 0
END +
CASE
    WHEN (top_up_id IS NULL) THEN 1
    ELSE 0
END))))
);
ALTER TABLE public.payments_bankbooking ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_bankbooking_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_bankline (
    id bigint NOT NULL,
    day date NOT NULL,
    amount numeric(18,3) NOT NULL,
    currency character varying(3) NOT NULL,
    text text NOT NULL,
    payer character varying(140) NOT NULL,
    payer_account character varying(50) NOT NULL,
    bank_reference character varying(140) NOT NULL,
    end_to_end_id character varying(140) NOT NULL,
    is_return boolean NOT NULL,
    layout character varying(32) NOT NULL,
    own_account character varying(50) NOT NULL,
    balance numeric(18,3),
    statement_closing numeric(18,3),
    state character varying(10) NOT NULL,
    note character varying(300) NOT NULL,
    is_left_to_people boolean NOT NULL,
    original_id bigint,
    seller_id bigint DEFAULT 1 NOT NULL,
    statement_id bigint NOT NULL
);
ALTER TABLE public.payments_bankline ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_bankline_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_booking (
    id bigint NOT NULL,
    amount numeric(18,3) NOT NULL,
    attempt_id bigint NOT NULL,
    payment_id bigint,
    tenant_id bigint NOT NULL,
    top_up_id bigint
);
ALTER TABLE public.payments_booking ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_booking_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_dunningaction (
    id bigint NOT NULL,
    kind character varying(12) NOT NULL,
    taken_on date NOT NULL,
    invoice_numbers jsonb NOT NULL,
    overdue numeric(18,3) NOT NULL,
    fee numeric(18,3) NOT NULL,
    currency character varying(3) NOT NULL,
    suspends_on date,
    address character varying(254) NOT NULL,
    subject text NOT NULL,
    text text NOT NULL,
    delivery character varying(10) NOT NULL,
    problem text NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.payments_dunningaction ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_dunningaction_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_dunninghold (
    id bigint NOT NULL,
    kind character varying(10) NOT NULL,
    until date,
    note character varying(300) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    invoice_id bigint,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.payments_dunninghold ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_dunninghold_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_dunningpolicy (
    id bigint NOT NULL,
    is_on boolean NOT NULL,
    problem text NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.payments_dunningpolicy ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_dunningpolicy_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_dunningstep (
    id bigint NOT NULL,
    kind character varying(12) NOT NULL,
    days_overdue smallint NOT NULL,
    subject character varying(150) NOT NULL,
    text text NOT NULL,
    amounts jsonb NOT NULL,
    percent numeric(5,2) NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL,
    CONSTRAINT payments_dunningstep_days_overdue_check CHECK ((days_overdue >= 0))
);
ALTER TABLE public.payments_dunningstep ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_dunningstep_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_gatewayaccount (
    id bigint NOT NULL,
    reference uuid NOT NULL,
    remote_id character varying(255) NOT NULL,
    is_live boolean NOT NULL,
    is_stand_in boolean NOT NULL,
    is_current boolean NOT NULL,
    secret_key text NOT NULL,
    webhook_secret text NOT NULL,
    is_enabled boolean NOT NULL,
    offers_debits boolean NOT NULL,
    notice_days smallint NOT NULL,
    retry_days character varying(40) NOT NULL,
    caught_up_at timestamp with time zone NOT NULL,
    problem text NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL,
    CONSTRAINT payments_gatewayaccount_notice_days_check CHECK ((notice_days >= 0))
);
ALTER TABLE public.payments_gatewayaccount ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_gatewayaccount_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_gatewayevent (
    id bigint NOT NULL,
    remote_id character varying(255) NOT NULL,
    reference character varying(500) NOT NULL,
    payment_id character varying(255) NOT NULL,
    method_id character varying(255) NOT NULL,
    received_at timestamp with time zone NOT NULL,
    is_handled boolean NOT NULL,
    account_id bigint NOT NULL
);
ALTER TABLE public.payments_gatewayevent ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_gatewayevent_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_ladderplace (
    invoice_id bigint NOT NULL,
    days_overdue smallint NOT NULL,
    reached_on date,
    suspends_on date,
    fee numeric(18,3) NOT NULL,
    CONSTRAINT payments_ladderplace_days_overdue_check CHECK ((days_overdue >= 0))
);
CREATE TABLE public.payments_movement (
    id bigint NOT NULL,
    key character varying(300) NOT NULL,
    kind character varying(16) NOT NULL,
    amount numeric(18,3) NOT NULL,
    currency character varying(3) NOT NULL,
    loss numeric(18,3) NOT NULL,
    happened_at timestamp with time zone NOT NULL,
    booked_at timestamp with time zone NOT NULL,
    attempt_id bigint NOT NULL
);
ALTER TABLE public.payments_movement ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_movement_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_payer (
    id bigint NOT NULL,
    remote_id character varying(255) NOT NULL,
    pays_invoices boolean NOT NULL,
    tops_up boolean NOT NULL,
    top_up_below numeric(18,3),
    top_up_amount numeric(18,3),
    daily_cap numeric(18,3),
    monthly_cap numeric(18,3),
    is_top_up_paused boolean NOT NULL,
    confirmed_at timestamp with time zone,
    told_of_cap character varying(10) NOT NULL,
    account_id bigint NOT NULL,
    tenant_id bigint NOT NULL,
    method_id bigint,
    CONSTRAINT automatic_top_up_has_caps CHECK (((NOT tops_up) OR ((daily_cap IS NOT NULL) AND (monthly_cap IS NOT NULL) AND (top_up_amount IS NOT NULL) AND (top_up_below IS NOT NULL))))
);
ALTER TABLE public.payments_payer ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_payer_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_plannedcharge (
    id bigint NOT NULL,
    amount numeric(18,3) NOT NULL,
    charge_on date,
    failures smallint NOT NULL,
    invoice_id bigint NOT NULL,
    payer_id bigint NOT NULL,
    tenant_id bigint NOT NULL,
    CONSTRAINT payments_plannedcharge_failures_check CHECK ((failures >= 0))
);
ALTER TABLE public.payments_plannedcharge ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_plannedcharge_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_savedmethod (
    id bigint NOT NULL,
    remote_id character varying(255) NOT NULL,
    mandate_id character varying(255) NOT NULL,
    kind character varying(40) NOT NULL,
    brand character varying(40) NOT NULL,
    last_digits character varying(4) NOT NULL,
    expiry character varying(7) NOT NULL,
    removed_at timestamp with time zone,
    is_at_gateway boolean NOT NULL,
    payer_id bigint NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.payments_savedmethod ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_savedmethod_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_share (
    id bigint NOT NULL,
    amount numeric(18,3) NOT NULL,
    is_held boolean NOT NULL,
    attempt_id bigint NOT NULL,
    invoice_id bigint NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.payments_share ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_share_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_statementimport (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    tables jsonb NOT NULL,
    warnings jsonb NOT NULL,
    created_by character varying(300) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    undone_at timestamp with time zone,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.payments_statementimport ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_statementimport_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.payments_statementupload (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    content bytea NOT NULL,
    answers jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.payments_statementupload ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.payments_statementupload_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_areacode (
    id bigint NOT NULL,
    code character varying(3) NOT NULL,
    state character varying(2) NOT NULL
);
ALTER TABLE public.rating_areacode ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_areacode_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_deck (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    kind character varying(4) NOT NULL,
    currency character varying(3) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    unplaced_caller_pays character varying(13) DEFAULT 'indeterminate'::character varying NOT NULL,
    uses_lrn boolean DEFAULT false NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.rating_deck ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_deck_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_deckrecipe (
    id bigint NOT NULL,
    settings jsonb NOT NULL,
    sources_seen character varying(100) NOT NULL,
    deck_id bigint NOT NULL
);
ALTER TABLE public.rating_deckrecipe ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_deckrecipe_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_exchangerate (
    id bigint NOT NULL,
    from_currency character varying(3) NOT NULL,
    to_currency character varying(3) NOT NULL,
    valid_from date NOT NULL,
    rate numeric(16,8) NOT NULL
);
ALTER TABLE public.rating_exchangerate ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_exchangerate_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_holiday (
    id bigint NOT NULL,
    date date NOT NULL,
    name character varying(100) NOT NULL,
    country character varying(2) NOT NULL,
    created_at timestamp with time zone
);
ALTER TABLE public.rating_holiday ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_holiday_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_pricenotice (
    id bigint NOT NULL,
    is_withdrawal boolean NOT NULL,
    state character varying(12) NOT NULL,
    sent_at timestamp with time zone,
    tenant_id bigint NOT NULL,
    rate_import_id bigint NOT NULL,
    problem text DEFAULT ''::text NOT NULL,
    recall integer DEFAULT 0 NOT NULL,
    CONSTRAINT rating_pricenotice_recall_check CHECK ((recall >= 0))
);
ALTER TABLE public.rating_pricenotice ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_pricenotice_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_rate (
    id bigint NOT NULL,
    prefix character varying(50) NOT NULL,
    destination character varying(255) NOT NULL,
    cost_per_minute numeric(16,8) NOT NULL,
    billing_increment integer NOT NULL,
    first_increment integer,
    first_cost_per_minute numeric(16,8),
    connect_fee numeric(16,8) NOT NULL,
    status character varying(50) NOT NULL,
    direction character varying(8) NOT NULL,
    is_short_code boolean NOT NULL,
    origin_prefixes character varying(50)[] NOT NULL,
    effective_from timestamp with time zone,
    effective_to timestamp with time zone,
    import_id bigint,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    deck_id bigint,
    tenant_id bigint,
    time_band_id bigint,
    grace_seconds integer DEFAULT 0 NOT NULL,
    indeterminate_cost_per_minute numeric(16,8),
    intrastate_cost_per_minute numeric(16,8),
    maximum_charge numeric(16,8),
    minimum_charge numeric(16,8),
    per_call boolean DEFAULT false NOT NULL,
    pinned boolean DEFAULT false NOT NULL,
    CONSTRAINT rate_belongs_to_a_tenant_or_a_deck CHECK ((((deck_id IS NULL) AND (tenant_id IS NOT NULL)) OR ((deck_id IS NOT NULL) AND (tenant_id IS NULL)))),
    CONSTRAINT rate_has_no_negative_term CHECK (((indeterminate_cost_per_minute >= (0)::numeric) AND (intrastate_cost_per_minute >= (0)::numeric) AND (maximum_charge >= (0)::numeric) AND (minimum_charge >= (0)::numeric))),
    CONSTRAINT rate_increment_is_a_second_or_more CHECK ((billing_increment >= 1)),
    CONSTRAINT rate_is_never_negative CHECK (((connect_fee >= (0)::numeric) AND (cost_per_minute >= (0)::numeric) AND (first_cost_per_minute >= (0)::numeric))),
    CONSTRAINT rating_rate_billing_increment_check CHECK ((billing_increment >= 0)),
    CONSTRAINT rating_rate_first_increment_check CHECK ((first_increment >= 0)),
    CONSTRAINT rating_rate_grace_seconds_check CHECK ((grace_seconds >= 0))
);
ALTER TABLE public.rating_rate ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_rate_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_rateimport (
    id bigint NOT NULL,
    file character varying(100) NOT NULL,
    file_name character varying(255) NOT NULL,
    mode character varying(10) NOT NULL,
    effective_from timestamp with time zone,
    notice_days smallint NOT NULL,
    notify boolean NOT NULL,
    answers jsonb NOT NULL,
    remembers boolean NOT NULL,
    state character varying(12) NOT NULL,
    percent_read smallint NOT NULL,
    error text NOT NULL,
    questions jsonb NOT NULL,
    sample jsonb,
    report jsonb,
    rates_seen character varying(100) NOT NULL,
    remembered jsonb NOT NULL,
    changes_file character varying(100) NOT NULL,
    actor character varying(300) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    applied_at timestamp with time zone,
    rolled_back_at timestamp with time zone,
    deck_id bigint,
    tenant_id bigint,
    is_automatic boolean DEFAULT false NOT NULL,
    notice_zone character varying(64) DEFAULT ''::character varying NOT NULL,
    recipe jsonb,
    CONSTRAINT rate_import_is_for_a_tenant_or_a_deck CHECK ((((deck_id IS NULL) AND (tenant_id IS NOT NULL)) OR ((deck_id IS NOT NULL) AND (tenant_id IS NULL)))),
    CONSTRAINT rating_rateimport_notice_days_check CHECK ((notice_days >= 0)),
    CONSTRAINT rating_rateimport_percent_read_check CHECK ((percent_read >= 0))
);
ALTER TABLE public.rating_rateimport ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_rateimport_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_ratescontact (
    id bigint NOT NULL,
    email character varying(254) NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.rating_ratescontact ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_ratescontact_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_replacedrate (
    id bigint NOT NULL,
    rate_id bigint NOT NULL,
    effective_to timestamp with time zone,
    deleted_row jsonb,
    rate_import_id bigint NOT NULL,
    ended_at timestamp with time zone
);
ALTER TABLE public.rating_replacedrate ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_replacedrate_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_supplier (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    trunks character varying(255)[] NOT NULL,
    addresses character varying(255)[] NOT NULL,
    rounding_mode character varying(10) NOT NULL,
    rounding_places smallint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    deck_id bigint NOT NULL,
    CONSTRAINT rating_supplier_rounding_places_check CHECK ((rounding_places >= 0))
);
ALTER TABLE public.rating_supplier ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_supplier_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_tenantdeck (
    id bigint NOT NULL,
    markup_percent numeric(8,4) NOT NULL,
    deck_id bigint NOT NULL,
    tenant_id bigint NOT NULL,
    "position" smallint DEFAULT 1 NOT NULL,
    CONSTRAINT rating_tenantdeck_position_check CHECK (("position" >= 0))
);
ALTER TABLE public.rating_tenantdeck ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_tenantdeck_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rating_timeband (
    id bigint NOT NULL,
    name character varying(100) NOT NULL,
    weekdays smallint[] NOT NULL,
    starts time without time zone NOT NULL,
    ends time without time zone NOT NULL,
    on_holidays character varying(10) NOT NULL,
    past_midnight character varying(10) DEFAULT 'same_day'::character varying NOT NULL
);
ALTER TABLE public.rating_timeband ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_timeband_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_alert (
    id bigint NOT NULL,
    kind character varying(20) NOT NULL,
    subject character varying(60) NOT NULL,
    text text NOT NULL,
    path text NOT NULL,
    last_call_id bigint NOT NULL,
    size numeric(28,6) NOT NULL,
    has_suspended boolean NOT NULL,
    raised_at timestamp with time zone NOT NULL,
    last_seen_at timestamp with time zone NOT NULL,
    ended_at timestamp with time zone,
    dismissed_at timestamp with time zone,
    dismissed_by character varying(300) NOT NULL,
    tenant_id bigint,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.reports_alert ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_alert_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_alertdelivery (
    id bigint NOT NULL,
    message_id uuid NOT NULL,
    name character varying(255) NOT NULL,
    is_for_tenant boolean NOT NULL,
    attempts smallint NOT NULL,
    due_at timestamp with time zone,
    sent_at timestamp with time zone,
    problem text NOT NULL,
    alert_id bigint NOT NULL,
    recipient_id bigint,
    CONSTRAINT reports_alertdelivery_attempts_check CHECK ((attempts >= 0))
);
ALTER TABLE public.reports_alertdelivery ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_alertdelivery_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_alertrecipient (
    id bigint NOT NULL,
    channel character varying(10) NOT NULL,
    name character varying(255) NOT NULL,
    address character varying(2000) NOT NULL,
    secret character varying(60) NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.reports_alertrecipient ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_alertrecipient_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_alertrule (
    id bigint NOT NULL,
    kind character varying(20) NOT NULL,
    is_enabled boolean NOT NULL,
    threshold numeric(12,2),
    minimum numeric(12,2),
    prefixes text NOT NULL,
    suspends boolean NOT NULL,
    tells_tenant boolean NOT NULL,
    tenant_id bigint,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.reports_alertrule ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_alertrule_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_alertwatch (
    id bigint NOT NULL,
    settled_call_id bigint NOT NULL,
    seen_call_id bigint NOT NULL,
    seen_by_transaction bigint NOT NULL
);
ALTER TABLE public.reports_alertwatch ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_alertwatch_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_dailypeak (
    id bigint NOT NULL,
    scope text NOT NULL,
    day date NOT NULL,
    calls integer NOT NULL,
    reached_at timestamp with time zone,
    fingerprint text NOT NULL
);
ALTER TABLE public.reports_dailypeak ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_dailypeak_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_difference (
    id bigint NOT NULL,
    verdict character varying(20) NOT NULL,
    their_line integer,
    call_id bigint,
    started_at timestamp with time zone NOT NULL,
    caller_number character varying(60) NOT NULL,
    destination_number character varying(60) NOT NULL,
    their_seconds integer,
    our_seconds integer,
    charged numeric(22,8),
    agreed numeric(22,8),
    at_stake numeric(22,8),
    reconciliation_id bigint NOT NULL,
    CONSTRAINT reports_difference_our_seconds_check CHECK ((our_seconds >= 0)),
    CONSTRAINT reports_difference_their_line_check CHECK ((their_line >= 0)),
    CONSTRAINT reports_difference_their_seconds_check CHECK ((their_seconds >= 0))
);
ALTER TABLE public.reports_difference ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_difference_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_export (
    id bigint NOT NULL,
    reach character varying(40) NOT NULL,
    list_name character varying(40) NOT NULL,
    query jsonb NOT NULL,
    format character varying(4) NOT NULL,
    status character varying(10) NOT NULL,
    rows_written bigint NOT NULL,
    rows_expected bigint,
    file character varying(255) NOT NULL,
    error text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    tenant_id bigint,
    user_id bigint
);
ALTER TABLE public.reports_export ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_export_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_feedfile (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    stamp character varying(60) NOT NULL,
    digest character varying(64) NOT NULL,
    waiting_stamp character varying(60) NOT NULL,
    unchanged_since timestamp with time zone,
    waiting_since timestamp with time zone,
    problem text NOT NULL,
    taken_at timestamp with time zone,
    sender character varying(254) NOT NULL,
    bill_id bigint,
    rate_import_id bigint,
    feed_id bigint NOT NULL
);
ALTER TABLE public.reports_feedfile ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_feedfile_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_feedstate (
    "position" jsonb NOT NULL,
    tried_at timestamp with time zone,
    succeeded_at timestamp with time zone,
    newest_at timestamp with time zone,
    error text NOT NULL,
    failing_since timestamp with time zone,
    warnings jsonb NOT NULL,
    feed_id bigint NOT NULL
);
CREATE TABLE public.reports_foldedaccount (
    tenant_id bigint NOT NULL,
    sequence bigint NOT NULL
);
CREATE TABLE public.reports_leak (
    id bigint NOT NULL,
    kind character varying(20) NOT NULL,
    "group" character varying(40) NOT NULL,
    status character varying(10) NOT NULL,
    call_count integer NOT NULL,
    unvalued_count integer NOT NULL,
    undercharged numeric(24,6) NOT NULL,
    overcharged numeric(24,6) NOT NULL,
    found_at timestamp with time zone DEFAULT statement_timestamp() NOT NULL,
    closed_at timestamp with time zone,
    closed_by character varying(300) NOT NULL,
    note character varying(255) NOT NULL,
    rerate_id bigint,
    tenant_id bigint NOT NULL,
    CONSTRAINT reports_leak_call_count_check CHECK ((call_count >= 0)),
    CONSTRAINT reports_leak_unvalued_count_check CHECK ((unvalued_count >= 0))
);
ALTER TABLE public.reports_leak ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_leak_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_leakcall (
    id bigint NOT NULL,
    kind character varying(20) NOT NULL,
    charged numeric(18,6) NOT NULL,
    difference numeric(18,6),
    true_seconds integer,
    call_id bigint NOT NULL,
    leak_id bigint NOT NULL,
    other_id bigint,
    CONSTRAINT reports_leakcall_true_seconds_check CHECK ((true_seconds >= 0))
);
ALTER TABLE public.reports_leakcall ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_leakcall_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_leakwatch (
    id bigint NOT NULL,
    last_call_id bigint NOT NULL,
    checked_at timestamp with time zone
);
ALTER TABLE public.reports_leakwatch ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_leakwatch_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_operatorrollup (
    grain text NOT NULL COLLATE pg_catalog."C",
    day date NOT NULL,
    currency text NOT NULL COLLATE pg_catalog."C",
    hour smallint NOT NULL,
    supplier_id bigint NOT NULL,
    country text NOT NULL COLLATE pg_catalog."C",
    destination text NOT NULL COLLATE pg_catalog."C",
    direction text NOT NULL COLLATE pg_catalog."C",
    hangup_cause text NOT NULL COLLATE pg_catalog."C",
    calls integer NOT NULL,
    answered integer NOT NULL,
    talk_seconds bigint NOT NULL,
    unrated integer NOT NULL,
    revenue numeric(28,6) NOT NULL,
    pdd_calls integer NOT NULL,
    pdd_total numeric(28,6) NOT NULL,
    mos_calls integer NOT NULL,
    mos_total numeric(28,6) NOT NULL,
    buy_cost numeric(28,6) NOT NULL,
    margin_calls integer NOT NULL,
    margin_revenue numeric(28,6) NOT NULL,
    margin numeric(28,6) NOT NULL,
    losses integer NOT NULL,
    tenant_id bigint NOT NULL,
    other_revenue numeric(28,6) DEFAULT 0 NOT NULL,
    received numeric(28,6) DEFAULT 0 NOT NULL,
    relief numeric(28,6) DEFAULT 0 NOT NULL,
    rentals numeric(28,6) DEFAULT 0 NOT NULL,
    call_discounts numeric(28,6) DEFAULT 0 NOT NULL
);
CREATE TABLE public.reports_postponedcall (
    call_id bigint NOT NULL
);
CREATE TABLE public.reports_reconciliation (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    file character varying(255) NOT NULL,
    options jsonb NOT NULL,
    status character varying(20) NOT NULL,
    asked jsonb,
    error text NOT NULL,
    report jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL,
    supplier_id bigint NOT NULL
);
ALTER TABLE public.reports_reconciliation ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_reconciliation_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_rezonedtenant (
    id bigint NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.reports_rezonedtenant ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_rezonedtenant_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_rollupchange (
    id bigint NOT NULL,
    tenant_id bigint NOT NULL,
    started_at timestamp with time zone NOT NULL,
    supplier_id bigint NOT NULL,
    talk_seconds integer NOT NULL,
    sign smallint NOT NULL,
    country text NOT NULL,
    destination text NOT NULL,
    direction text NOT NULL,
    hangup_cause text NOT NULL,
    extension text NOT NULL,
    revenue numeric(28,6),
    buy_cost numeric(28,6),
    pdd numeric(28,6),
    mos numeric(28,6),
    buy_jurisdiction text,
    call_id bigint,
    jurisdiction text
);
ALTER TABLE public.reports_rollupchange ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_rollupchange_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_rollupzone (
    id bigint NOT NULL,
    name text NOT NULL
);
ALTER TABLE public.reports_rollupzone ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_rollupzone_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_supplierfeed (
    id bigint NOT NULL,
    fetch_password text NOT NULL,
    fetch_key text NOT NULL,
    fetch_host_key character varying(100) DEFAULT ''::character varying NOT NULL,
    fetch_is_trusted boolean DEFAULT true NOT NULL,
    kind character varying(10) NOT NULL,
    fetch_url character varying(2000) NOT NULL,
    fetch_since timestamp with time zone,
    fetch_every_minutes smallint NOT NULL,
    senders character varying(254)[] NOT NULL,
    timezone character varying(100) NOT NULL,
    country character varying(2) NOT NULL,
    supplier_id bigint NOT NULL,
    CONSTRAINT reports_supplierfeed_fetch_every_minutes_check CHECK ((fetch_every_minutes >= 0))
);
ALTER TABLE public.reports_supplierfeed ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.reports_supplierfeed_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.reports_tenantrollup (
    grain text NOT NULL COLLATE pg_catalog."C",
    day date NOT NULL,
    currency text NOT NULL COLLATE pg_catalog."C",
    hour smallint NOT NULL,
    supplier_id bigint NOT NULL,
    country text NOT NULL COLLATE pg_catalog."C",
    destination text NOT NULL COLLATE pg_catalog."C",
    direction text NOT NULL COLLATE pg_catalog."C",
    hangup_cause text NOT NULL COLLATE pg_catalog."C",
    calls integer NOT NULL,
    answered integer NOT NULL,
    talk_seconds bigint NOT NULL,
    unrated integer NOT NULL,
    revenue numeric(28,6) NOT NULL,
    pdd_calls integer NOT NULL,
    pdd_total numeric(28,6) NOT NULL,
    mos_calls integer NOT NULL,
    mos_total numeric(28,6) NOT NULL,
    buy_cost numeric(28,6) NOT NULL,
    margin_calls integer NOT NULL,
    margin_revenue numeric(28,6) NOT NULL,
    margin numeric(28,6) NOT NULL,
    losses integer NOT NULL,
    extension text NOT NULL COLLATE pg_catalog."C",
    operator_day date NOT NULL,
    operator_hour smallint NOT NULL,
    tenant_id bigint NOT NULL,
    other_revenue numeric(28,6) DEFAULT 0 NOT NULL,
    received numeric(28,6) DEFAULT 0 NOT NULL,
    relief numeric(28,6) DEFAULT 0 NOT NULL,
    rentals numeric(28,6) DEFAULT 0 NOT NULL,
    call_discounts numeric(28,6) DEFAULT 0 NOT NULL
);
CREATE TABLE public.tenants_apikey (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    scopes character varying(30)[] NOT NULL,
    token_hash character varying(64) NOT NULL,
    token_hint character varying(12) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone,
    revoked_at timestamp with time zone,
    last_used_at timestamp with time zone,
    partner_id bigint,
    tenant_id bigint,
    is_from_operator boolean DEFAULT true NOT NULL,
    issuer_id bigint,
    issuer_email character varying(254) DEFAULT ''::character varying NOT NULL,
    seller_id bigint,
    addresses character varying(50)[] DEFAULT '{}'::character varying(50)[] NOT NULL,
    CONSTRAINT key_has_one_owner CHECK (((tenant_id IS NULL) OR (partner_id IS NULL))),
    CONSTRAINT only_the_operators_key_reads_cost_or_metrics CHECK ((((partner_id IS NULL) AND (tenant_id IS NULL)) OR (NOT (scopes && ARRAY['calls:read_cost'::character varying(30), 'metrics:read'::character varying(30)])))),
    CONSTRAINT resellers_key_is_its_alone_and_sends_no_calls CHECK (((seller_id IS NULL) OR ((partner_id IS NULL) AND (tenant_id IS NULL) AND (NOT (scopes && ARRAY['calls:read_cost'::character varying(30), 'metrics:read'::character varying(30), 'calls:write'::character varying(30)])))))
);
ALTER TABLE public.tenants_apikey ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_apikey_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_auditentry (
    id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    actor character varying(300) NOT NULL,
    action character varying(50) NOT NULL,
    object_type character varying(100) NOT NULL,
    object_id bigint,
    tenant_id bigint,
    before jsonb,
    after jsonb
);
ALTER TABLE public.tenants_auditentry ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_auditentry_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_branding (
    id bigint NOT NULL,
    name character varying(100) NOT NULL,
    colour character varying(7) NOT NULL,
    logo bytea NOT NULL,
    logo_digest character varying(16) NOT NULL,
    seller_id bigint DEFAULT 1 NOT NULL
);
ALTER TABLE public.tenants_branding ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_branding_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_domain (
    id bigint NOT NULL,
    domain character varying(253) NOT NULL,
    is_primary boolean NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.tenants_domain ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_domain_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_extension (
    id bigint NOT NULL,
    extension_number character varying(20) NOT NULL,
    display_name character varying(255) NOT NULL,
    status character varying(50) NOT NULL,
    email character varying(255) NOT NULL,
    voicemail_enabled boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.tenants_extension ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_extension_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_keptrequest (
    id bigint NOT NULL,
    name character varying(64) NOT NULL,
    fingerprint character varying(64) NOT NULL,
    has_written boolean NOT NULL,
    sealed_reply bytea,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE public.tenants_keptrequest ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_keptrequest_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_partner (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    email character varying(254) NOT NULL,
    auth_id character varying(20) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL
);
ALTER TABLE public.tenants_partner ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_partner_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_seller (
    id bigint NOT NULL,
    name character varying(100) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    wholesale_tenant_id bigint,
    domain character varying(253) DEFAULT ''::character varying NOT NULL,
    sender_address character varying(254) DEFAULT ''::character varying NOT NULL,
    CONSTRAINT operator_is_no_reseller CHECK (((NOT (id = 1)) OR (wholesale_tenant_id IS NULL)))
);
ALTER TABLE public.tenants_seller ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_seller_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_signinattempt (
    id bigint NOT NULL,
    account character varying(64) NOT NULL,
    address character varying(64) NOT NULL,
    succeeded boolean NOT NULL,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE public.tenants_signinattempt ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_signinattempt_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_signinpolicy (
    id bigint NOT NULL,
    two_factor character varying(10) NOT NULL
);
ALTER TABLE public.tenants_signinpolicy ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_signinpolicy_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_suspension (
    id bigint NOT NULL,
    reason character varying(10) NOT NULL,
    made_by character varying(10) NOT NULL,
    former_status character varying(50) NOT NULL,
    created_at timestamp with time zone NOT NULL,
    tenant_id bigint NOT NULL
);
ALTER TABLE public.tenants_suspension ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_suspension_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_tenant (
    id bigint NOT NULL,
    schema_name character varying(63) NOT NULL,
    name character varying(255) NOT NULL,
    slug character varying(255) NOT NULL,
    status character varying(50) NOT NULL,
    email character varying(254) NOT NULL,
    country character varying(2) NOT NULL,
    timezone character varying(100) NOT NULL,
    currency character varying(3) NOT NULL,
    rounding_mode character varying(10) NOT NULL,
    rounding_places smallint NOT NULL,
    max_extensions integer,
    settings jsonb NOT NULL,
    auth_id character varying(20) NOT NULL,
    is_demo boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    partner_id bigint,
    seller_id bigint DEFAULT 1 NOT NULL,
    closes_at timestamp with time zone,
    last_day date,
    external_id character varying(255),
    CONSTRAINT tenant_rounds_to_2_to_6_places CHECK (((rounding_places >= 2) AND (rounding_places <= 6))),
    CONSTRAINT tenants_tenant_max_extensions_check CHECK ((max_extensions >= 0)),
    CONSTRAINT tenants_tenant_rounding_places_check CHECK ((rounding_places >= 0))
);
ALTER TABLE public.tenants_tenant ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_tenant_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants_user (
    id bigint NOT NULL,
    password character varying(128) NOT NULL,
    last_login timestamp with time zone,
    email character varying(254) NOT NULL,
    name character varying(255) NOT NULL,
    role character varying(20) NOT NULL,
    is_active boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    session_epoch integer NOT NULL,
    partner_id bigint,
    tenant_id bigint,
    email_problem text DEFAULT ''::text NOT NULL,
    link_epoch integer DEFAULT 0 NOT NULL,
    seller_id bigint,
    CONSTRAINT only_a_partner_user_has_a_partner CHECK ((((partner_id IS NOT NULL) AND ((role)::text = 'partner'::text)) OR ((NOT ((role)::text = 'partner'::text)) AND (partner_id IS NULL)))),
    CONSTRAINT only_a_resellers_user_has_a_seller CHECK (((((role)::text = ANY ((ARRAY['seller_admin'::character varying, 'seller_viewer'::character varying])::text[])) AND (seller_id IS NOT NULL)) OR ((NOT ((role)::text = ANY ((ARRAY['seller_admin'::character varying, 'seller_viewer'::character varying])::text[]))) AND (seller_id IS NULL)))),
    CONSTRAINT only_a_tenant_user_has_a_tenant CHECK (((((role)::text = ANY ((ARRAY['tenant_admin'::character varying, 'tenant'::character varying])::text[])) AND (tenant_id IS NOT NULL)) OR ((NOT ((role)::text = ANY ((ARRAY['tenant_admin'::character varying, 'tenant'::character varying])::text[]))) AND (tenant_id IS NULL)))),
    CONSTRAINT tenants_user_link_epoch_check CHECK ((link_epoch >= 0)),
    CONSTRAINT tenants_user_session_epoch_check CHECK ((session_epoch >= 0))
);
ALTER TABLE public.tenants_user ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.tenants_user_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE VIEW resold.cdrs_accountaddition AS
 SELECT cdrs_accountaddition.id,
    cdrs_accountaddition.tenant_id,
    cdrs_accountaddition.what,
    cdrs_accountaddition.line,
    cdrs_accountaddition."values",
    cdrs_accountaddition.created_by
   FROM public.cdrs_accountaddition
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_accountchange AS
 SELECT cdrs_accountchange.tenant_id,
    cdrs_accountchange.limits,
    cdrs_accountchange.opening_balance,
    cdrs_accountchange.plan_id,
    cdrs_accountchange.first_month,
    cdrs_accountchange.created_by
   FROM public.cdrs_accountchange
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_alsoheld AS
 SELECT cdrs_alsoheld.id,
    cdrs_alsoheld.call_import_id,
    cdrs_alsoheld.first_call_id,
    cdrs_alsoheld.last_call_id,
    cdrs_alsoheld.spans
   FROM public.cdrs_alsoheld
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_callimport AS
 SELECT cdrs_callimport.id,
    cdrs_callimport.name,
    cdrs_callimport.tenant_id,
    cdrs_callimport.source_id,
    cdrs_callimport.file,
    cdrs_callimport.options,
    cdrs_callimport.is_history,
    cdrs_callimport.status,
    cdrs_callimport.asked,
    cdrs_callimport.error,
    cdrs_callimport.report,
    cdrs_callimport.percent_read,
    cdrs_callimport.first_call_id,
    cdrs_callimport.last_call_id,
    cdrs_callimport.preview,
    cdrs_callimport.columns,
    cdrs_callimport.fingerprint,
    cdrs_callimport.lists_its_duplicates,
    cdrs_callimport.undo_reason,
    cdrs_callimport.undo_report,
    cdrs_callimport.created_by,
    cdrs_callimport.created_at,
    cdrs_callimport.updated_at
   FROM public.cdrs_callimport
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_cdr AS
 SELECT cdrs_cdr.id,
    cdrs_cdr.tenant_id,
    cdrs_cdr.extension_id,
    NULL::bigint AS supplier_id,
    cdrs_cdr.source_id,
    cdrs_cdr.call_import_id,
    cdrs_cdr.started_at,
    cdrs_cdr.ended_at,
    cdrs_cdr.duration_seconds,
    cdrs_cdr.ring_seconds,
    cdrs_cdr.uuid,
    cdrs_cdr.caller_number,
    cdrs_cdr.destination_number,
    cdrs_cdr.direction,
    cdrs_cdr.disposition,
    cdrs_cdr.hangup_cause,
    cdrs_cdr.q850_cause,
    cdrs_cdr.pdd,
    cdrs_cdr.mos,
    cdrs_cdr.account_code,
    cdrs_cdr.trunk,
    cdrs_cdr.details,
    cdrs_cdr.from_switch,
    cdrs_cdr.lrn,
    cdrs_cdr.channels,
    cdrs_cdr.route,
    cdrs_cdr.leg_of,
    cdrs_cdr.as_written,
    cdrs_cdr.kind,
    cdrs_cdr.number,
    cdrs_cdr.rate_prefix,
    cdrs_cdr.rate_destination,
    cdrs_cdr.terms,
    cdrs_cdr.bill_seconds,
    cdrs_cdr.cost,
    cdrs_cdr.unrated_reason,
    NULL::numeric(18,6) AS buy_cost,
    NULL::jsonb AS buy_terms,
    NULL::numeric(16,8) AS exchange_rate,
    cdrs_cdr.wholesale_tenant_id,
    cdrs_cdr.wholesale_cost,
    cdrs_cdr.wholesale_bill_seconds,
    cdrs_cdr.wholesale_terms,
    cdrs_cdr.wholesale_unrated_reason,
    cdrs_cdr.wholesale_correction,
    cdrs_cdr.correction,
    cdrs_cdr.net_cost,
    cdrs_cdr.is_history,
    cdrs_cdr.voided_at,
    cdrs_cdr.created_at
   FROM public.cdrs_cdr
  WHERE (cdrs_cdr.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_cdradjustment AS
 SELECT cdrs_cdradjustment.id,
    cdrs_cdradjustment.tenant_id,
    cdrs_cdradjustment.cdr_id,
    cdrs_cdradjustment.amount,
    cdrs_cdradjustment.bill_seconds,
    cdrs_cdradjustment.terms,
    cdrs_cdradjustment.reason,
    cdrs_cdradjustment.created_at
   FROM public.cdrs_cdradjustment
  WHERE (cdrs_cdradjustment.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_columnmapping AS
 SELECT cdrs_columnmapping.id,
    cdrs_columnmapping.fingerprint,
    cdrs_columnmapping.columns,
    cdrs_columnmapping.headers,
    cdrs_columnmapping.name,
    cdrs_columnmapping.is_in_doubt
   FROM public.cdrs_columnmapping
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_correctedtalk AS
 SELECT cdrs_correctedtalk.call_id,
    cdrs_correctedtalk.seconds
   FROM public.cdrs_correctedtalk
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_fetchedfile AS
 SELECT cdrs_fetchedfile.id,
    cdrs_fetchedfile.name,
    cdrs_fetchedfile.stamp,
    cdrs_fetchedfile.digest,
    cdrs_fetchedfile.waiting_stamp,
    cdrs_fetchedfile.unchanged_since,
    cdrs_fetchedfile.waiting_since,
    cdrs_fetchedfile.problem,
    cdrs_fetchedfile.taken_at,
    cdrs_fetchedfile.source_id,
    cdrs_fetchedfile.fetched_import_id
   FROM public.cdrs_fetchedfile
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_fetchedimport AS
 SELECT cdrs_fetchedimport.call_import_id,
    cdrs_fetchedimport.source_id,
    cdrs_fetchedimport."position"
   FROM public.cdrs_fetchedimport
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_fetchedrows AS
 SELECT cdrs_fetchedrows.id,
    cdrs_fetchedrows.fetched_import_id,
    cdrs_fetchedrows.since,
    cdrs_fetchedrows.before,
    cdrs_fetchedrows.digests
   FROM public.cdrs_fetchedrows
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_fetchstate AS
 SELECT cdrs_fetchstate."position",
    cdrs_fetchstate.tried_at,
    cdrs_fetchstate.succeeded_at,
    cdrs_fetchstate.newest_at,
    cdrs_fetchstate.error,
    cdrs_fetchstate.failing_since,
    cdrs_fetchstate.warnings,
    cdrs_fetchstate.source_id
   FROM public.cdrs_fetchstate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_inboxtally AS
 SELECT cdrs_inboxtally.id,
    cdrs_inboxtally.is_stored,
    cdrs_inboxtally.is_dismissed,
    cdrs_inboxtally.cause,
    cdrs_inboxtally.tenant_id,
    cdrs_inboxtally.source_id,
    cdrs_inboxtally.prefix,
    cdrs_inboxtally.clue,
    cdrs_inboxtally.clue_value,
    cdrs_inboxtally.count,
    cdrs_inboxtally.seconds
   FROM public.cdrs_inboxtally
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_rerate AS
 SELECT cdrs_rerate.id,
    cdrs_rerate.tenant_id,
    cdrs_rerate.seller_id,
    cdrs_rerate.started_from,
    cdrs_rerate.started_before,
    cdrs_rerate.prefix,
    cdrs_rerate.call_ids,
    cdrs_rerate.reason,
    cdrs_rerate.status,
    cdrs_rerate.calls_checked,
    cdrs_rerate.calls_without_rate,
    cdrs_rerate.calls_approved,
    cdrs_rerate.created_by,
    cdrs_rerate.created_at
   FROM public.cdrs_rerate
  WHERE (cdrs_rerate.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_rerateline AS
 SELECT cdrs_rerateline.id,
    cdrs_rerateline.rerate_id,
    cdrs_rerateline.key,
    cdrs_rerateline.currency,
    cdrs_rerateline.old_terms,
    cdrs_rerateline.new_terms,
    cdrs_rerateline.was_unrated,
    cdrs_rerateline.calls,
    cdrs_rerateline.old_cost,
    cdrs_rerateline.difference,
    cdrs_rerateline.is_left_out
   FROM public.cdrs_rerateline
  WHERE (cdrs_rerateline.rerate_id IN ( SELECT cdrs_rerate.id
           FROM public.cdrs_rerate
          WHERE (cdrs_rerate.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_source AS
 SELECT cdrs_source.id,
    cdrs_source.fetch_url,
    cdrs_source.fetch_password,
    cdrs_source.fetch_key,
    cdrs_source.fetch_host_key,
    cdrs_source.fetch_since,
    cdrs_source.fetch_every_minutes,
    cdrs_source.fetch_is_trusted,
    cdrs_source.name,
    cdrs_source.tenant_id,
    cdrs_source.account_code_is_tenant,
    cdrs_source.finds_tenant_by_number,
    cdrs_source.format,
    cdrs_source.timezone,
    cdrs_source.date_order,
    cdrs_source.decimal_mark,
    cdrs_source.duration_includes_ringing,
    cdrs_source.columns,
    cdrs_source.direction,
    cdrs_source.country,
    cdrs_source.outside_line_prefix,
    cdrs_source.area_code,
    cdrs_source.tech_prefixes,
    cdrs_source.trunks,
    cdrs_source.inbound_contexts,
    cdrs_source.inbound_trunks,
    cdrs_source.outbound_contexts,
    cdrs_source.fetch_table,
    cdrs_source.password_hash,
    cdrs_source.silent_after_hours,
    cdrs_source.last_heard_at,
    cdrs_source.created_at
   FROM public.cdrs_source
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_sourcerule AS
 SELECT cdrs_sourcerule.id,
    cdrs_sourcerule.source_id,
    cdrs_sourcerule.clue,
    cdrs_sourcerule.value,
    cdrs_sourcerule.tenant_id
   FROM public.cdrs_sourcerule
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_sparerow AS
 SELECT cdrs_sparerow.id,
    cdrs_sparerow.reading,
    cdrs_sparerow.import_ids,
    cdrs_sparerow.identity,
    cdrs_sparerow.uuid,
    cdrs_sparerow.source_id,
    cdrs_sparerow.tenant_id,
    cdrs_sparerow.started_at,
    cdrs_sparerow.rest,
    cdrs_sparerow.created_at
   FROM public.cdrs_sparerow
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_waitingrow AS
 SELECT cdrs_waitingrow.id,
    cdrs_waitingrow.identity,
    cdrs_waitingrow.cause,
    cdrs_waitingrow.source_id,
    cdrs_waitingrow.tenant_id,
    cdrs_waitingrow.call_import_id,
    cdrs_waitingrow.clue,
    cdrs_waitingrow.clue_value,
    cdrs_waitingrow.from_switch,
    cdrs_waitingrow.line,
    cdrs_waitingrow.reason,
    cdrs_waitingrow.raw,
    cdrs_waitingrow.record,
    cdrs_waitingrow.started_at,
    cdrs_waitingrow.talk_seconds,
    cdrs_waitingrow.dismissed_at,
    cdrs_waitingrow.is_separate_call,
    cdrs_waitingrow.created_at
   FROM public.cdrs_waitingrow
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.cdrs_wholesaleadjustment AS
 SELECT cdrs_wholesaleadjustment.id,
    cdrs_wholesaleadjustment.tenant_id,
    cdrs_wholesaleadjustment.cdr_id,
    cdrs_wholesaleadjustment.amount,
    cdrs_wholesaleadjustment.bill_seconds,
    cdrs_wholesaleadjustment.terms,
    cdrs_wholesaleadjustment.reason,
    cdrs_wholesaleadjustment.created_at
   FROM public.cdrs_wholesaleadjustment
  WHERE (cdrs_wholesaleadjustment.cdr_id IN ( SELECT cdrs_cdr.id
           FROM public.cdrs_cdr
          WHERE (cdrs_cdr.tenant_id IN ( SELECT tenants_tenant.id
                   FROM public.tenants_tenant
                  WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                           FROM public.tenants_seller
                          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.console_bookscheck AS
 SELECT console_bookscheck.id,
    console_bookscheck.started_at,
    console_bookscheck.finished_at,
    console_bookscheck.parts,
    console_bookscheck.fault_count
   FROM public.console_bookscheck
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.django_admin_log AS
 SELECT django_admin_log.id,
    django_admin_log.action_time,
    django_admin_log.user_id,
    django_admin_log.content_type_id,
    django_admin_log.object_id,
    django_admin_log.object_repr,
    django_admin_log.action_flag,
    django_admin_log.change_message
   FROM public.django_admin_log
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.events_event AS
 SELECT events_event.id,
    events_event.uuid,
    events_event.type,
    events_event.created_at,
    events_event."position",
    events_event.seller_id,
    events_event.customer_id,
    events_event.needs,
    events_event.data,
    events_event.staff_data,
    events_event.once_key
   FROM public.events_event
  WHERE (events_event.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.events_feed AS
 SELECT events_feed.id,
    events_feed.last_position,
    events_feed.forgotten_position
   FROM public.events_feed
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.events_webhookdelivery AS
 SELECT events_webhookdelivery.id,
    events_webhookdelivery.endpoint_id,
    events_webhookdelivery.tenant_id,
    events_webhookdelivery.event_id,
    events_webhookdelivery.status,
    events_webhookdelivery.created_at,
    events_webhookdelivery.due_at,
    events_webhookdelivery.attempts,
    events_webhookdelivery.tried_at,
    events_webhookdelivery.response_status,
    events_webhookdelivery.problem
   FROM public.events_webhookdelivery
  WHERE ((events_webhookdelivery.endpoint_id IN ( SELECT events_webhookendpoint.id
           FROM public.events_webhookendpoint
          WHERE (events_webhookendpoint.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))) OR (events_webhookdelivery.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.events_webhookendpoint AS
 SELECT events_webhookendpoint.id,
    events_webhookendpoint.seller_id,
    events_webhookendpoint.tenant_id,
    events_webhookendpoint.url,
    events_webhookendpoint.description,
    events_webhookendpoint.types,
    events_webhookendpoint.is_enabled,
    events_webhookendpoint.disabled_because,
    events_webhookendpoint.may_be_private,
    events_webhookendpoint.hears_costs,
    events_webhookendpoint.secret,
    events_webhookendpoint.former_secret,
    events_webhookendpoint.former_secret_ends_at,
    events_webhookendpoint.busy_until,
    events_webhookendpoint.failing_since,
    events_webhookendpoint.created_at
   FROM public.events_webhookendpoint
  WHERE ((events_webhookendpoint.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))) OR (events_webhookendpoint.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_accountingbatch AS
 SELECT invoices_accountingbatch.id,
    invoices_accountingbatch.setup_id,
    invoices_accountingbatch.number,
    invoices_accountingbatch.first_day,
    invoices_accountingbatch.last_day,
    invoices_accountingbatch.documents,
    invoices_accountingbatch.movements,
    invoices_accountingbatch.totals,
    invoices_accountingbatch.file_names,
    invoices_accountingbatch.archive,
    invoices_accountingbatch.sha256,
    invoices_accountingbatch.created_at,
    invoices_accountingbatch.withdrawn_at
   FROM public.invoices_accountingbatch
  WHERE (invoices_accountingbatch.setup_id IN ( SELECT invoices_accountingsetup.id
           FROM public.invoices_accountingsetup
          WHERE (invoices_accountingsetup.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_accountingsetup AS
 SELECT invoices_accountingsetup.id,
    invoices_accountingsetup.seller_id,
    invoices_accountingsetup.program,
    invoices_accountingsetup.currency,
    invoices_accountingsetup.starts_on,
    invoices_accountingsetup.takes_opening_balances,
    invoices_accountingsetup.date_order,
    invoices_accountingsetup.codes,
    invoices_accountingsetup.adviser_number,
    invoices_accountingsetup.client_number,
    invoices_accountingsetup.first_month,
    invoices_accountingsetup.account_length,
    invoices_accountingsetup.debtor_numbers
   FROM public.invoices_accountingsetup
  WHERE (invoices_accountingsetup.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_billingprofile AS
 SELECT invoices_billingprofile.street,
    invoices_billingprofile.postcode,
    invoices_billingprofile.city,
    invoices_billingprofile.region,
    invoices_billingprofile.country,
    invoices_billingprofile.electronic_address,
    invoices_billingprofile.electronic_address_scheme,
    invoices_billingprofile.tenant_id,
    invoices_billingprofile.legal_name,
    invoices_billingprofile.address,
    invoices_billingprofile.tax_id,
    invoices_billingprofile.reference,
    invoices_billingprofile.payment_days,
    invoices_billingprofile.payment_terms,
    invoices_billingprofile.language,
    invoices_billingprofile.recipients,
    invoices_billingprofile.invoice_format,
    invoices_billingprofile.tax_treatment,
    invoices_billingprofile.tax_note
   FROM public.invoices_billingprofile
  WHERE (invoices_billingprofile.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_billingprofile_tax_rates AS
 SELECT invoices_billingprofile_tax_rates.id,
    invoices_billingprofile_tax_rates.billingprofile_id,
    invoices_billingprofile_tax_rates.taxrate_id
   FROM public.invoices_billingprofile_tax_rates
  WHERE (invoices_billingprofile_tax_rates.billingprofile_id IN ( SELECT invoices_billingprofile.tenant_id
           FROM public.invoices_billingprofile
          WHERE (invoices_billingprofile.tenant_id IN ( SELECT tenants_tenant.id
                   FROM public.tenants_tenant
                  WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                           FROM public.tenants_seller
                          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_billingrun AS
 SELECT invoices_billingrun.id,
    invoices_billingrun.seller_id,
    invoices_billingrun.first_day,
    invoices_billingrun.last_day,
    invoices_billingrun.step,
    invoices_billingrun.tenants_done,
    invoices_billingrun.tenants_in_all,
    invoices_billingrun.problem,
    invoices_billingrun.schedule_has_run,
    invoices_billingrun.updated_at
   FROM public.invoices_billingrun
  WHERE (invoices_billingrun.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_closing AS
 SELECT invoices_closing.tenant_id,
    invoices_closing.waits_until,
    invoices_closing.waives_leaving_charge,
    invoices_closing.finished_at,
    invoices_closing.created_at
   FROM public.invoices_closing
  WHERE (invoices_closing.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_commissionrate AS
 SELECT invoices_commissionrate.id,
    invoices_commissionrate.partner_id,
    invoices_commissionrate.first_month,
    invoices_commissionrate.percent,
    invoices_commissionrate.includes_rentals
   FROM public.invoices_commissionrate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_exporteditem AS
 SELECT invoices_exporteditem.id,
    invoices_exporteditem.setup_id,
    invoices_exporteditem.batch_id,
    invoices_exporteditem.source,
    invoices_exporteditem.source_id
   FROM public.invoices_exporteditem
  WHERE (invoices_exporteditem.setup_id IN ( SELECT invoices_accountingsetup.id
           FROM public.invoices_accountingsetup
          WHERE (invoices_accountingsetup.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_invoice AS
 SELECT invoices_invoice.id,
    invoices_invoice.updated_at,
    invoices_invoice.tenant_id,
    invoices_invoice.issuer_id,
    invoices_invoice.kind,
    invoices_invoice.run_id,
    invoices_invoice.corrects_id,
    invoices_invoice.reason,
    invoices_invoice.idempotency_key,
    invoices_invoice.request_digest,
    invoices_invoice.first_day,
    invoices_invoice.last_day,
    invoices_invoice.time_zone,
    invoices_invoice.currency,
    invoices_invoice.stored_lines,
    invoices_invoice.line_facts,
    invoices_invoice.snapshot,
    invoices_invoice.stored_taxes,
    invoices_invoice.tax_note,
    invoices_invoice.subtotal,
    invoices_invoice.taxed_before,
    invoices_invoice.tax,
    invoices_invoice.total,
    invoices_invoice.balance_rows,
    invoices_invoice.warnings,
    invoices_invoice.exact_subtotal,
    invoices_invoice.net_usage,
    invoices_invoice.closing_credit,
    invoices_invoice.debt,
    invoices_invoice.ends_at,
    invoices_invoice.last_sequence,
    invoices_invoice.previous_ends_at,
    invoices_invoice.previous_sequence,
    invoices_invoice.first_sequence,
    invoices_invoice.next_first_sequence,
    invoices_invoice.drafted_at,
    invoices_invoice.serial,
    invoices_invoice.number,
    invoices_invoice.issued_on,
    invoices_invoice.due_on,
    invoices_invoice.due_when_issued,
    invoices_invoice.seller,
    invoices_invoice.buyer,
    invoices_invoice.partner_id,
    invoices_invoice.amount_due,
    invoices_invoice.credited,
    invoices_invoice.written_off,
    invoices_invoice.pdf_name,
    invoices_invoice.delivery,
    invoices_invoice.emailed_at,
    invoices_invoice.email_problem,
    invoices_invoice.reminders_sent,
    invoices_invoice.reminded_on
   FROM public.invoices_invoice
  WHERE (invoices_invoice.issuer_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_invoicesettings AS
 SELECT invoices_invoicesettings.id,
    invoices_invoicesettings.seller_id,
    invoices_invoicesettings.street,
    invoices_invoicesettings.postcode,
    invoices_invoicesettings.city,
    invoices_invoicesettings.region,
    invoices_invoicesettings.country,
    invoices_invoicesettings.electronic_address,
    invoices_invoicesettings.electronic_address_scheme,
    invoices_invoicesettings.legal_name,
    invoices_invoicesettings.tax_id,
    invoices_invoicesettings.address,
    invoices_invoicesettings.payment_instructions,
    invoices_invoicesettings.payment_instructions_by_currency,
    invoices_invoicesettings.email,
    invoices_invoicesettings.contact_name,
    invoices_invoicesettings.phone,
    invoices_invoicesettings.registration_number,
    invoices_invoicesettings.iban,
    invoices_invoicesettings.bic,
    invoices_invoicesettings.tax_currency,
    invoices_invoicesettings.footer,
    invoices_invoicesettings.payment_days,
    invoices_invoicesettings.paper,
    invoices_invoicesettings.billing_day,
    invoices_invoicesettings.reminder_days,
    invoices_invoicesettings.issues_on_schedule,
    invoices_invoicesettings.sends_email
   FROM public.invoices_invoicesettings
  WHERE (invoices_invoicesettings.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_numbering AS
 SELECT invoices_numbering.id,
    invoices_numbering.seller_id,
    invoices_numbering.pattern,
    invoices_numbering.digits,
    invoices_numbering.first_serial,
    invoices_numbering.last_serial,
    invoices_numbering.is_paused,
    invoices_numbering.lost_serials
   FROM public.invoices_numbering
  WHERE (invoices_numbering.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_payment AS
 SELECT invoices_payment.id,
    invoices_payment.updated_at,
    invoices_payment.tenant_id,
    invoices_payment.invoice_id,
    invoices_payment.amount,
    invoices_payment.received_on,
    invoices_payment.reference,
    invoices_payment.idempotency_key,
    invoices_payment.reversed_amount,
    invoices_payment.reversed_on
   FROM public.invoices_payment
  WHERE (invoices_payment.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_prepayment AS
 SELECT invoices_prepayment.id,
    invoices_prepayment.tenant_id,
    invoices_prepayment.entry_id,
    invoices_prepayment.credit
   FROM public.invoices_prepayment
  WHERE (invoices_prepayment.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_receivable AS
 SELECT invoices_receivable.tenant_id,
    invoices_receivable.owed
   FROM public.invoices_receivable
  WHERE (invoices_receivable.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.invoices_taxrate AS
 SELECT invoices_taxrate.id,
    invoices_taxrate.seller_id,
    invoices_taxrate.name,
    invoices_taxrate.percent,
    invoices_taxrate.is_standard,
    invoices_taxrate.category,
    invoices_taxrate.valid_from,
    invoices_taxrate.valid_until
   FROM public.invoices_taxrate
  WHERE (invoices_taxrate.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_account AS
 SELECT ledger_account.tenant_id,
    ledger_account.billing_mode,
    ledger_account.credit_limit,
    ledger_account.max_simultaneous_calls,
    ledger_account.max_price_per_minute,
    ledger_account.max_daily_spend,
    ledger_account.max_hold_seconds,
    ledger_account.credit_balance,
    ledger_account.token_balance,
    ledger_account.last_sequence,
    ledger_account.spend_day,
    ledger_account.spent_on_day,
    ledger_account.has_had_plan,
    ledger_account.has_had_holds,
    ledger_account.held_at_most,
    ledger_account.created_at
   FROM public.ledger_account
  WHERE (ledger_account.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_discount AS
 SELECT ledger_discount.id,
    ledger_discount.updated_at,
    ledger_discount.applies_to,
    ledger_discount.starts_on,
    ledger_discount.ends_on,
    ledger_discount.created_at,
    ledger_discount.tenant_id,
    ledger_discount.description,
    ledger_discount.percent,
    ledger_discount.amount,
    ledger_discount.tiers,
    ledger_discount.product_id,
    ledger_discount.product_name
   FROM public.ledger_discount
  WHERE (ledger_discount.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_entry AS
 SELECT ledger_entry.id,
    ledger_entry.tenant_id,
    ledger_entry.sequence,
    ledger_entry.credit,
    ledger_entry.credit_balance,
    ledger_entry.tokens,
    ledger_entry.token_balance,
    ledger_entry.credit_per_unit,
    ledger_entry.covered_credit,
    ledger_entry.call_id,
    ledger_entry.customer_id,
    ledger_entry.started_at,
    ledger_entry.ended_at,
    ledger_entry.created_at,
    ledger_entry.usage_seconds,
    ledger_entry.units,
    ledger_entry.tokens_per_unit,
    ledger_entry.kind,
    ledger_entry.status,
    ledger_entry.cost_type,
    ledger_entry.description,
    ledger_entry.facts,
    ledger_entry.idempotency_key,
    ledger_entry.request_digest,
    ledger_entry.corrects_id,
    ledger_entry.source_id,
    ledger_entry.allowance_month,
    ledger_entry.allowance_credit,
    ledger_entry.allowance_tokens,
    ledger_entry.pool_tokens,
    ledger_entry.expires_at,
    ledger_entry.updated_at,
    ledger_entry.deleted_at
   FROM public.ledger_entry
  WHERE (ledger_entry.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_itemchange AS
 SELECT ledger_itemchange.id,
    ledger_itemchange.tenant_id,
    ledger_itemchange.item_id,
    ledger_itemchange.starts_on,
    ledger_itemchange.quantity,
    ledger_itemchange.unit_price,
    ledger_itemchange.rise_id,
    ledger_itemchange.is_booked,
    ledger_itemchange.created_at
   FROM public.ledger_itemchange
  WHERE (ledger_itemchange.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_minimumspend AS
 SELECT ledger_minimumspend.id,
    ledger_minimumspend.updated_at,
    ledger_minimumspend.applies_to,
    ledger_minimumspend.starts_on,
    ledger_minimumspend.ends_on,
    ledger_minimumspend.created_at,
    ledger_minimumspend.tenant_id,
    ledger_minimumspend.amount
   FROM public.ledger_minimumspend
  WHERE (ledger_minimumspend.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_numberassignment AS
 SELECT ledger_numberassignment.id,
    ledger_numberassignment.updated_at,
    ledger_numberassignment.tenant_id,
    ledger_numberassignment.number,
    ledger_numberassignment.starts_at,
    ledger_numberassignment.ends_at,
    ledger_numberassignment.monthly_price,
    ledger_numberassignment.is_chargeable,
    ledger_numberassignment.is_virtual,
    ledger_numberassignment.wholesale_id,
    ledger_numberassignment.is_for_one_customer,
    ledger_numberassignment.renewals_charged,
    ledger_numberassignment.renews_at,
    ledger_numberassignment.created_at
   FROM public.ledger_numberassignment
  WHERE (ledger_numberassignment.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_paddleevent AS
 SELECT ledger_paddleevent.id,
    ledger_paddleevent.event_id,
    ledger_paddleevent.event_type,
    ledger_paddleevent.transaction_id,
    ledger_paddleevent.body,
    ledger_paddleevent.outcome,
    ledger_paddleevent.note,
    ledger_paddleevent.tenant_id,
    ledger_paddleevent.received_at
   FROM public.ledger_paddleevent
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_plan AS
 SELECT ledger_plan.id,
    ledger_plan.seller_id,
    ledger_plan.name,
    ledger_plan.currency,
    ledger_plan.monthly_fee,
    ledger_plan.monthly_tokens,
    ledger_plan.monthly_credit,
    ledger_plan.free_credit,
    ledger_plan.kind,
    ledger_plan.is_per_seat,
    ledger_plan.minute_prefixes,
    ledger_plan.unlimited_prefixes,
    ledger_plan.excluded_prefixes,
    ledger_plan.fair_use_minutes,
    ledger_plan.carry_over_cap,
    ledger_plan.created_at
   FROM public.ledger_plan
  WHERE (ledger_plan.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_planmonth AS
 SELECT ledger_planmonth.id,
    ledger_planmonth.tenant_id,
    ledger_planmonth.month,
    ledger_planmonth.tokens_left,
    ledger_planmonth.credit_left,
    ledger_planmonth.is_expired,
    ledger_planmonth.pool,
    ledger_planmonth.tokens_granted,
    ledger_planmonth.tokens_overused,
    ledger_planmonth.credit_overused,
    ledger_planmonth.tokens_carried,
    ledger_planmonth.carry_over_cap
   FROM public.ledger_planmonth
  WHERE (ledger_planmonth.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_price AS
 SELECT ledger_price.id,
    ledger_price.seller_id,
    ledger_price.cost_type,
    ledger_price.currency,
    ledger_price.unit_price
   FROM public.ledger_price
  WHERE (ledger_price.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_pricerise AS
 SELECT ledger_pricerise.id,
    ledger_pricerise.product_id,
    ledger_pricerise.starts_on,
    ledger_pricerise.amount,
    ledger_pricerise.percent,
    ledger_pricerise.includes_own_prices,
    ledger_pricerise.notifies,
    ledger_pricerise.old_price,
    ledger_pricerise.new_price,
    ledger_pricerise.is_in_force,
    ledger_pricerise.is_withdrawn,
    ledger_pricerise.created_at
   FROM public.ledger_pricerise
  WHERE (ledger_pricerise.product_id IN ( SELECT ledger_product.id
           FROM public.ledger_product
          WHERE (ledger_product.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_pricerisenotice AS
 SELECT ledger_pricerisenotice.id,
    ledger_pricerisenotice.rise_id,
    ledger_pricerisenotice.tenant_id,
    ledger_pricerisenotice.is_withdrawal,
    ledger_pricerisenotice.state,
    ledger_pricerisenotice.sent_at,
    ledger_pricerisenotice.problem
   FROM public.ledger_pricerisenotice
  WHERE (ledger_pricerisenotice.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_product AS
 SELECT ledger_product.id,
    ledger_product.term,
    ledger_product.setup_fee,
    ledger_product.revenue_category,
    ledger_product.minimum_term_months,
    ledger_product.leaving_percent,
    ledger_product.leaving_fee,
    ledger_product.seller_id,
    ledger_product.name,
    ledger_product.currency,
    ledger_product.unit_price,
    ledger_product.unit_cost,
    ledger_product.is_on_sale,
    ledger_product.created_at
   FROM public.ledger_product
  WHERE (ledger_product.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_promisedcredit AS
 SELECT ledger_promisedcredit.id,
    ledger_promisedcredit.tenant_id,
    ledger_promisedcredit.charge_id,
    ledger_promisedcredit.source_id,
    ledger_promisedcredit.credit
   FROM public.ledger_promisedcredit
  WHERE (ledger_promisedcredit.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_recurringitem AS
 SELECT ledger_recurringitem.id,
    ledger_recurringitem.updated_at,
    ledger_recurringitem.term,
    ledger_recurringitem.setup_fee,
    ledger_recurringitem.revenue_category,
    ledger_recurringitem.minimum_term_months,
    ledger_recurringitem.leaving_percent,
    ledger_recurringitem.leaving_fee,
    ledger_recurringitem.tenant_id,
    ledger_recurringitem.description,
    ledger_recurringitem.quantity,
    ledger_recurringitem.unit_price,
    ledger_recurringitem.starts_on,
    ledger_recurringitem.ends_on,
    ledger_recurringitem.timing,
    ledger_recurringitem.product_id,
    ledger_recurringitem.has_own_price,
    ledger_recurringitem.first_quantity,
    ledger_recurringitem.first_unit_price,
    ledger_recurringitem.is_setup_due,
    ledger_recurringitem.uncharged_from,
    ledger_recurringitem.idempotency_key,
    ledger_recurringitem.request_digest,
    ledger_recurringitem.created_at
   FROM public.ledger_recurringitem
  WHERE (ledger_recurringitem.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_rentalsettings AS
 SELECT ledger_rentalsettings.id,
    ledger_rentalsettings.seller_id,
    ledger_rentalsettings.bills_ahead
   FROM public.ledger_rentalsettings
  WHERE (ledger_rentalsettings.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_stockednumber AS
 SELECT ledger_stockednumber.id,
    ledger_stockednumber.number,
    ledger_stockednumber.supplier_id,
    ledger_stockednumber.monthly_cost,
    ledger_stockednumber.currency,
    ledger_stockednumber.rest_days,
    ledger_stockednumber.rest_ended_at,
    ledger_stockednumber.created_at
   FROM public.ledger_stockednumber
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_subscription AS
 SELECT ledger_subscription.id,
    ledger_subscription.updated_at,
    ledger_subscription.tenant_id,
    ledger_subscription.plan_id,
    ledger_subscription.first_month,
    ledger_subscription.last_month,
    ledger_subscription.starts_on,
    ledger_subscription.ends_on,
    ledger_subscription.seats,
    ledger_subscription.is_bundle,
    ledger_subscription.pool,
    ledger_subscription.created_at
   FROM public.ledger_subscription
  WHERE (ledger_subscription.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_tally AS
 SELECT ledger_tally.tenant_id,
    ledger_tally.last_sequence,
    ledger_tally.open_from,
    ledger_tally.settled_on
   FROM public.ledger_tally
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_tallyrow AS
 SELECT ledger_tallyrow.id,
    ledger_tallyrow.tenant_id,
    ledger_tallyrow.month,
    ledger_tallyrow.dated_on,
    ledger_tallyrow.role,
    ledger_tallyrow.part,
    ledger_tallyrow.source_id,
    ledger_tallyrow.first_day,
    ledger_tallyrow.last_day,
    ledger_tallyrow.amount
   FROM public.ledger_tallyrow
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.ledger_tokenrule AS
 SELECT ledger_tokenrule.id,
    ledger_tokenrule.plan_id,
    ledger_tokenrule.cost_type,
    ledger_tokenrule.prefixes,
    ledger_tokenrule.tokens_per_unit,
    ledger_tokenrule.unit_seconds
   FROM public.ledger_tokenrule
  WHERE (ledger_tokenrule.plan_id IN ( SELECT ledger_plan.id
           FROM public.ledger_plan
          WHERE (ledger_plan.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_attempt AS
 SELECT payments_attempt.id,
    payments_attempt.tenant_id,
    payments_attempt.account_id,
    payments_attempt.reference,
    payments_attempt.purpose,
    payments_attempt.invoice_id,
    payments_attempt.amount,
    payments_attempt.currency,
    payments_attempt.is_automatic,
    payments_attempt.method_id,
    payments_attempt.created_at,
    payments_attempt.state,
    payments_attempt.checkout_id,
    payments_attempt.checkout_url,
    payments_attempt.is_signed_in,
    payments_attempt.payment_id,
    payments_attempt.failure,
    payments_attempt.problem,
    payments_attempt.is_unbooked,
    payments_attempt.kept,
    payments_attempt.surplus,
    payments_attempt.is_watched,
    payments_attempt.checked_at,
    payments_attempt.is_notice_due
   FROM public.payments_attempt
  WHERE (payments_attempt.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_bankbooking AS
 SELECT payments_bankbooking.id,
    payments_bankbooking.line_id,
    payments_bankbooking.tenant_id,
    payments_bankbooking.payment_id,
    payments_bankbooking.top_up_id,
    payments_bankbooking.amount
   FROM public.payments_bankbooking
  WHERE (payments_bankbooking.line_id IN ( SELECT payments_bankline.id
           FROM public.payments_bankline
          WHERE (payments_bankline.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_bankline AS
 SELECT payments_bankline.id,
    payments_bankline.seller_id,
    payments_bankline.statement_id,
    payments_bankline.day,
    payments_bankline.amount,
    payments_bankline.currency,
    payments_bankline.text,
    payments_bankline.payer,
    payments_bankline.payer_account,
    payments_bankline.bank_reference,
    payments_bankline.end_to_end_id,
    payments_bankline.is_return,
    payments_bankline.layout,
    payments_bankline.own_account,
    payments_bankline.balance,
    payments_bankline.statement_closing,
    payments_bankline.original_id,
    payments_bankline.state,
    payments_bankline.note,
    payments_bankline.is_left_to_people
   FROM public.payments_bankline
  WHERE (payments_bankline.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_booking AS
 SELECT payments_booking.id,
    payments_booking.tenant_id,
    payments_booking.attempt_id,
    payments_booking.payment_id,
    payments_booking.top_up_id,
    payments_booking.amount
   FROM public.payments_booking
  WHERE (payments_booking.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_dunningaction AS
 SELECT payments_dunningaction.id,
    payments_dunningaction.tenant_id,
    payments_dunningaction.kind,
    payments_dunningaction.taken_on,
    payments_dunningaction.invoice_numbers,
    payments_dunningaction.overdue,
    payments_dunningaction.fee,
    payments_dunningaction.currency,
    payments_dunningaction.suspends_on,
    payments_dunningaction.address,
    payments_dunningaction.subject,
    payments_dunningaction.text,
    payments_dunningaction.delivery,
    payments_dunningaction.problem
   FROM public.payments_dunningaction
  WHERE (payments_dunningaction.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_dunninghold AS
 SELECT payments_dunninghold.id,
    payments_dunninghold.tenant_id,
    payments_dunninghold.kind,
    payments_dunninghold.invoice_id,
    payments_dunninghold.until,
    payments_dunninghold.note,
    payments_dunninghold.created_at
   FROM public.payments_dunninghold
  WHERE (payments_dunninghold.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_dunningpolicy AS
 SELECT payments_dunningpolicy.id,
    payments_dunningpolicy.seller_id,
    payments_dunningpolicy.is_on,
    payments_dunningpolicy.problem
   FROM public.payments_dunningpolicy
  WHERE (payments_dunningpolicy.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_dunningstep AS
 SELECT payments_dunningstep.id,
    payments_dunningstep.seller_id,
    payments_dunningstep.kind,
    payments_dunningstep.days_overdue,
    payments_dunningstep.subject,
    payments_dunningstep.text,
    payments_dunningstep.amounts,
    payments_dunningstep.percent,
    payments_dunningstep.updated_at
   FROM public.payments_dunningstep
  WHERE (payments_dunningstep.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_gatewayaccount AS
 SELECT payments_gatewayaccount.id,
    payments_gatewayaccount.seller_id,
    payments_gatewayaccount.reference,
    payments_gatewayaccount.remote_id,
    payments_gatewayaccount.is_live,
    payments_gatewayaccount.is_stand_in,
    payments_gatewayaccount.is_current,
    payments_gatewayaccount.secret_key,
    payments_gatewayaccount.webhook_secret,
    payments_gatewayaccount.is_enabled,
    payments_gatewayaccount.offers_debits,
    payments_gatewayaccount.notice_days,
    payments_gatewayaccount.retry_days,
    payments_gatewayaccount.caught_up_at,
    payments_gatewayaccount.problem
   FROM public.payments_gatewayaccount
  WHERE (payments_gatewayaccount.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_gatewayevent AS
 SELECT payments_gatewayevent.id,
    payments_gatewayevent.account_id,
    payments_gatewayevent.remote_id,
    payments_gatewayevent.reference,
    payments_gatewayevent.payment_id,
    payments_gatewayevent.method_id,
    payments_gatewayevent.received_at,
    payments_gatewayevent.is_handled
   FROM public.payments_gatewayevent
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_ladderplace AS
 SELECT payments_ladderplace.invoice_id,
    payments_ladderplace.days_overdue,
    payments_ladderplace.reached_on,
    payments_ladderplace.suspends_on,
    payments_ladderplace.fee
   FROM public.payments_ladderplace
  WHERE (payments_ladderplace.invoice_id IN ( SELECT invoices_invoice.id
           FROM public.invoices_invoice
          WHERE (invoices_invoice.issuer_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_movement AS
 SELECT payments_movement.id,
    payments_movement.attempt_id,
    payments_movement.key,
    payments_movement.kind,
    payments_movement.amount,
    payments_movement.currency,
    payments_movement.loss,
    payments_movement.happened_at,
    payments_movement.booked_at
   FROM public.payments_movement
  WHERE (payments_movement.attempt_id IN ( SELECT payments_attempt.id
           FROM public.payments_attempt
          WHERE (payments_attempt.tenant_id IN ( SELECT tenants_tenant.id
                   FROM public.tenants_tenant
                  WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                           FROM public.tenants_seller
                          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_payer AS
 SELECT payments_payer.id,
    payments_payer.tenant_id,
    payments_payer.account_id,
    payments_payer.remote_id,
    payments_payer.method_id,
    payments_payer.pays_invoices,
    payments_payer.tops_up,
    payments_payer.top_up_below,
    payments_payer.top_up_amount,
    payments_payer.daily_cap,
    payments_payer.monthly_cap,
    payments_payer.is_top_up_paused,
    payments_payer.confirmed_at,
    payments_payer.told_of_cap
   FROM public.payments_payer
  WHERE (payments_payer.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_plannedcharge AS
 SELECT payments_plannedcharge.id,
    payments_plannedcharge.tenant_id,
    payments_plannedcharge.payer_id,
    payments_plannedcharge.invoice_id,
    payments_plannedcharge.amount,
    payments_plannedcharge.charge_on,
    payments_plannedcharge.failures
   FROM public.payments_plannedcharge
  WHERE (payments_plannedcharge.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_savedmethod AS
 SELECT payments_savedmethod.id,
    payments_savedmethod.tenant_id,
    payments_savedmethod.payer_id,
    payments_savedmethod.remote_id,
    payments_savedmethod.mandate_id,
    payments_savedmethod.kind,
    payments_savedmethod.brand,
    payments_savedmethod.last_digits,
    payments_savedmethod.expiry,
    payments_savedmethod.removed_at,
    payments_savedmethod.is_at_gateway
   FROM public.payments_savedmethod
  WHERE (payments_savedmethod.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_share AS
 SELECT payments_share.id,
    payments_share.tenant_id,
    payments_share.attempt_id,
    payments_share.invoice_id,
    payments_share.amount,
    payments_share.is_held
   FROM public.payments_share
  WHERE (payments_share.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_statementimport AS
 SELECT payments_statementimport.id,
    payments_statementimport.seller_id,
    payments_statementimport.name,
    payments_statementimport.tables,
    payments_statementimport.warnings,
    payments_statementimport.created_by,
    payments_statementimport.created_at,
    payments_statementimport.undone_at
   FROM public.payments_statementimport
  WHERE (payments_statementimport.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.payments_statementupload AS
 SELECT payments_statementupload.id,
    payments_statementupload.seller_id,
    payments_statementupload.name,
    payments_statementupload.content,
    payments_statementupload.answers,
    payments_statementupload.created_at
   FROM public.payments_statementupload
  WHERE (payments_statementupload.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_areacode AS
 SELECT rating_areacode.id,
    rating_areacode.code,
    rating_areacode.state
   FROM public.rating_areacode
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_deck AS
 SELECT rating_deck.id,
    rating_deck.seller_id,
    rating_deck.name,
    rating_deck.kind,
    rating_deck.currency,
    rating_deck.created_at,
    rating_deck.uses_lrn,
    rating_deck.unplaced_caller_pays
   FROM public.rating_deck
  WHERE (rating_deck.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_deckrecipe AS
 SELECT rating_deckrecipe.id,
    rating_deckrecipe.deck_id,
    rating_deckrecipe.settings,
    rating_deckrecipe.sources_seen
   FROM public.rating_deckrecipe
  WHERE (rating_deckrecipe.deck_id IN ( SELECT rating_deck.id
           FROM public.rating_deck
          WHERE (rating_deck.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_exchangerate AS
 SELECT rating_exchangerate.id,
    rating_exchangerate.from_currency,
    rating_exchangerate.to_currency,
    rating_exchangerate.valid_from,
    rating_exchangerate.rate
   FROM public.rating_exchangerate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_pricenotice AS
 SELECT rating_pricenotice.id,
    rating_pricenotice.rate_import_id,
    rating_pricenotice.tenant_id,
    rating_pricenotice.is_withdrawal,
    rating_pricenotice.state,
    rating_pricenotice.sent_at,
    rating_pricenotice.problem,
    rating_pricenotice.recall
   FROM public.rating_pricenotice
  WHERE (rating_pricenotice.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_rate AS
 SELECT rating_rate.id,
    rating_rate.tenant_id,
    rating_rate.deck_id,
    rating_rate.prefix,
    rating_rate.destination,
    rating_rate.cost_per_minute,
    rating_rate.billing_increment,
    rating_rate.first_increment,
    rating_rate.first_cost_per_minute,
    rating_rate.connect_fee,
    rating_rate.status,
    rating_rate.direction,
    rating_rate.is_short_code,
    rating_rate.origin_prefixes,
    rating_rate.time_band_id,
    rating_rate.effective_from,
    rating_rate.effective_to,
    rating_rate.import_id,
    rating_rate.created_at,
    rating_rate.updated_at,
    rating_rate.minimum_charge,
    rating_rate.maximum_charge,
    rating_rate.grace_seconds,
    rating_rate.per_call,
    rating_rate.intrastate_cost_per_minute,
    rating_rate.indeterminate_cost_per_minute,
    rating_rate.pinned
   FROM public.rating_rate
  WHERE ((rating_rate.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))) OR (rating_rate.deck_id IN ( SELECT rating_deck.id
           FROM public.rating_deck
          WHERE (rating_deck.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_rateimport AS
 SELECT rating_rateimport.id,
    rating_rateimport.tenant_id,
    rating_rateimport.deck_id,
    rating_rateimport.file,
    rating_rateimport.file_name,
    rating_rateimport.mode,
    rating_rateimport.effective_from,
    rating_rateimport.notice_days,
    rating_rateimport.notify,
    rating_rateimport.answers,
    rating_rateimport.remembers,
    rating_rateimport.state,
    rating_rateimport.percent_read,
    rating_rateimport.error,
    rating_rateimport.questions,
    rating_rateimport.sample,
    rating_rateimport.report,
    rating_rateimport.rates_seen,
    rating_rateimport.remembered,
    rating_rateimport.changes_file,
    rating_rateimport.actor,
    rating_rateimport.created_at,
    rating_rateimport.applied_at,
    rating_rateimport.rolled_back_at,
    rating_rateimport.notice_zone,
    rating_rateimport.recipe,
    rating_rateimport.is_automatic
   FROM public.rating_rateimport
  WHERE ((rating_rateimport.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))) OR (rating_rateimport.deck_id IN ( SELECT rating_deck.id
           FROM public.rating_deck
          WHERE (rating_deck.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_ratescontact AS
 SELECT rating_ratescontact.id,
    rating_ratescontact.tenant_id,
    rating_ratescontact.email
   FROM public.rating_ratescontact
  WHERE (rating_ratescontact.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_replacedrate AS
 SELECT rating_replacedrate.id,
    rating_replacedrate.rate_import_id,
    rating_replacedrate.rate_id,
    rating_replacedrate.effective_to,
    rating_replacedrate.deleted_row,
    rating_replacedrate.ended_at
   FROM public.rating_replacedrate
  WHERE ((rating_replacedrate.rate_import_id IN ( SELECT rating_rateimport.id
           FROM public.rating_rateimport
          WHERE (rating_rateimport.tenant_id IN ( SELECT tenants_tenant.id
                   FROM public.tenants_tenant
                  WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                           FROM public.tenants_seller
                          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))))) OR (rating_replacedrate.rate_import_id IN ( SELECT rating_rateimport.id
           FROM public.rating_rateimport
          WHERE (rating_rateimport.deck_id IN ( SELECT rating_deck.id
                   FROM public.rating_deck
                  WHERE (rating_deck.seller_id = ( SELECT tenants_seller.id
                           FROM public.tenants_seller
                          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_supplier AS
 SELECT rating_supplier.id,
    rating_supplier.name,
    rating_supplier.deck_id,
    rating_supplier.trunks,
    rating_supplier.addresses,
    rating_supplier.rounding_mode,
    rating_supplier.rounding_places,
    rating_supplier.created_at
   FROM public.rating_supplier
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.rating_tenantdeck AS
 SELECT rating_tenantdeck.id,
    rating_tenantdeck.tenant_id,
    rating_tenantdeck.deck_id,
    rating_tenantdeck.markup_percent,
    rating_tenantdeck."position"
   FROM public.rating_tenantdeck
  WHERE (rating_tenantdeck.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_alert AS
 SELECT reports_alert.id,
    reports_alert.seller_id,
    reports_alert.kind,
    reports_alert.subject,
    reports_alert.tenant_id,
    reports_alert.text,
    reports_alert.path,
    reports_alert.last_call_id,
    reports_alert.size,
    reports_alert.has_suspended,
    reports_alert.raised_at,
    reports_alert.last_seen_at,
    reports_alert.ended_at,
    reports_alert.dismissed_at,
    reports_alert.dismissed_by
   FROM public.reports_alert
  WHERE (reports_alert.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_alertdelivery AS
 SELECT reports_alertdelivery.id,
    reports_alertdelivery.message_id,
    reports_alertdelivery.alert_id,
    reports_alertdelivery.recipient_id,
    reports_alertdelivery.name,
    reports_alertdelivery.is_for_tenant,
    reports_alertdelivery.attempts,
    reports_alertdelivery.due_at,
    reports_alertdelivery.sent_at,
    reports_alertdelivery.problem
   FROM public.reports_alertdelivery
  WHERE (reports_alertdelivery.alert_id IN ( SELECT reports_alert.id
           FROM public.reports_alert
          WHERE (reports_alert.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_alertrecipient AS
 SELECT reports_alertrecipient.id,
    reports_alertrecipient.seller_id,
    reports_alertrecipient.channel,
    reports_alertrecipient.name,
    reports_alertrecipient.address,
    reports_alertrecipient.secret
   FROM public.reports_alertrecipient
  WHERE (reports_alertrecipient.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_alertrule AS
 SELECT reports_alertrule.id,
    reports_alertrule.seller_id,
    reports_alertrule.kind,
    reports_alertrule.tenant_id,
    reports_alertrule.is_enabled,
    reports_alertrule.threshold,
    reports_alertrule.minimum,
    reports_alertrule.prefixes,
    reports_alertrule.suspends,
    reports_alertrule.tells_tenant
   FROM public.reports_alertrule
  WHERE (reports_alertrule.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_alertwatch AS
 SELECT reports_alertwatch.id,
    reports_alertwatch.settled_call_id,
    reports_alertwatch.seen_call_id,
    reports_alertwatch.seen_by_transaction
   FROM public.reports_alertwatch
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_dailypeak AS
 SELECT reports_dailypeak.id,
    reports_dailypeak.scope,
    reports_dailypeak.day,
    reports_dailypeak.calls,
    reports_dailypeak.reached_at,
    reports_dailypeak.fingerprint
   FROM public.reports_dailypeak
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_difference AS
 SELECT reports_difference.id,
    reports_difference.reconciliation_id,
    reports_difference.verdict,
    reports_difference.their_line,
    reports_difference.call_id,
    reports_difference.started_at,
    reports_difference.caller_number,
    reports_difference.destination_number,
    reports_difference.their_seconds,
    reports_difference.our_seconds,
    reports_difference.charged,
    reports_difference.agreed,
    reports_difference.at_stake
   FROM public.reports_difference
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_export AS
 SELECT reports_export.id,
    reports_export.user_id,
    reports_export.tenant_id,
    reports_export.reach,
    reports_export.list_name,
    reports_export.query,
    reports_export.format,
    reports_export.status,
    reports_export.rows_written,
    reports_export.rows_expected,
    reports_export.file,
    reports_export.error,
    reports_export.created_at
   FROM public.reports_export
  WHERE (reports_export.user_id IN ( SELECT tenants_user.id
           FROM public.tenants_user
          WHERE (tenants_user.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_feedfile AS
 SELECT reports_feedfile.id,
    reports_feedfile.name,
    reports_feedfile.stamp,
    reports_feedfile.digest,
    reports_feedfile.waiting_stamp,
    reports_feedfile.unchanged_since,
    reports_feedfile.waiting_since,
    reports_feedfile.problem,
    reports_feedfile.taken_at,
    reports_feedfile.feed_id,
    reports_feedfile.sender,
    reports_feedfile.rate_import_id,
    reports_feedfile.bill_id
   FROM public.reports_feedfile
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_feedstate AS
 SELECT reports_feedstate."position",
    reports_feedstate.tried_at,
    reports_feedstate.succeeded_at,
    reports_feedstate.newest_at,
    reports_feedstate.error,
    reports_feedstate.failing_since,
    reports_feedstate.warnings,
    reports_feedstate.feed_id
   FROM public.reports_feedstate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_foldedaccount AS
 SELECT reports_foldedaccount.tenant_id,
    reports_foldedaccount.sequence
   FROM public.reports_foldedaccount
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_leak AS
 SELECT reports_leak.id,
    reports_leak.tenant_id,
    reports_leak.kind,
    reports_leak."group",
    reports_leak.status,
    reports_leak.call_count,
    reports_leak.unvalued_count,
    reports_leak.undercharged,
    reports_leak.overcharged,
    reports_leak.found_at,
    reports_leak.closed_at,
    reports_leak.closed_by,
    reports_leak.note,
    reports_leak.rerate_id
   FROM public.reports_leak
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_leakcall AS
 SELECT reports_leakcall.id,
    reports_leakcall.leak_id,
    reports_leakcall.kind,
    reports_leakcall.call_id,
    reports_leakcall.other_id,
    reports_leakcall.charged,
    reports_leakcall.difference,
    reports_leakcall.true_seconds
   FROM public.reports_leakcall
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_leakwatch AS
 SELECT reports_leakwatch.id,
    reports_leakwatch.last_call_id,
    reports_leakwatch.checked_at
   FROM public.reports_leakwatch
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_operatorrollup AS
 SELECT reports_operatorrollup.grain,
    reports_operatorrollup.day,
    reports_operatorrollup.currency,
    reports_operatorrollup.hour,
    reports_operatorrollup.supplier_id,
    reports_operatorrollup.country,
    reports_operatorrollup.destination,
    reports_operatorrollup.direction,
    reports_operatorrollup.hangup_cause,
    reports_operatorrollup.calls,
    reports_operatorrollup.answered,
    reports_operatorrollup.talk_seconds,
    reports_operatorrollup.unrated,
    reports_operatorrollup.revenue,
    reports_operatorrollup.relief,
    reports_operatorrollup.pdd_calls,
    reports_operatorrollup.pdd_total,
    reports_operatorrollup.mos_calls,
    reports_operatorrollup.mos_total,
    reports_operatorrollup.buy_cost,
    reports_operatorrollup.margin_calls,
    reports_operatorrollup.margin_revenue,
    reports_operatorrollup.margin,
    reports_operatorrollup.losses,
    reports_operatorrollup.rentals,
    reports_operatorrollup.other_revenue,
    reports_operatorrollup.call_discounts,
    reports_operatorrollup.received,
    reports_operatorrollup.tenant_id
   FROM public.reports_operatorrollup
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_postponedcall AS
 SELECT reports_postponedcall.call_id
   FROM public.reports_postponedcall
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_reconciliation AS
 SELECT reports_reconciliation.id,
    reports_reconciliation.supplier_id,
    reports_reconciliation.name,
    reports_reconciliation.file,
    reports_reconciliation.options,
    reports_reconciliation.status,
    reports_reconciliation.asked,
    reports_reconciliation.error,
    reports_reconciliation.report,
    reports_reconciliation.created_at
   FROM public.reports_reconciliation
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_rezonedtenant AS
 SELECT reports_rezonedtenant.id,
    reports_rezonedtenant.tenant_id
   FROM public.reports_rezonedtenant
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_rollupchange AS
 SELECT reports_rollupchange.id,
    reports_rollupchange.tenant_id,
    reports_rollupchange.started_at,
    reports_rollupchange.supplier_id,
    reports_rollupchange.talk_seconds,
    reports_rollupchange.sign,
    reports_rollupchange.country,
    reports_rollupchange.destination,
    reports_rollupchange.direction,
    reports_rollupchange.hangup_cause,
    reports_rollupchange.extension,
    reports_rollupchange.revenue,
    reports_rollupchange.buy_cost,
    reports_rollupchange.pdd,
    reports_rollupchange.mos,
    reports_rollupchange.jurisdiction,
    reports_rollupchange.buy_jurisdiction,
    reports_rollupchange.call_id
   FROM public.reports_rollupchange
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_rollupzone AS
 SELECT reports_rollupzone.id,
    reports_rollupzone.name
   FROM public.reports_rollupzone
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_supplierfeed AS
 SELECT reports_supplierfeed.id,
    reports_supplierfeed.fetch_password,
    reports_supplierfeed.fetch_key,
    reports_supplierfeed.fetch_host_key,
    reports_supplierfeed.fetch_is_trusted,
    reports_supplierfeed.supplier_id,
    reports_supplierfeed.kind,
    reports_supplierfeed.fetch_url,
    reports_supplierfeed.fetch_since,
    reports_supplierfeed.fetch_every_minutes,
    reports_supplierfeed.senders,
    reports_supplierfeed.timezone,
    reports_supplierfeed.country
   FROM public.reports_supplierfeed
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.reports_tenantrollup AS
 SELECT reports_tenantrollup.grain,
    reports_tenantrollup.day,
    reports_tenantrollup.currency,
    reports_tenantrollup.hour,
    NULL::bigint AS supplier_id,
    reports_tenantrollup.country,
    reports_tenantrollup.destination,
    reports_tenantrollup.direction,
    reports_tenantrollup.hangup_cause,
    reports_tenantrollup.calls,
    reports_tenantrollup.answered,
    reports_tenantrollup.talk_seconds,
    reports_tenantrollup.unrated,
    reports_tenantrollup.revenue,
    reports_tenantrollup.relief,
    reports_tenantrollup.pdd_calls,
    reports_tenantrollup.pdd_total,
    reports_tenantrollup.mos_calls,
    reports_tenantrollup.mos_total,
    reports_tenantrollup.buy_cost,
    reports_tenantrollup.margin_calls,
    reports_tenantrollup.margin_revenue,
    reports_tenantrollup.margin,
    reports_tenantrollup.losses,
    reports_tenantrollup.rentals,
    reports_tenantrollup.other_revenue,
    reports_tenantrollup.call_discounts,
    reports_tenantrollup.received,
    reports_tenantrollup.tenant_id,
    reports_tenantrollup.extension,
    reports_tenantrollup.operator_day,
    reports_tenantrollup.operator_hour
   FROM public.reports_tenantrollup
  WHERE (reports_tenantrollup.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_apikey AS
 SELECT tenants_apikey.id,
    tenants_apikey.name,
    tenants_apikey.scopes,
    tenants_apikey.addresses,
    tenants_apikey.tenant_id,
    tenants_apikey.partner_id,
    tenants_apikey.seller_id,
    tenants_apikey.token_hash,
    tenants_apikey.token_hint,
    tenants_apikey.issuer_id,
    tenants_apikey.issuer_email,
    tenants_apikey.is_from_operator,
    tenants_apikey.created_at,
    tenants_apikey.expires_at,
    tenants_apikey.revoked_at,
    tenants_apikey.last_used_at
   FROM public.tenants_apikey
  WHERE ((tenants_apikey.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))) OR (tenants_apikey.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_auditentry AS
 SELECT tenants_auditentry.id,
    tenants_auditentry.created_at,
    tenants_auditentry.actor,
    tenants_auditentry.action,
    tenants_auditentry.object_type,
    tenants_auditentry.object_id,
    tenants_auditentry.tenant_id,
    tenants_auditentry.before,
    tenants_auditentry.after
   FROM public.tenants_auditentry
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_branding AS
 SELECT tenants_branding.id,
    tenants_branding.seller_id,
    tenants_branding.name,
    tenants_branding.colour,
    tenants_branding.logo,
    tenants_branding.logo_digest
   FROM public.tenants_branding
  WHERE (tenants_branding.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_domain AS
 SELECT tenants_domain.id,
    tenants_domain.domain,
    tenants_domain.tenant_id,
    tenants_domain.is_primary
   FROM public.tenants_domain
  WHERE (tenants_domain.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_extension AS
 SELECT tenants_extension.id,
    tenants_extension.tenant_id,
    tenants_extension.extension_number,
    tenants_extension.display_name,
    tenants_extension.status,
    tenants_extension.email,
    tenants_extension.voicemail_enabled,
    tenants_extension.created_at,
    tenants_extension.updated_at
   FROM public.tenants_extension
  WHERE (tenants_extension.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_keptrequest AS
 SELECT tenants_keptrequest.id,
    tenants_keptrequest.name,
    tenants_keptrequest.fingerprint,
    tenants_keptrequest.has_written,
    tenants_keptrequest.sealed_reply,
    tenants_keptrequest.created_at
   FROM public.tenants_keptrequest
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_partner AS
 SELECT tenants_partner.id,
    tenants_partner.name,
    tenants_partner.email,
    tenants_partner.auth_id,
    tenants_partner.created_at,
    tenants_partner.updated_at
   FROM public.tenants_partner
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_seller AS
 SELECT tenants_seller.id,
    tenants_seller.name,
    tenants_seller.wholesale_tenant_id,
    tenants_seller.domain,
    tenants_seller.sender_address,
    tenants_seller.created_at,
    tenants_seller.updated_at
   FROM public.tenants_seller
  WHERE (tenants_seller.id = ( SELECT tenants_seller_1.id
           FROM public.tenants_seller tenants_seller_1
          WHERE (tenants_seller_1.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_signinattempt AS
 SELECT tenants_signinattempt.id,
    tenants_signinattempt.account,
    tenants_signinattempt.address,
    tenants_signinattempt.succeeded,
    tenants_signinattempt.created_at
   FROM public.tenants_signinattempt
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_suspension AS
 SELECT tenants_suspension.id,
    tenants_suspension.tenant_id,
    tenants_suspension.reason,
    tenants_suspension.made_by,
    tenants_suspension.former_status,
    tenants_suspension.created_at
   FROM public.tenants_suspension
  WHERE (tenants_suspension.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_tenant AS
 SELECT tenants_tenant.id,
    tenants_tenant.schema_name,
    tenants_tenant.name,
    tenants_tenant.slug,
    tenants_tenant.external_id,
    tenants_tenant.status,
    tenants_tenant.email,
    tenants_tenant.seller_id,
    tenants_tenant.partner_id,
    tenants_tenant.country,
    tenants_tenant.timezone,
    tenants_tenant.currency,
    tenants_tenant.rounding_mode,
    tenants_tenant.rounding_places,
    tenants_tenant.max_extensions,
    tenants_tenant.settings,
    tenants_tenant.auth_id,
    tenants_tenant.is_demo,
    tenants_tenant.last_day,
    tenants_tenant.closes_at,
    tenants_tenant.created_at,
    tenants_tenant.updated_at
   FROM public.tenants_tenant
  WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW resold.tenants_user AS
 SELECT tenants_user.id,
    tenants_user.password,
    tenants_user.last_login,
    tenants_user.email,
    tenants_user.name,
    tenants_user.role,
    tenants_user.tenant_id,
    tenants_user.partner_id,
    tenants_user.seller_id,
    tenants_user.is_active,
    tenants_user.created_at,
    tenants_user.session_epoch,
    tenants_user.link_epoch,
    tenants_user.email_problem
   FROM public.tenants_user
  WHERE ((tenants_user.seller_id = ( SELECT tenants_seller.id
           FROM public.tenants_seller
          WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))) OR (tenants_user.tenant_id IN ( SELECT tenants_tenant.id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.seller_id = ( SELECT tenants_seller.id
                   FROM public.tenants_seller
                  WHERE (tenants_seller.wholesale_tenant_id = (substr(("current_schema"())::text, 2))::bigint))))))
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_accountaddition AS
 SELECT cdrs_accountaddition.id,
    cdrs_accountaddition.tenant_id,
    cdrs_accountaddition.what,
    cdrs_accountaddition.line,
    cdrs_accountaddition."values",
    cdrs_accountaddition.created_by
   FROM public.cdrs_accountaddition
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_accountchange AS
 SELECT cdrs_accountchange.tenant_id,
    cdrs_accountchange.limits,
    cdrs_accountchange.opening_balance,
    cdrs_accountchange.plan_id,
    cdrs_accountchange.first_month,
    cdrs_accountchange.created_by
   FROM public.cdrs_accountchange
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_alsoheld AS
 SELECT cdrs_alsoheld.id,
    cdrs_alsoheld.call_import_id,
    cdrs_alsoheld.first_call_id,
    cdrs_alsoheld.last_call_id,
    cdrs_alsoheld.spans
   FROM public.cdrs_alsoheld
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_callimport AS
 SELECT cdrs_callimport.id,
    cdrs_callimport.name,
    cdrs_callimport.tenant_id,
    cdrs_callimport.source_id,
    cdrs_callimport.file,
    cdrs_callimport.options,
    cdrs_callimport.is_history,
    cdrs_callimport.status,
    cdrs_callimport.asked,
    cdrs_callimport.error,
    cdrs_callimport.report,
    cdrs_callimport.percent_read,
    cdrs_callimport.first_call_id,
    cdrs_callimport.last_call_id,
    cdrs_callimport.preview,
    cdrs_callimport.columns,
    cdrs_callimport.fingerprint,
    cdrs_callimport.lists_its_duplicates,
    cdrs_callimport.undo_reason,
    cdrs_callimport.undo_report,
    cdrs_callimport.created_by,
    cdrs_callimport.created_at,
    cdrs_callimport.updated_at
   FROM public.cdrs_callimport
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_cdr AS
 SELECT cdrs_cdr.id,
    cdrs_cdr.tenant_id,
    cdrs_cdr.extension_id,
    NULL::bigint AS supplier_id,
    cdrs_cdr.source_id,
    cdrs_cdr.call_import_id,
    cdrs_cdr.started_at,
    cdrs_cdr.ended_at,
    cdrs_cdr.duration_seconds,
    cdrs_cdr.ring_seconds,
    cdrs_cdr.uuid,
    cdrs_cdr.caller_number,
    cdrs_cdr.destination_number,
    cdrs_cdr.direction,
    cdrs_cdr.disposition,
    cdrs_cdr.hangup_cause,
    cdrs_cdr.q850_cause,
    cdrs_cdr.pdd,
    cdrs_cdr.mos,
    cdrs_cdr.account_code,
    cdrs_cdr.trunk,
    cdrs_cdr.details,
    cdrs_cdr.from_switch,
    cdrs_cdr.lrn,
    cdrs_cdr.channels,
    cdrs_cdr.route,
    cdrs_cdr.leg_of,
    cdrs_cdr.as_written,
    cdrs_cdr.kind,
    cdrs_cdr.number,
    cdrs_cdr.rate_prefix,
    cdrs_cdr.rate_destination,
    cdrs_cdr.terms,
    cdrs_cdr.bill_seconds,
    cdrs_cdr.cost,
    cdrs_cdr.unrated_reason,
    NULL::numeric(18,6) AS buy_cost,
    NULL::jsonb AS buy_terms,
    NULL::numeric(16,8) AS exchange_rate,
    NULL::bigint AS wholesale_tenant_id,
    NULL::numeric(18,6) AS wholesale_cost,
    NULL::integer AS wholesale_bill_seconds,
    NULL::jsonb AS wholesale_terms,
    NULL::character varying(20) AS wholesale_unrated_reason,
    NULL::numeric(18,6) AS wholesale_correction,
    cdrs_cdr.correction,
    cdrs_cdr.net_cost,
    cdrs_cdr.is_history,
    cdrs_cdr.voided_at,
    cdrs_cdr.created_at
   FROM public.cdrs_cdr
  WHERE (cdrs_cdr.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_cdradjustment AS
 SELECT cdrs_cdradjustment.id,
    cdrs_cdradjustment.tenant_id,
    cdrs_cdradjustment.cdr_id,
    cdrs_cdradjustment.amount,
    cdrs_cdradjustment.bill_seconds,
    cdrs_cdradjustment.terms,
    cdrs_cdradjustment.reason,
    cdrs_cdradjustment.created_at
   FROM public.cdrs_cdradjustment
  WHERE (cdrs_cdradjustment.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_columnmapping AS
 SELECT cdrs_columnmapping.id,
    cdrs_columnmapping.fingerprint,
    cdrs_columnmapping.columns,
    cdrs_columnmapping.headers,
    cdrs_columnmapping.name,
    cdrs_columnmapping.is_in_doubt
   FROM public.cdrs_columnmapping
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_correctedtalk AS
 SELECT cdrs_correctedtalk.call_id,
    cdrs_correctedtalk.seconds
   FROM public.cdrs_correctedtalk
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_fetchedfile AS
 SELECT cdrs_fetchedfile.id,
    cdrs_fetchedfile.name,
    cdrs_fetchedfile.stamp,
    cdrs_fetchedfile.digest,
    cdrs_fetchedfile.waiting_stamp,
    cdrs_fetchedfile.unchanged_since,
    cdrs_fetchedfile.waiting_since,
    cdrs_fetchedfile.problem,
    cdrs_fetchedfile.taken_at,
    cdrs_fetchedfile.source_id,
    cdrs_fetchedfile.fetched_import_id
   FROM public.cdrs_fetchedfile
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_fetchedimport AS
 SELECT cdrs_fetchedimport.call_import_id,
    cdrs_fetchedimport.source_id,
    cdrs_fetchedimport."position"
   FROM public.cdrs_fetchedimport
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_fetchedrows AS
 SELECT cdrs_fetchedrows.id,
    cdrs_fetchedrows.fetched_import_id,
    cdrs_fetchedrows.since,
    cdrs_fetchedrows.before,
    cdrs_fetchedrows.digests
   FROM public.cdrs_fetchedrows
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_fetchstate AS
 SELECT cdrs_fetchstate."position",
    cdrs_fetchstate.tried_at,
    cdrs_fetchstate.succeeded_at,
    cdrs_fetchstate.newest_at,
    cdrs_fetchstate.error,
    cdrs_fetchstate.failing_since,
    cdrs_fetchstate.warnings,
    cdrs_fetchstate.source_id
   FROM public.cdrs_fetchstate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_inboxtally AS
 SELECT cdrs_inboxtally.id,
    cdrs_inboxtally.is_stored,
    cdrs_inboxtally.is_dismissed,
    cdrs_inboxtally.cause,
    cdrs_inboxtally.tenant_id,
    cdrs_inboxtally.source_id,
    cdrs_inboxtally.prefix,
    cdrs_inboxtally.clue,
    cdrs_inboxtally.clue_value,
    cdrs_inboxtally.count,
    cdrs_inboxtally.seconds
   FROM public.cdrs_inboxtally
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_rerate AS
 SELECT cdrs_rerate.id,
    cdrs_rerate.tenant_id,
    cdrs_rerate.seller_id,
    cdrs_rerate.started_from,
    cdrs_rerate.started_before,
    cdrs_rerate.prefix,
    cdrs_rerate.call_ids,
    cdrs_rerate.reason,
    cdrs_rerate.status,
    cdrs_rerate.calls_checked,
    cdrs_rerate.calls_without_rate,
    cdrs_rerate.calls_approved,
    cdrs_rerate.created_by,
    cdrs_rerate.created_at
   FROM public.cdrs_rerate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_rerateline AS
 SELECT cdrs_rerateline.id,
    cdrs_rerateline.rerate_id,
    cdrs_rerateline.key,
    cdrs_rerateline.currency,
    cdrs_rerateline.old_terms,
    cdrs_rerateline.new_terms,
    cdrs_rerateline.was_unrated,
    cdrs_rerateline.calls,
    cdrs_rerateline.old_cost,
    cdrs_rerateline.difference,
    cdrs_rerateline.is_left_out
   FROM public.cdrs_rerateline
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_source AS
 SELECT cdrs_source.id,
    cdrs_source.fetch_url,
    cdrs_source.fetch_password,
    cdrs_source.fetch_key,
    cdrs_source.fetch_host_key,
    cdrs_source.fetch_since,
    cdrs_source.fetch_every_minutes,
    cdrs_source.fetch_is_trusted,
    cdrs_source.name,
    cdrs_source.tenant_id,
    cdrs_source.account_code_is_tenant,
    cdrs_source.finds_tenant_by_number,
    cdrs_source.format,
    cdrs_source.timezone,
    cdrs_source.date_order,
    cdrs_source.decimal_mark,
    cdrs_source.duration_includes_ringing,
    cdrs_source.columns,
    cdrs_source.direction,
    cdrs_source.country,
    cdrs_source.outside_line_prefix,
    cdrs_source.area_code,
    cdrs_source.tech_prefixes,
    cdrs_source.trunks,
    cdrs_source.inbound_contexts,
    cdrs_source.inbound_trunks,
    cdrs_source.outbound_contexts,
    cdrs_source.fetch_table,
    cdrs_source.password_hash,
    cdrs_source.silent_after_hours,
    cdrs_source.last_heard_at,
    cdrs_source.created_at
   FROM public.cdrs_source
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_sourcerule AS
 SELECT cdrs_sourcerule.id,
    cdrs_sourcerule.source_id,
    cdrs_sourcerule.clue,
    cdrs_sourcerule.value,
    cdrs_sourcerule.tenant_id
   FROM public.cdrs_sourcerule
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_sparerow AS
 SELECT cdrs_sparerow.id,
    cdrs_sparerow.reading,
    cdrs_sparerow.import_ids,
    cdrs_sparerow.identity,
    cdrs_sparerow.uuid,
    cdrs_sparerow.source_id,
    cdrs_sparerow.tenant_id,
    cdrs_sparerow.started_at,
    cdrs_sparerow.rest,
    cdrs_sparerow.created_at
   FROM public.cdrs_sparerow
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_waitingrow AS
 SELECT cdrs_waitingrow.id,
    cdrs_waitingrow.identity,
    cdrs_waitingrow.cause,
    cdrs_waitingrow.source_id,
    cdrs_waitingrow.tenant_id,
    cdrs_waitingrow.call_import_id,
    cdrs_waitingrow.clue,
    cdrs_waitingrow.clue_value,
    cdrs_waitingrow.from_switch,
    cdrs_waitingrow.line,
    cdrs_waitingrow.reason,
    cdrs_waitingrow.raw,
    cdrs_waitingrow.record,
    cdrs_waitingrow.started_at,
    cdrs_waitingrow.talk_seconds,
    cdrs_waitingrow.dismissed_at,
    cdrs_waitingrow.is_separate_call,
    cdrs_waitingrow.created_at
   FROM public.cdrs_waitingrow
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_wholesaleadjustment AS
 SELECT cdrs_wholesaleadjustment.id,
    cdrs_wholesaleadjustment.tenant_id,
    cdrs_wholesaleadjustment.cdr_id,
    cdrs_wholesaleadjustment.amount,
    cdrs_wholesaleadjustment.bill_seconds,
    cdrs_wholesaleadjustment.terms,
    cdrs_wholesaleadjustment.reason,
    cdrs_wholesaleadjustment.created_at
   FROM public.cdrs_wholesaleadjustment
  WHERE (cdrs_wholesaleadjustment.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.console_bookscheck AS
 SELECT console_bookscheck.id,
    console_bookscheck.started_at,
    console_bookscheck.finished_at,
    console_bookscheck.parts,
    console_bookscheck.fault_count
   FROM public.console_bookscheck
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.django_admin_log AS
 SELECT django_admin_log.id,
    django_admin_log.action_time,
    django_admin_log.user_id,
    django_admin_log.content_type_id,
    django_admin_log.object_id,
    django_admin_log.object_repr,
    django_admin_log.action_flag,
    django_admin_log.change_message
   FROM public.django_admin_log
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.events_event AS
 SELECT events_event.id,
    events_event.uuid,
    events_event.type,
    events_event.created_at,
    events_event."position",
    events_event.seller_id,
    events_event.customer_id,
    events_event.needs,
    events_event.data,
    NULL::jsonb AS staff_data,
    events_event.once_key
   FROM public.events_event
  WHERE (events_event.customer_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.events_feed AS
 SELECT events_feed.id,
    events_feed.last_position,
    events_feed.forgotten_position
   FROM public.events_feed
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.events_webhookdelivery AS
 SELECT events_webhookdelivery.id,
    events_webhookdelivery.endpoint_id,
    events_webhookdelivery.tenant_id,
    events_webhookdelivery.event_id,
    events_webhookdelivery.status,
    events_webhookdelivery.created_at,
    events_webhookdelivery.due_at,
    events_webhookdelivery.attempts,
    events_webhookdelivery.tried_at,
    events_webhookdelivery.response_status,
    events_webhookdelivery.problem
   FROM public.events_webhookdelivery
  WHERE (events_webhookdelivery.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.events_webhookendpoint AS
 SELECT events_webhookendpoint.id,
    events_webhookendpoint.seller_id,
    events_webhookendpoint.tenant_id,
    events_webhookendpoint.url,
    events_webhookendpoint.description,
    events_webhookendpoint.types,
    events_webhookendpoint.is_enabled,
    events_webhookendpoint.disabled_because,
    events_webhookendpoint.may_be_private,
    events_webhookendpoint.hears_costs,
    events_webhookendpoint.secret,
    events_webhookendpoint.former_secret,
    events_webhookendpoint.former_secret_ends_at,
    events_webhookendpoint.busy_until,
    events_webhookendpoint.failing_since,
    events_webhookendpoint.created_at
   FROM public.events_webhookendpoint
  WHERE (events_webhookendpoint.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_accountingbatch AS
 SELECT invoices_accountingbatch.id,
    invoices_accountingbatch.setup_id,
    invoices_accountingbatch.number,
    invoices_accountingbatch.first_day,
    invoices_accountingbatch.last_day,
    invoices_accountingbatch.documents,
    invoices_accountingbatch.movements,
    invoices_accountingbatch.totals,
    invoices_accountingbatch.file_names,
    invoices_accountingbatch.archive,
    invoices_accountingbatch.sha256,
    invoices_accountingbatch.created_at,
    invoices_accountingbatch.withdrawn_at
   FROM public.invoices_accountingbatch
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_accountingsetup AS
 SELECT invoices_accountingsetup.id,
    invoices_accountingsetup.seller_id,
    invoices_accountingsetup.program,
    invoices_accountingsetup.currency,
    invoices_accountingsetup.starts_on,
    invoices_accountingsetup.takes_opening_balances,
    invoices_accountingsetup.date_order,
    invoices_accountingsetup.codes,
    invoices_accountingsetup.adviser_number,
    invoices_accountingsetup.client_number,
    invoices_accountingsetup.first_month,
    invoices_accountingsetup.account_length,
    invoices_accountingsetup.debtor_numbers
   FROM public.invoices_accountingsetup
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_billingprofile AS
 SELECT invoices_billingprofile.street,
    invoices_billingprofile.postcode,
    invoices_billingprofile.city,
    invoices_billingprofile.region,
    invoices_billingprofile.country,
    invoices_billingprofile.electronic_address,
    invoices_billingprofile.electronic_address_scheme,
    invoices_billingprofile.tenant_id,
    invoices_billingprofile.legal_name,
    invoices_billingprofile.address,
    invoices_billingprofile.tax_id,
    invoices_billingprofile.reference,
    invoices_billingprofile.payment_days,
    invoices_billingprofile.payment_terms,
    invoices_billingprofile.language,
    invoices_billingprofile.recipients,
    invoices_billingprofile.invoice_format,
    invoices_billingprofile.tax_treatment,
    invoices_billingprofile.tax_note
   FROM public.invoices_billingprofile
  WHERE (invoices_billingprofile.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_billingprofile_tax_rates AS
 SELECT invoices_billingprofile_tax_rates.id,
    invoices_billingprofile_tax_rates.billingprofile_id,
    invoices_billingprofile_tax_rates.taxrate_id
   FROM public.invoices_billingprofile_tax_rates
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_billingrun AS
 SELECT invoices_billingrun.id,
    invoices_billingrun.seller_id,
    invoices_billingrun.first_day,
    invoices_billingrun.last_day,
    invoices_billingrun.step,
    invoices_billingrun.tenants_done,
    invoices_billingrun.tenants_in_all,
    invoices_billingrun.problem,
    invoices_billingrun.schedule_has_run,
    invoices_billingrun.updated_at
   FROM public.invoices_billingrun
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_closing AS
 SELECT invoices_closing.tenant_id,
    invoices_closing.waits_until,
    invoices_closing.waives_leaving_charge,
    invoices_closing.finished_at,
    invoices_closing.created_at
   FROM public.invoices_closing
  WHERE (invoices_closing.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_commissionrate AS
 SELECT invoices_commissionrate.id,
    invoices_commissionrate.partner_id,
    invoices_commissionrate.first_month,
    invoices_commissionrate.percent,
    invoices_commissionrate.includes_rentals
   FROM public.invoices_commissionrate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_exporteditem AS
 SELECT invoices_exporteditem.id,
    invoices_exporteditem.setup_id,
    invoices_exporteditem.batch_id,
    invoices_exporteditem.source,
    invoices_exporteditem.source_id
   FROM public.invoices_exporteditem
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_invoice AS
 SELECT invoices_invoice.id,
    invoices_invoice.updated_at,
    invoices_invoice.tenant_id,
    invoices_invoice.issuer_id,
    invoices_invoice.kind,
    NULL::bigint AS run_id,
    invoices_invoice.corrects_id,
    invoices_invoice.reason,
    invoices_invoice.idempotency_key,
    invoices_invoice.request_digest,
    invoices_invoice.first_day,
    invoices_invoice.last_day,
    invoices_invoice.time_zone,
    invoices_invoice.currency,
    invoices_invoice.stored_lines,
    invoices_invoice.line_facts,
    invoices_invoice.snapshot,
    invoices_invoice.stored_taxes,
    invoices_invoice.tax_note,
    invoices_invoice.subtotal,
    invoices_invoice.taxed_before,
    invoices_invoice.tax,
    invoices_invoice.total,
    invoices_invoice.balance_rows,
    NULL::jsonb AS warnings,
    invoices_invoice.exact_subtotal,
    invoices_invoice.net_usage,
    invoices_invoice.closing_credit,
    invoices_invoice.debt,
    invoices_invoice.ends_at,
    invoices_invoice.last_sequence,
    invoices_invoice.previous_ends_at,
    invoices_invoice.previous_sequence,
    invoices_invoice.first_sequence,
    invoices_invoice.next_first_sequence,
    invoices_invoice.drafted_at,
    invoices_invoice.serial,
    invoices_invoice.number,
    invoices_invoice.issued_on,
    invoices_invoice.due_on,
    invoices_invoice.due_when_issued,
    invoices_invoice.seller,
    invoices_invoice.buyer,
    NULL::bigint AS partner_id,
    invoices_invoice.amount_due,
    invoices_invoice.credited,
    invoices_invoice.written_off,
    invoices_invoice.pdf_name,
    invoices_invoice.delivery,
    invoices_invoice.emailed_at,
    NULL::text AS email_problem,
    invoices_invoice.reminders_sent,
    invoices_invoice.reminded_on
   FROM public.invoices_invoice
  WHERE (invoices_invoice.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_invoicesettings AS
 SELECT invoices_invoicesettings.id,
    invoices_invoicesettings.seller_id,
    invoices_invoicesettings.street,
    invoices_invoicesettings.postcode,
    invoices_invoicesettings.city,
    invoices_invoicesettings.region,
    invoices_invoicesettings.country,
    invoices_invoicesettings.electronic_address,
    invoices_invoicesettings.electronic_address_scheme,
    invoices_invoicesettings.legal_name,
    invoices_invoicesettings.tax_id,
    invoices_invoicesettings.address,
    invoices_invoicesettings.payment_instructions,
    invoices_invoicesettings.payment_instructions_by_currency,
    invoices_invoicesettings.email,
    invoices_invoicesettings.contact_name,
    invoices_invoicesettings.phone,
    invoices_invoicesettings.registration_number,
    invoices_invoicesettings.iban,
    invoices_invoicesettings.bic,
    invoices_invoicesettings.tax_currency,
    invoices_invoicesettings.footer,
    invoices_invoicesettings.payment_days,
    invoices_invoicesettings.paper,
    invoices_invoicesettings.billing_day,
    invoices_invoicesettings.reminder_days,
    invoices_invoicesettings.issues_on_schedule,
    invoices_invoicesettings.sends_email
   FROM public.invoices_invoicesettings
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_numbering AS
 SELECT invoices_numbering.id,
    invoices_numbering.seller_id,
    invoices_numbering.pattern,
    invoices_numbering.digits,
    invoices_numbering.first_serial,
    invoices_numbering.last_serial,
    invoices_numbering.is_paused,
    invoices_numbering.lost_serials
   FROM public.invoices_numbering
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_payment AS
 SELECT invoices_payment.id,
    invoices_payment.updated_at,
    invoices_payment.tenant_id,
    invoices_payment.invoice_id,
    invoices_payment.amount,
    invoices_payment.received_on,
    invoices_payment.reference,
    invoices_payment.idempotency_key,
    invoices_payment.reversed_amount,
    invoices_payment.reversed_on
   FROM public.invoices_payment
  WHERE (invoices_payment.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_prepayment AS
 SELECT invoices_prepayment.id,
    invoices_prepayment.tenant_id,
    invoices_prepayment.entry_id,
    invoices_prepayment.credit
   FROM public.invoices_prepayment
  WHERE (invoices_prepayment.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_receivable AS
 SELECT invoices_receivable.tenant_id,
    invoices_receivable.owed
   FROM public.invoices_receivable
  WHERE (invoices_receivable.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_taxrate AS
 SELECT invoices_taxrate.id,
    invoices_taxrate.seller_id,
    invoices_taxrate.name,
    invoices_taxrate.percent,
    invoices_taxrate.is_standard,
    invoices_taxrate.category,
    invoices_taxrate.valid_from,
    invoices_taxrate.valid_until
   FROM public.invoices_taxrate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_account AS
 SELECT ledger_account.tenant_id,
    ledger_account.billing_mode,
    ledger_account.credit_limit,
    ledger_account.max_simultaneous_calls,
    ledger_account.max_price_per_minute,
    ledger_account.max_daily_spend,
    ledger_account.max_hold_seconds,
    ledger_account.credit_balance,
    ledger_account.token_balance,
    ledger_account.last_sequence,
    ledger_account.spend_day,
    ledger_account.spent_on_day,
    ledger_account.has_had_plan,
    ledger_account.has_had_holds,
    ledger_account.held_at_most,
    ledger_account.created_at
   FROM public.ledger_account
  WHERE (ledger_account.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_discount AS
 SELECT ledger_discount.id,
    ledger_discount.updated_at,
    ledger_discount.applies_to,
    ledger_discount.starts_on,
    ledger_discount.ends_on,
    ledger_discount.created_at,
    ledger_discount.tenant_id,
    ledger_discount.description,
    ledger_discount.percent,
    ledger_discount.amount,
    ledger_discount.tiers,
    ledger_discount.product_id,
    ledger_discount.product_name
   FROM public.ledger_discount
  WHERE (ledger_discount.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_entry AS
 SELECT ledger_entry.id,
    ledger_entry.tenant_id,
    ledger_entry.sequence,
    ledger_entry.credit,
    ledger_entry.credit_balance,
    ledger_entry.tokens,
    ledger_entry.token_balance,
    ledger_entry.credit_per_unit,
    ledger_entry.covered_credit,
    ledger_entry.call_id,
    ledger_entry.customer_id,
    ledger_entry.started_at,
    ledger_entry.ended_at,
    ledger_entry.created_at,
    ledger_entry.usage_seconds,
    ledger_entry.units,
    ledger_entry.tokens_per_unit,
    ledger_entry.kind,
    ledger_entry.status,
    ledger_entry.cost_type,
    ledger_entry.description,
    ledger_entry.facts,
    ledger_entry.idempotency_key,
    ledger_entry.request_digest,
    ledger_entry.corrects_id,
    ledger_entry.source_id,
    ledger_entry.allowance_month,
    ledger_entry.allowance_credit,
    ledger_entry.allowance_tokens,
    ledger_entry.pool_tokens,
    ledger_entry.expires_at,
    ledger_entry.updated_at,
    ledger_entry.deleted_at
   FROM public.ledger_entry
  WHERE (ledger_entry.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_itemchange AS
 SELECT ledger_itemchange.id,
    ledger_itemchange.tenant_id,
    ledger_itemchange.item_id,
    ledger_itemchange.starts_on,
    ledger_itemchange.quantity,
    ledger_itemchange.unit_price,
    ledger_itemchange.rise_id,
    ledger_itemchange.is_booked,
    ledger_itemchange.created_at
   FROM public.ledger_itemchange
  WHERE (ledger_itemchange.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_minimumspend AS
 SELECT ledger_minimumspend.id,
    ledger_minimumspend.updated_at,
    ledger_minimumspend.applies_to,
    ledger_minimumspend.starts_on,
    ledger_minimumspend.ends_on,
    ledger_minimumspend.created_at,
    ledger_minimumspend.tenant_id,
    ledger_minimumspend.amount
   FROM public.ledger_minimumspend
  WHERE (ledger_minimumspend.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_numberassignment AS
 SELECT ledger_numberassignment.id,
    ledger_numberassignment.updated_at,
    ledger_numberassignment.tenant_id,
    ledger_numberassignment.number,
    ledger_numberassignment.starts_at,
    ledger_numberassignment.ends_at,
    ledger_numberassignment.monthly_price,
    ledger_numberassignment.is_chargeable,
    ledger_numberassignment.is_virtual,
    ledger_numberassignment.wholesale_id,
    ledger_numberassignment.is_for_one_customer,
    ledger_numberassignment.renewals_charged,
    ledger_numberassignment.renews_at,
    ledger_numberassignment.created_at
   FROM public.ledger_numberassignment
  WHERE (ledger_numberassignment.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_paddleevent AS
 SELECT ledger_paddleevent.id,
    ledger_paddleevent.event_id,
    ledger_paddleevent.event_type,
    ledger_paddleevent.transaction_id,
    ledger_paddleevent.body,
    ledger_paddleevent.outcome,
    ledger_paddleevent.note,
    ledger_paddleevent.tenant_id,
    ledger_paddleevent.received_at
   FROM public.ledger_paddleevent
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_plan AS
 SELECT ledger_plan.id,
    ledger_plan.seller_id,
    ledger_plan.name,
    ledger_plan.currency,
    ledger_plan.monthly_fee,
    ledger_plan.monthly_tokens,
    ledger_plan.monthly_credit,
    ledger_plan.free_credit,
    ledger_plan.kind,
    ledger_plan.is_per_seat,
    ledger_plan.minute_prefixes,
    ledger_plan.unlimited_prefixes,
    ledger_plan.excluded_prefixes,
    ledger_plan.fair_use_minutes,
    ledger_plan.carry_over_cap,
    ledger_plan.created_at
   FROM public.ledger_plan
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_planmonth AS
 SELECT ledger_planmonth.id,
    ledger_planmonth.tenant_id,
    ledger_planmonth.month,
    ledger_planmonth.tokens_left,
    ledger_planmonth.credit_left,
    ledger_planmonth.is_expired,
    ledger_planmonth.pool,
    ledger_planmonth.tokens_granted,
    ledger_planmonth.tokens_overused,
    ledger_planmonth.credit_overused,
    ledger_planmonth.tokens_carried,
    ledger_planmonth.carry_over_cap
   FROM public.ledger_planmonth
  WHERE (ledger_planmonth.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_price AS
 SELECT ledger_price.id,
    ledger_price.seller_id,
    ledger_price.cost_type,
    ledger_price.currency,
    ledger_price.unit_price
   FROM public.ledger_price
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_pricerise AS
 SELECT ledger_pricerise.id,
    ledger_pricerise.product_id,
    ledger_pricerise.starts_on,
    ledger_pricerise.amount,
    ledger_pricerise.percent,
    ledger_pricerise.includes_own_prices,
    ledger_pricerise.notifies,
    ledger_pricerise.old_price,
    ledger_pricerise.new_price,
    ledger_pricerise.is_in_force,
    ledger_pricerise.is_withdrawn,
    ledger_pricerise.created_at
   FROM public.ledger_pricerise
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_pricerisenotice AS
 SELECT ledger_pricerisenotice.id,
    ledger_pricerisenotice.rise_id,
    ledger_pricerisenotice.tenant_id,
    ledger_pricerisenotice.is_withdrawal,
    ledger_pricerisenotice.state,
    ledger_pricerisenotice.sent_at,
    ledger_pricerisenotice.problem
   FROM public.ledger_pricerisenotice
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_product AS
 SELECT ledger_product.id,
    ledger_product.term,
    ledger_product.setup_fee,
    ledger_product.revenue_category,
    ledger_product.minimum_term_months,
    ledger_product.leaving_percent,
    ledger_product.leaving_fee,
    ledger_product.seller_id,
    ledger_product.name,
    ledger_product.currency,
    ledger_product.unit_price,
    ledger_product.unit_cost,
    ledger_product.is_on_sale,
    ledger_product.created_at
   FROM public.ledger_product
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_promisedcredit AS
 SELECT ledger_promisedcredit.id,
    ledger_promisedcredit.tenant_id,
    ledger_promisedcredit.charge_id,
    ledger_promisedcredit.source_id,
    ledger_promisedcredit.credit
   FROM public.ledger_promisedcredit
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_recurringitem AS
 SELECT ledger_recurringitem.id,
    ledger_recurringitem.updated_at,
    ledger_recurringitem.term,
    ledger_recurringitem.setup_fee,
    ledger_recurringitem.revenue_category,
    ledger_recurringitem.minimum_term_months,
    ledger_recurringitem.leaving_percent,
    ledger_recurringitem.leaving_fee,
    ledger_recurringitem.tenant_id,
    ledger_recurringitem.description,
    ledger_recurringitem.quantity,
    ledger_recurringitem.unit_price,
    ledger_recurringitem.starts_on,
    ledger_recurringitem.ends_on,
    ledger_recurringitem.timing,
    ledger_recurringitem.product_id,
    ledger_recurringitem.has_own_price,
    ledger_recurringitem.first_quantity,
    ledger_recurringitem.first_unit_price,
    ledger_recurringitem.is_setup_due,
    ledger_recurringitem.uncharged_from,
    ledger_recurringitem.idempotency_key,
    ledger_recurringitem.request_digest,
    ledger_recurringitem.created_at
   FROM public.ledger_recurringitem
  WHERE (ledger_recurringitem.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_rentalsettings AS
 SELECT ledger_rentalsettings.id,
    ledger_rentalsettings.seller_id,
    ledger_rentalsettings.bills_ahead
   FROM public.ledger_rentalsettings
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_stockednumber AS
 SELECT ledger_stockednumber.id,
    ledger_stockednumber.number,
    ledger_stockednumber.supplier_id,
    ledger_stockednumber.monthly_cost,
    ledger_stockednumber.currency,
    ledger_stockednumber.rest_days,
    ledger_stockednumber.rest_ended_at,
    ledger_stockednumber.created_at
   FROM public.ledger_stockednumber
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_subscription AS
 SELECT ledger_subscription.id,
    ledger_subscription.updated_at,
    ledger_subscription.tenant_id,
    ledger_subscription.plan_id,
    ledger_subscription.first_month,
    ledger_subscription.last_month,
    ledger_subscription.starts_on,
    ledger_subscription.ends_on,
    ledger_subscription.seats,
    ledger_subscription.is_bundle,
    ledger_subscription.pool,
    ledger_subscription.created_at
   FROM public.ledger_subscription
  WHERE (ledger_subscription.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_tally AS
 SELECT ledger_tally.tenant_id,
    ledger_tally.last_sequence,
    ledger_tally.open_from,
    ledger_tally.settled_on
   FROM public.ledger_tally
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_tallyrow AS
 SELECT ledger_tallyrow.id,
    ledger_tallyrow.tenant_id,
    ledger_tallyrow.month,
    ledger_tallyrow.dated_on,
    ledger_tallyrow.role,
    ledger_tallyrow.part,
    ledger_tallyrow.source_id,
    ledger_tallyrow.first_day,
    ledger_tallyrow.last_day,
    ledger_tallyrow.amount
   FROM public.ledger_tallyrow
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_tokenrule AS
 SELECT ledger_tokenrule.id,
    ledger_tokenrule.plan_id,
    ledger_tokenrule.cost_type,
    ledger_tokenrule.prefixes,
    ledger_tokenrule.tokens_per_unit,
    ledger_tokenrule.unit_seconds
   FROM public.ledger_tokenrule
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_attempt AS
 SELECT payments_attempt.id,
    payments_attempt.tenant_id,
    payments_attempt.account_id,
    payments_attempt.reference,
    payments_attempt.purpose,
    payments_attempt.invoice_id,
    payments_attempt.amount,
    payments_attempt.currency,
    payments_attempt.is_automatic,
    payments_attempt.method_id,
    payments_attempt.created_at,
    payments_attempt.state,
    payments_attempt.checkout_id,
    payments_attempt.checkout_url,
    payments_attempt.is_signed_in,
    payments_attempt.payment_id,
    payments_attempt.failure,
    NULL::text AS problem,
    payments_attempt.is_unbooked,
    payments_attempt.kept,
    payments_attempt.surplus,
    payments_attempt.is_watched,
    payments_attempt.checked_at,
    payments_attempt.is_notice_due
   FROM public.payments_attempt
  WHERE (payments_attempt.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_bankbooking AS
 SELECT payments_bankbooking.id,
    payments_bankbooking.line_id,
    payments_bankbooking.tenant_id,
    payments_bankbooking.payment_id,
    payments_bankbooking.top_up_id,
    payments_bankbooking.amount
   FROM public.payments_bankbooking
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_bankline AS
 SELECT payments_bankline.id,
    payments_bankline.seller_id,
    payments_bankline.statement_id,
    payments_bankline.day,
    payments_bankline.amount,
    payments_bankline.currency,
    payments_bankline.text,
    payments_bankline.payer,
    payments_bankline.payer_account,
    payments_bankline.bank_reference,
    payments_bankline.end_to_end_id,
    payments_bankline.is_return,
    payments_bankline.layout,
    payments_bankline.own_account,
    payments_bankline.balance,
    payments_bankline.statement_closing,
    payments_bankline.original_id,
    payments_bankline.state,
    payments_bankline.note,
    payments_bankline.is_left_to_people
   FROM public.payments_bankline
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_booking AS
 SELECT payments_booking.id,
    payments_booking.tenant_id,
    payments_booking.attempt_id,
    payments_booking.payment_id,
    payments_booking.top_up_id,
    payments_booking.amount
   FROM public.payments_booking
  WHERE (payments_booking.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_dunningaction AS
 SELECT payments_dunningaction.id,
    payments_dunningaction.tenant_id,
    payments_dunningaction.kind,
    payments_dunningaction.taken_on,
    payments_dunningaction.invoice_numbers,
    payments_dunningaction.overdue,
    payments_dunningaction.fee,
    payments_dunningaction.currency,
    payments_dunningaction.suspends_on,
    payments_dunningaction.address,
    payments_dunningaction.subject,
    payments_dunningaction.text,
    payments_dunningaction.delivery,
    payments_dunningaction.problem
   FROM public.payments_dunningaction
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_dunninghold AS
 SELECT payments_dunninghold.id,
    payments_dunninghold.tenant_id,
    payments_dunninghold.kind,
    payments_dunninghold.invoice_id,
    payments_dunninghold.until,
    payments_dunninghold.note,
    payments_dunninghold.created_at
   FROM public.payments_dunninghold
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_dunningpolicy AS
 SELECT payments_dunningpolicy.id,
    payments_dunningpolicy.seller_id,
    payments_dunningpolicy.is_on,
    payments_dunningpolicy.problem
   FROM public.payments_dunningpolicy
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_dunningstep AS
 SELECT payments_dunningstep.id,
    payments_dunningstep.seller_id,
    payments_dunningstep.kind,
    payments_dunningstep.days_overdue,
    payments_dunningstep.subject,
    payments_dunningstep.text,
    payments_dunningstep.amounts,
    payments_dunningstep.percent,
    payments_dunningstep.updated_at
   FROM public.payments_dunningstep
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_gatewayaccount AS
 SELECT payments_gatewayaccount.id,
    payments_gatewayaccount.seller_id,
    payments_gatewayaccount.reference,
    payments_gatewayaccount.remote_id,
    payments_gatewayaccount.is_live,
    payments_gatewayaccount.is_stand_in,
    payments_gatewayaccount.is_current,
    payments_gatewayaccount.secret_key,
    payments_gatewayaccount.webhook_secret,
    payments_gatewayaccount.is_enabled,
    payments_gatewayaccount.offers_debits,
    payments_gatewayaccount.notice_days,
    payments_gatewayaccount.retry_days,
    payments_gatewayaccount.caught_up_at,
    payments_gatewayaccount.problem
   FROM public.payments_gatewayaccount
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_gatewayevent AS
 SELECT payments_gatewayevent.id,
    payments_gatewayevent.account_id,
    payments_gatewayevent.remote_id,
    payments_gatewayevent.reference,
    payments_gatewayevent.payment_id,
    payments_gatewayevent.method_id,
    payments_gatewayevent.received_at,
    payments_gatewayevent.is_handled
   FROM public.payments_gatewayevent
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_ladderplace AS
 SELECT payments_ladderplace.invoice_id,
    payments_ladderplace.days_overdue,
    payments_ladderplace.reached_on,
    payments_ladderplace.suspends_on,
    payments_ladderplace.fee
   FROM public.payments_ladderplace
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_movement AS
 SELECT payments_movement.id,
    payments_movement.attempt_id,
    payments_movement.key,
    payments_movement.kind,
    payments_movement.amount,
    payments_movement.currency,
    payments_movement.loss,
    payments_movement.happened_at,
    payments_movement.booked_at
   FROM public.payments_movement
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_payer AS
 SELECT payments_payer.id,
    payments_payer.tenant_id,
    payments_payer.account_id,
    payments_payer.remote_id,
    payments_payer.method_id,
    payments_payer.pays_invoices,
    payments_payer.tops_up,
    payments_payer.top_up_below,
    payments_payer.top_up_amount,
    payments_payer.daily_cap,
    payments_payer.monthly_cap,
    payments_payer.is_top_up_paused,
    payments_payer.confirmed_at,
    payments_payer.told_of_cap
   FROM public.payments_payer
  WHERE (payments_payer.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_plannedcharge AS
 SELECT payments_plannedcharge.id,
    payments_plannedcharge.tenant_id,
    payments_plannedcharge.payer_id,
    payments_plannedcharge.invoice_id,
    payments_plannedcharge.amount,
    payments_plannedcharge.charge_on,
    payments_plannedcharge.failures
   FROM public.payments_plannedcharge
  WHERE (payments_plannedcharge.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_savedmethod AS
 SELECT payments_savedmethod.id,
    payments_savedmethod.tenant_id,
    payments_savedmethod.payer_id,
    payments_savedmethod.remote_id,
    payments_savedmethod.mandate_id,
    payments_savedmethod.kind,
    payments_savedmethod.brand,
    payments_savedmethod.last_digits,
    payments_savedmethod.expiry,
    payments_savedmethod.removed_at,
    payments_savedmethod.is_at_gateway
   FROM public.payments_savedmethod
  WHERE (payments_savedmethod.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_share AS
 SELECT payments_share.id,
    payments_share.tenant_id,
    payments_share.attempt_id,
    payments_share.invoice_id,
    payments_share.amount,
    payments_share.is_held
   FROM public.payments_share
  WHERE (payments_share.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_statementimport AS
 SELECT payments_statementimport.id,
    payments_statementimport.seller_id,
    payments_statementimport.name,
    payments_statementimport.tables,
    payments_statementimport.warnings,
    payments_statementimport.created_by,
    payments_statementimport.created_at,
    payments_statementimport.undone_at
   FROM public.payments_statementimport
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.payments_statementupload AS
 SELECT payments_statementupload.id,
    payments_statementupload.seller_id,
    payments_statementupload.name,
    payments_statementupload.content,
    payments_statementupload.answers,
    payments_statementupload.created_at
   FROM public.payments_statementupload
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_areacode AS
 SELECT rating_areacode.id,
    rating_areacode.code,
    rating_areacode.state
   FROM public.rating_areacode
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_deck AS
 SELECT rating_deck.id,
    rating_deck.seller_id,
    rating_deck.name,
    rating_deck.kind,
    rating_deck.currency,
    rating_deck.created_at,
    rating_deck.uses_lrn,
    rating_deck.unplaced_caller_pays
   FROM public.rating_deck
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_deckrecipe AS
 SELECT rating_deckrecipe.id,
    rating_deckrecipe.deck_id,
    rating_deckrecipe.settings,
    rating_deckrecipe.sources_seen
   FROM public.rating_deckrecipe
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_exchangerate AS
 SELECT rating_exchangerate.id,
    rating_exchangerate.from_currency,
    rating_exchangerate.to_currency,
    rating_exchangerate.valid_from,
    rating_exchangerate.rate
   FROM public.rating_exchangerate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_pricenotice AS
 SELECT rating_pricenotice.id,
    rating_pricenotice.rate_import_id,
    rating_pricenotice.tenant_id,
    rating_pricenotice.is_withdrawal,
    rating_pricenotice.state,
    rating_pricenotice.sent_at,
    rating_pricenotice.problem,
    rating_pricenotice.recall
   FROM public.rating_pricenotice
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_rate AS
 SELECT rating_rate.id,
    rating_rate.tenant_id,
    rating_rate.deck_id,
    rating_rate.prefix,
    rating_rate.destination,
    rating_rate.cost_per_minute,
    rating_rate.billing_increment,
    rating_rate.first_increment,
    rating_rate.first_cost_per_minute,
    rating_rate.connect_fee,
    rating_rate.status,
    rating_rate.direction,
    rating_rate.is_short_code,
    rating_rate.origin_prefixes,
    rating_rate.time_band_id,
    rating_rate.effective_from,
    rating_rate.effective_to,
    rating_rate.import_id,
    rating_rate.created_at,
    rating_rate.updated_at,
    rating_rate.minimum_charge,
    rating_rate.maximum_charge,
    rating_rate.grace_seconds,
    rating_rate.per_call,
    rating_rate.intrastate_cost_per_minute,
    rating_rate.indeterminate_cost_per_minute,
    rating_rate.pinned
   FROM public.rating_rate
  WHERE (rating_rate.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_rateimport AS
 SELECT rating_rateimport.id,
    rating_rateimport.tenant_id,
    rating_rateimport.deck_id,
    rating_rateimport.file,
    rating_rateimport.file_name,
    rating_rateimport.mode,
    rating_rateimport.effective_from,
    rating_rateimport.notice_days,
    rating_rateimport.notify,
    rating_rateimport.answers,
    rating_rateimport.remembers,
    rating_rateimport.state,
    rating_rateimport.percent_read,
    rating_rateimport.error,
    rating_rateimport.questions,
    rating_rateimport.sample,
    rating_rateimport.report,
    rating_rateimport.rates_seen,
    rating_rateimport.remembered,
    rating_rateimport.changes_file,
    rating_rateimport.actor,
    rating_rateimport.created_at,
    rating_rateimport.applied_at,
    rating_rateimport.rolled_back_at,
    rating_rateimport.notice_zone,
    rating_rateimport.recipe,
    rating_rateimport.is_automatic
   FROM public.rating_rateimport
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_ratescontact AS
 SELECT rating_ratescontact.id,
    rating_ratescontact.tenant_id,
    rating_ratescontact.email
   FROM public.rating_ratescontact
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_replacedrate AS
 SELECT rating_replacedrate.id,
    rating_replacedrate.rate_import_id,
    rating_replacedrate.rate_id,
    rating_replacedrate.effective_to,
    rating_replacedrate.deleted_row,
    rating_replacedrate.ended_at
   FROM public.rating_replacedrate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_supplier AS
 SELECT rating_supplier.id,
    rating_supplier.name,
    rating_supplier.deck_id,
    rating_supplier.trunks,
    rating_supplier.addresses,
    rating_supplier.rounding_mode,
    rating_supplier.rounding_places,
    rating_supplier.created_at
   FROM public.rating_supplier
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_tenantdeck AS
 SELECT rating_tenantdeck.id,
    rating_tenantdeck.tenant_id,
    rating_tenantdeck.deck_id,
    rating_tenantdeck.markup_percent,
    rating_tenantdeck."position"
   FROM public.rating_tenantdeck
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_alert AS
 SELECT reports_alert.id,
    reports_alert.seller_id,
    reports_alert.kind,
    reports_alert.subject,
    reports_alert.tenant_id,
    reports_alert.text,
    reports_alert.path,
    reports_alert.last_call_id,
    reports_alert.size,
    reports_alert.has_suspended,
    reports_alert.raised_at,
    reports_alert.last_seen_at,
    reports_alert.ended_at,
    reports_alert.dismissed_at,
    reports_alert.dismissed_by
   FROM public.reports_alert
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_alertdelivery AS
 SELECT reports_alertdelivery.id,
    reports_alertdelivery.message_id,
    reports_alertdelivery.alert_id,
    reports_alertdelivery.recipient_id,
    reports_alertdelivery.name,
    reports_alertdelivery.is_for_tenant,
    reports_alertdelivery.attempts,
    reports_alertdelivery.due_at,
    reports_alertdelivery.sent_at,
    reports_alertdelivery.problem
   FROM public.reports_alertdelivery
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_alertrecipient AS
 SELECT reports_alertrecipient.id,
    reports_alertrecipient.seller_id,
    reports_alertrecipient.channel,
    reports_alertrecipient.name,
    reports_alertrecipient.address,
    reports_alertrecipient.secret
   FROM public.reports_alertrecipient
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_alertrule AS
 SELECT reports_alertrule.id,
    reports_alertrule.seller_id,
    reports_alertrule.kind,
    reports_alertrule.tenant_id,
    reports_alertrule.is_enabled,
    reports_alertrule.threshold,
    reports_alertrule.minimum,
    reports_alertrule.prefixes,
    reports_alertrule.suspends,
    reports_alertrule.tells_tenant
   FROM public.reports_alertrule
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_alertwatch AS
 SELECT reports_alertwatch.id,
    reports_alertwatch.settled_call_id,
    reports_alertwatch.seen_call_id,
    reports_alertwatch.seen_by_transaction
   FROM public.reports_alertwatch
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_dailypeak AS
 SELECT reports_dailypeak.id,
    reports_dailypeak.scope,
    reports_dailypeak.day,
    reports_dailypeak.calls,
    reports_dailypeak.reached_at,
    reports_dailypeak.fingerprint
   FROM public.reports_dailypeak
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_difference AS
 SELECT reports_difference.id,
    reports_difference.reconciliation_id,
    reports_difference.verdict,
    reports_difference.their_line,
    reports_difference.call_id,
    reports_difference.started_at,
    reports_difference.caller_number,
    reports_difference.destination_number,
    reports_difference.their_seconds,
    reports_difference.our_seconds,
    reports_difference.charged,
    reports_difference.agreed,
    reports_difference.at_stake
   FROM public.reports_difference
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_export AS
 SELECT reports_export.id,
    reports_export.user_id,
    reports_export.tenant_id,
    reports_export.reach,
    reports_export.list_name,
    reports_export.query,
    reports_export.format,
    reports_export.status,
    reports_export.rows_written,
    reports_export.rows_expected,
    reports_export.file,
    reports_export.error,
    reports_export.created_at
   FROM public.reports_export
  WHERE (reports_export.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_feedfile AS
 SELECT reports_feedfile.id,
    reports_feedfile.name,
    reports_feedfile.stamp,
    reports_feedfile.digest,
    reports_feedfile.waiting_stamp,
    reports_feedfile.unchanged_since,
    reports_feedfile.waiting_since,
    reports_feedfile.problem,
    reports_feedfile.taken_at,
    reports_feedfile.feed_id,
    reports_feedfile.sender,
    reports_feedfile.rate_import_id,
    reports_feedfile.bill_id
   FROM public.reports_feedfile
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_feedstate AS
 SELECT reports_feedstate."position",
    reports_feedstate.tried_at,
    reports_feedstate.succeeded_at,
    reports_feedstate.newest_at,
    reports_feedstate.error,
    reports_feedstate.failing_since,
    reports_feedstate.warnings,
    reports_feedstate.feed_id
   FROM public.reports_feedstate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_foldedaccount AS
 SELECT reports_foldedaccount.tenant_id,
    reports_foldedaccount.sequence
   FROM public.reports_foldedaccount
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_leak AS
 SELECT reports_leak.id,
    reports_leak.tenant_id,
    reports_leak.kind,
    reports_leak."group",
    reports_leak.status,
    reports_leak.call_count,
    reports_leak.unvalued_count,
    reports_leak.undercharged,
    reports_leak.overcharged,
    reports_leak.found_at,
    reports_leak.closed_at,
    reports_leak.closed_by,
    reports_leak.note,
    reports_leak.rerate_id
   FROM public.reports_leak
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_leakcall AS
 SELECT reports_leakcall.id,
    reports_leakcall.leak_id,
    reports_leakcall.kind,
    reports_leakcall.call_id,
    reports_leakcall.other_id,
    reports_leakcall.charged,
    reports_leakcall.difference,
    reports_leakcall.true_seconds
   FROM public.reports_leakcall
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_leakwatch AS
 SELECT reports_leakwatch.id,
    reports_leakwatch.last_call_id,
    reports_leakwatch.checked_at
   FROM public.reports_leakwatch
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_operatorrollup AS
 SELECT reports_operatorrollup.grain,
    reports_operatorrollup.day,
    reports_operatorrollup.currency,
    reports_operatorrollup.hour,
    reports_operatorrollup.supplier_id,
    reports_operatorrollup.country,
    reports_operatorrollup.destination,
    reports_operatorrollup.direction,
    reports_operatorrollup.hangup_cause,
    reports_operatorrollup.calls,
    reports_operatorrollup.answered,
    reports_operatorrollup.talk_seconds,
    reports_operatorrollup.unrated,
    reports_operatorrollup.revenue,
    reports_operatorrollup.relief,
    reports_operatorrollup.pdd_calls,
    reports_operatorrollup.pdd_total,
    reports_operatorrollup.mos_calls,
    reports_operatorrollup.mos_total,
    reports_operatorrollup.buy_cost,
    reports_operatorrollup.margin_calls,
    reports_operatorrollup.margin_revenue,
    reports_operatorrollup.margin,
    reports_operatorrollup.losses,
    reports_operatorrollup.rentals,
    reports_operatorrollup.other_revenue,
    reports_operatorrollup.call_discounts,
    reports_operatorrollup.received,
    reports_operatorrollup.tenant_id
   FROM public.reports_operatorrollup
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_postponedcall AS
 SELECT reports_postponedcall.call_id
   FROM public.reports_postponedcall
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_reconciliation AS
 SELECT reports_reconciliation.id,
    reports_reconciliation.supplier_id,
    reports_reconciliation.name,
    reports_reconciliation.file,
    reports_reconciliation.options,
    reports_reconciliation.status,
    reports_reconciliation.asked,
    reports_reconciliation.error,
    reports_reconciliation.report,
    reports_reconciliation.created_at
   FROM public.reports_reconciliation
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_rezonedtenant AS
 SELECT reports_rezonedtenant.id,
    reports_rezonedtenant.tenant_id
   FROM public.reports_rezonedtenant
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_rollupchange AS
 SELECT reports_rollupchange.id,
    reports_rollupchange.tenant_id,
    reports_rollupchange.started_at,
    reports_rollupchange.supplier_id,
    reports_rollupchange.talk_seconds,
    reports_rollupchange.sign,
    reports_rollupchange.country,
    reports_rollupchange.destination,
    reports_rollupchange.direction,
    reports_rollupchange.hangup_cause,
    reports_rollupchange.extension,
    reports_rollupchange.revenue,
    reports_rollupchange.buy_cost,
    reports_rollupchange.pdd,
    reports_rollupchange.mos,
    reports_rollupchange.jurisdiction,
    reports_rollupchange.buy_jurisdiction,
    reports_rollupchange.call_id
   FROM public.reports_rollupchange
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_rollupzone AS
 SELECT reports_rollupzone.id,
    reports_rollupzone.name
   FROM public.reports_rollupzone
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_supplierfeed AS
 SELECT reports_supplierfeed.id,
    reports_supplierfeed.fetch_password,
    reports_supplierfeed.fetch_key,
    reports_supplierfeed.fetch_host_key,
    reports_supplierfeed.fetch_is_trusted,
    reports_supplierfeed.supplier_id,
    reports_supplierfeed.kind,
    reports_supplierfeed.fetch_url,
    reports_supplierfeed.fetch_since,
    reports_supplierfeed.fetch_every_minutes,
    reports_supplierfeed.senders,
    reports_supplierfeed.timezone,
    reports_supplierfeed.country
   FROM public.reports_supplierfeed
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_tenantrollup AS
 SELECT reports_tenantrollup.grain,
    reports_tenantrollup.day,
    reports_tenantrollup.currency,
    reports_tenantrollup.hour,
    NULL::bigint AS supplier_id,
    reports_tenantrollup.country,
    reports_tenantrollup.destination,
    reports_tenantrollup.direction,
    reports_tenantrollup.hangup_cause,
    reports_tenantrollup.calls,
    reports_tenantrollup.answered,
    reports_tenantrollup.talk_seconds,
    reports_tenantrollup.unrated,
    reports_tenantrollup.revenue,
    reports_tenantrollup.relief,
    reports_tenantrollup.pdd_calls,
    reports_tenantrollup.pdd_total,
    reports_tenantrollup.mos_calls,
    reports_tenantrollup.mos_total,
    NULL::numeric(28,6) AS buy_cost,
    NULL::integer AS margin_calls,
    NULL::numeric(28,6) AS margin_revenue,
    NULL::numeric(28,6) AS margin,
    NULL::integer AS losses,
    reports_tenantrollup.rentals,
    reports_tenantrollup.other_revenue,
    reports_tenantrollup.call_discounts,
    reports_tenantrollup.received,
    reports_tenantrollup.tenant_id,
    reports_tenantrollup.extension,
    reports_tenantrollup.operator_day,
    reports_tenantrollup.operator_hour
   FROM public.reports_tenantrollup
  WHERE (reports_tenantrollup.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_apikey AS
 SELECT tenants_apikey.id,
    tenants_apikey.name,
    tenants_apikey.scopes,
    tenants_apikey.addresses,
    tenants_apikey.tenant_id,
    tenants_apikey.partner_id,
    tenants_apikey.seller_id,
    tenants_apikey.token_hash,
    tenants_apikey.token_hint,
    tenants_apikey.issuer_id,
    tenants_apikey.issuer_email,
    tenants_apikey.is_from_operator,
    tenants_apikey.created_at,
    tenants_apikey.expires_at,
    tenants_apikey.revoked_at,
    tenants_apikey.last_used_at
   FROM public.tenants_apikey
  WHERE (tenants_apikey.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_auditentry AS
 SELECT tenants_auditentry.id,
    tenants_auditentry.created_at,
    tenants_auditentry.actor,
    tenants_auditentry.action,
    tenants_auditentry.object_type,
    tenants_auditentry.object_id,
    tenants_auditentry.tenant_id,
    tenants_auditentry.before,
    tenants_auditentry.after
   FROM public.tenants_auditentry
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_branding AS
 SELECT tenants_branding.id,
    tenants_branding.seller_id,
    tenants_branding.name,
    tenants_branding.colour,
    tenants_branding.logo,
    tenants_branding.logo_digest
   FROM public.tenants_branding
  WHERE (tenants_branding.seller_id = ( SELECT tenants_tenant.seller_id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_domain AS
 SELECT tenants_domain.id,
    tenants_domain.domain,
    tenants_domain.tenant_id,
    tenants_domain.is_primary
   FROM public.tenants_domain
  WHERE (tenants_domain.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_extension AS
 SELECT tenants_extension.id,
    tenants_extension.tenant_id,
    tenants_extension.extension_number,
    tenants_extension.display_name,
    tenants_extension.status,
    tenants_extension.email,
    tenants_extension.voicemail_enabled,
    tenants_extension.created_at,
    tenants_extension.updated_at
   FROM public.tenants_extension
  WHERE (tenants_extension.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_keptrequest AS
 SELECT tenants_keptrequest.id,
    tenants_keptrequest.name,
    tenants_keptrequest.fingerprint,
    tenants_keptrequest.has_written,
    tenants_keptrequest.sealed_reply,
    tenants_keptrequest.created_at
   FROM public.tenants_keptrequest
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_partner AS
 SELECT tenants_partner.id,
    tenants_partner.name,
    tenants_partner.email,
    tenants_partner.auth_id,
    tenants_partner.created_at,
    tenants_partner.updated_at
   FROM public.tenants_partner
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_seller AS
 SELECT tenants_seller.id,
    tenants_seller.name,
    tenants_seller.wholesale_tenant_id,
    tenants_seller.domain,
    tenants_seller.sender_address,
    tenants_seller.created_at,
    tenants_seller.updated_at
   FROM public.tenants_seller
  WHERE (tenants_seller.id = ( SELECT tenants_tenant.seller_id
           FROM public.tenants_tenant
          WHERE (tenants_tenant.id = (substr(("current_schema"())::text, 2))::bigint)))
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_signinattempt AS
 SELECT tenants_signinattempt.id,
    tenants_signinattempt.account,
    tenants_signinattempt.address,
    tenants_signinattempt.succeeded,
    tenants_signinattempt.created_at
   FROM public.tenants_signinattempt
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_suspension AS
 SELECT tenants_suspension.id,
    tenants_suspension.tenant_id,
    tenants_suspension.reason,
    tenants_suspension.made_by,
    tenants_suspension.former_status,
    tenants_suspension.created_at
   FROM public.tenants_suspension
  WHERE (tenants_suspension.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_tenant AS
 SELECT tenants_tenant.id,
    tenants_tenant.schema_name,
    tenants_tenant.name,
    tenants_tenant.slug,
    tenants_tenant.external_id,
    tenants_tenant.status,
    tenants_tenant.email,
    tenants_tenant.seller_id,
    tenants_tenant.partner_id,
    tenants_tenant.country,
    tenants_tenant.timezone,
    tenants_tenant.currency,
    tenants_tenant.rounding_mode,
    tenants_tenant.rounding_places,
    tenants_tenant.max_extensions,
    tenants_tenant.settings,
    tenants_tenant.auth_id,
    tenants_tenant.is_demo,
    tenants_tenant.last_day,
    tenants_tenant.closes_at,
    tenants_tenant.created_at,
    tenants_tenant.updated_at
   FROM public.tenants_tenant
  WHERE (tenants_tenant.id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_user AS
 SELECT tenants_user.id,
    tenants_user.password,
    tenants_user.last_login,
    tenants_user.email,
    tenants_user.name,
    tenants_user.role,
    tenants_user.tenant_id,
    tenants_user.partner_id,
    tenants_user.seller_id,
    tenants_user.is_active,
    tenants_user.created_at,
    tenants_user.session_epoch,
    tenants_user.link_epoch,
    tenants_user.email_problem
   FROM public.tenants_user
  WHERE (tenants_user.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
INSERT INTO public.auth_permission VALUES
	(1, 'Can add branding', 1, 'add_branding'),
	(2, 'Can change branding', 1, 'change_branding'),
	(3, 'Can delete branding', 1, 'delete_branding'),
	(4, 'Can view branding', 1, 'view_branding'),
	(5, 'Can add partner', 2, 'add_partner'),
	(6, 'Can change partner', 2, 'change_partner'),
	(7, 'Can delete partner', 2, 'delete_partner'),
	(8, 'Can view partner', 2, 'view_partner'),
	(9, 'Can add sign in policy', 3, 'add_signinpolicy'),
	(10, 'Can change sign in policy', 3, 'change_signinpolicy'),
	(11, 'Can delete sign in policy', 3, 'delete_signinpolicy'),
	(12, 'Can view sign in policy', 3, 'view_signinpolicy'),
	(13, 'Can add audit entry', 4, 'add_auditentry'),
	(14, 'Can change audit entry', 4, 'change_auditentry'),
	(15, 'Can delete audit entry', 4, 'delete_auditentry'),
	(16, 'Can view audit entry', 4, 'view_auditentry'),
	(17, 'Can add sign in attempt', 5, 'add_signinattempt'),
	(18, 'Can change sign in attempt', 5, 'change_signinattempt'),
	(19, 'Can delete sign in attempt', 5, 'delete_signinattempt'),
	(20, 'Can view sign in attempt', 5, 'view_signinattempt'),
	(21, 'Can add tenant', 6, 'add_tenant'),
	(22, 'Can change tenant', 6, 'change_tenant'),
	(23, 'Can delete tenant', 6, 'delete_tenant'),
	(24, 'Can view tenant', 6, 'view_tenant'),
	(25, 'Can add extension', 7, 'add_extension'),
	(26, 'Can change extension', 7, 'change_extension'),
	(27, 'Can delete extension', 7, 'delete_extension'),
	(28, 'Can view extension', 7, 'view_extension'),
	(29, 'Can add domain', 8, 'add_domain'),
	(30, 'Can change domain', 8, 'change_domain'),
	(31, 'Can delete domain', 8, 'delete_domain'),
	(32, 'Can view domain', 8, 'view_domain'),
	(33, 'Can add API key', 9, 'add_apikey'),
	(34, 'Can change API key', 9, 'change_apikey'),
	(35, 'Can delete API key', 9, 'delete_apikey'),
	(36, 'Can view API key', 9, 'view_apikey'),
	(37, 'Can add user', 10, 'add_user'),
	(38, 'Can change user', 10, 'change_user'),
	(39, 'Can delete user', 10, 'delete_user'),
	(40, 'Can view user', 10, 'view_user'),
	(41, 'Can add seller', 11, 'add_seller'),
	(42, 'Can change seller', 11, 'change_seller'),
	(43, 'Can delete seller', 11, 'delete_seller'),
	(44, 'Can view seller', 11, 'view_seller'),
	(45, 'Can add suspension', 12, 'add_suspension'),
	(46, 'Can change suspension', 12, 'change_suspension'),
	(47, 'Can delete suspension', 12, 'delete_suspension'),
	(48, 'Can view suspension', 12, 'view_suspension'),
	(49, 'Can add kept request', 13, 'add_keptrequest'),
	(50, 'Can change kept request', 13, 'change_keptrequest'),
	(51, 'Can delete kept request', 13, 'delete_keptrequest'),
	(52, 'Can view kept request', 13, 'view_keptrequest'),
	(53, 'Can add feed', 14, 'add_feed'),
	(54, 'Can change feed', 14, 'change_feed'),
	(55, 'Can delete feed', 14, 'delete_feed'),
	(56, 'Can view feed', 14, 'view_feed'),
	(57, 'Can add event', 15, 'add_event'),
	(58, 'Can change event', 15, 'change_event'),
	(59, 'Can delete event', 15, 'delete_event'),
	(60, 'Can view event', 15, 'view_event'),
	(61, 'Can add webhook endpoint', 16, 'add_webhookendpoint'),
	(62, 'Can change webhook endpoint', 16, 'change_webhookendpoint'),
	(63, 'Can delete webhook endpoint', 16, 'delete_webhookendpoint'),
	(64, 'Can view webhook endpoint', 16, 'view_webhookendpoint'),
	(65, 'Can add webhook delivery', 17, 'add_webhookdelivery'),
	(66, 'Can change webhook delivery', 17, 'change_webhookdelivery'),
	(67, 'Can delete webhook delivery', 17, 'delete_webhookdelivery'),
	(68, 'Can view webhook delivery', 17, 'view_webhookdelivery'),
	(69, 'Can add deck', 18, 'add_deck'),
	(70, 'Can change deck', 18, 'change_deck'),
	(71, 'Can delete deck', 18, 'delete_deck'),
	(72, 'Can view deck', 18, 'view_deck'),
	(73, 'Can add time band', 19, 'add_timeband'),
	(74, 'Can change time band', 19, 'change_timeband'),
	(75, 'Can delete time band', 19, 'delete_timeband'),
	(76, 'Can view time band', 19, 'view_timeband'),
	(77, 'Can add exchange rate', 20, 'add_exchangerate'),
	(78, 'Can change exchange rate', 20, 'change_exchangerate'),
	(79, 'Can delete exchange rate', 20, 'delete_exchangerate'),
	(80, 'Can view exchange rate', 20, 'view_exchangerate'),
	(81, 'Can add holiday', 21, 'add_holiday'),
	(82, 'Can change holiday', 21, 'change_holiday'),
	(83, 'Can delete holiday', 21, 'delete_holiday'),
	(84, 'Can view holiday', 21, 'view_holiday'),
	(85, 'Can add rate import', 22, 'add_rateimport'),
	(86, 'Can change rate import', 22, 'change_rateimport'),
	(87, 'Can delete rate import', 22, 'delete_rateimport'),
	(88, 'Can view rate import', 22, 'view_rateimport'),
	(89, 'Can add price notice', 23, 'add_pricenotice'),
	(90, 'Can change price notice', 23, 'change_pricenotice'),
	(91, 'Can delete price notice', 23, 'delete_pricenotice'),
	(92, 'Can view price notice', 23, 'view_pricenotice'),
	(93, 'Can add replaced rate', 24, 'add_replacedrate'),
	(94, 'Can change replaced rate', 24, 'change_replacedrate'),
	(95, 'Can delete replaced rate', 24, 'delete_replacedrate'),
	(96, 'Can view replaced rate', 24, 'view_replacedrate'),
	(97, 'Can add supplier', 25, 'add_supplier'),
	(98, 'Can change supplier', 25, 'change_supplier'),
	(99, 'Can delete supplier', 25, 'delete_supplier'),
	(100, 'Can view supplier', 25, 'view_supplier'),
	(101, 'Can add tenant deck', 26, 'add_tenantdeck'),
	(102, 'Can change tenant deck', 26, 'change_tenantdeck'),
	(103, 'Can delete tenant deck', 26, 'delete_tenantdeck'),
	(104, 'Can view tenant deck', 26, 'view_tenantdeck'),
	(105, 'Can add rate', 27, 'add_rate'),
	(106, 'Can change rate', 27, 'change_rate'),
	(107, 'Can delete rate', 27, 'delete_rate'),
	(108, 'Can view rate', 27, 'view_rate'),
	(109, 'Can add deck recipe', 28, 'add_deckrecipe'),
	(110, 'Can change deck recipe', 28, 'change_deckrecipe'),
	(111, 'Can delete deck recipe', 28, 'delete_deckrecipe'),
	(112, 'Can view deck recipe', 28, 'view_deckrecipe'),
	(113, 'Can add rates contact', 29, 'add_ratescontact'),
	(114, 'Can change rates contact', 29, 'change_ratescontact'),
	(115, 'Can delete rates contact', 29, 'delete_ratescontact'),
	(116, 'Can view rates contact', 29, 'view_ratescontact'),
	(117, 'Can add area code', 30, 'add_areacode'),
	(118, 'Can change area code', 30, 'change_areacode'),
	(119, 'Can delete area code', 30, 'delete_areacode'),
	(120, 'Can view area code', 30, 'view_areacode'),
	(121, 'Can add account', 31, 'add_account'),
	(122, 'Can change account', 31, 'change_account'),
	(123, 'Can delete account', 31, 'delete_account'),
	(124, 'Can view account', 31, 'view_account'),
	(125, 'Can add plan', 32, 'add_plan'),
	(126, 'Can change plan', 32, 'change_plan'),
	(127, 'Can delete plan', 32, 'delete_plan'),
	(128, 'Can view plan', 32, 'view_plan'),
	(129, 'Can add Paddle event', 33, 'add_paddleevent'),
	(130, 'Can change Paddle event', 33, 'change_paddleevent'),
	(131, 'Can delete Paddle event', 33, 'delete_paddleevent'),
	(132, 'Can view Paddle event', 33, 'view_paddleevent'),
	(133, 'Can add price', 34, 'add_price'),
	(134, 'Can change price', 34, 'change_price'),
	(135, 'Can delete price', 34, 'delete_price'),
	(136, 'Can view price', 34, 'view_price'),
	(137, 'Can add token rule', 35, 'add_tokenrule'),
	(138, 'Can change token rule', 35, 'change_tokenrule'),
	(139, 'Can delete token rule', 35, 'delete_tokenrule'),
	(140, 'Can view token rule', 35, 'view_tokenrule'),
	(141, 'Can add ledger entry', 36, 'add_entry'),
	(142, 'Can change ledger entry', 36, 'change_entry'),
	(143, 'Can delete ledger entry', 36, 'delete_entry'),
	(144, 'Can view ledger entry', 36, 'view_entry'),
	(145, 'Can add assigned number', 37, 'add_numberassignment'),
	(146, 'Can change assigned number', 37, 'change_numberassignment'),
	(147, 'Can delete assigned number', 37, 'delete_numberassignment'),
	(148, 'Can view assigned number', 37, 'view_numberassignment'),
	(149, 'Can add plan month', 38, 'add_planmonth'),
	(150, 'Can change plan month', 38, 'change_planmonth'),
	(151, 'Can delete plan month', 38, 'delete_planmonth'),
	(152, 'Can view plan month', 38, 'view_planmonth'),
	(153, 'Can add recurring item', 39, 'add_recurringitem'),
	(154, 'Can change recurring item', 39, 'change_recurringitem'),
	(155, 'Can delete recurring item', 39, 'delete_recurringitem'),
	(156, 'Can view recurring item', 39, 'view_recurringitem'),
	(157, 'Can add subscription', 40, 'add_subscription'),
	(158, 'Can change subscription', 40, 'change_subscription'),
	(159, 'Can delete subscription', 40, 'delete_subscription'),
	(160, 'Can view subscription', 40, 'view_subscription'),
	(161, 'Can add promised credit', 41, 'add_promisedcredit'),
	(162, 'Can change promised credit', 41, 'change_promisedcredit'),
	(163, 'Can delete promised credit', 41, 'delete_promisedcredit'),
	(164, 'Can view promised credit', 41, 'view_promisedcredit'),
	(165, 'Can add tally', 42, 'add_tally'),
	(166, 'Can change tally', 42, 'change_tally'),
	(167, 'Can delete tally', 42, 'delete_tally'),
	(168, 'Can view tally', 42, 'view_tally'),
	(169, 'Can add minimum spend', 43, 'add_minimumspend'),
	(170, 'Can change minimum spend', 43, 'change_minimumspend'),
	(171, 'Can delete minimum spend', 43, 'delete_minimumspend'),
	(172, 'Can view minimum spend', 43, 'view_minimumspend'),
	(173, 'Can add product', 44, 'add_product'),
	(174, 'Can change product', 44, 'change_product'),
	(175, 'Can delete product', 44, 'delete_product'),
	(176, 'Can view product', 44, 'view_product'),
	(177, 'Can add price rise', 45, 'add_pricerise'),
	(178, 'Can change price rise', 45, 'change_pricerise'),
	(179, 'Can delete price rise', 45, 'delete_pricerise'),
	(180, 'Can view price rise', 45, 'view_pricerise'),
	(181, 'Can add discount', 46, 'add_discount'),
	(182, 'Can change discount', 46, 'change_discount'),
	(183, 'Can delete discount', 46, 'delete_discount'),
	(184, 'Can view discount', 46, 'view_discount'),
	(185, 'Can add rental settings', 47, 'add_rentalsettings'),
	(186, 'Can change rental settings', 47, 'change_rentalsettings'),
	(187, 'Can delete rental settings', 47, 'delete_rentalsettings'),
	(188, 'Can view rental settings', 47, 'view_rentalsettings'),
	(189, 'Can add tally row', 48, 'add_tallyrow'),
	(190, 'Can change tally row', 48, 'change_tallyrow'),
	(191, 'Can delete tally row', 48, 'delete_tallyrow'),
	(192, 'Can view tally row', 48, 'view_tallyrow'),
	(193, 'Can add item change', 49, 'add_itemchange'),
	(194, 'Can change item change', 49, 'change_itemchange'),
	(195, 'Can delete item change', 49, 'delete_itemchange'),
	(196, 'Can view item change', 49, 'view_itemchange'),
	(197, 'Can add price rise notice', 50, 'add_pricerisenotice'),
	(198, 'Can change price rise notice', 50, 'change_pricerisenotice'),
	(199, 'Can delete price rise notice', 50, 'delete_pricerisenotice'),
	(200, 'Can view price rise notice', 50, 'view_pricerisenotice'),
	(201, 'Can add number in stock', 51, 'add_stockednumber'),
	(202, 'Can change number in stock', 51, 'change_stockednumber'),
	(203, 'Can delete number in stock', 51, 'delete_stockednumber'),
	(204, 'Can view number in stock', 51, 'view_stockednumber'),
	(205, 'Can add column mapping', 52, 'add_columnmapping'),
	(206, 'Can change column mapping', 52, 'change_columnmapping'),
	(207, 'Can delete column mapping', 52, 'delete_columnmapping'),
	(208, 'Can view column mapping', 52, 'view_columnmapping'),
	(209, 'Can add import', 53, 'add_callimport'),
	(210, 'Can change import', 53, 'change_callimport'),
	(211, 'Can delete import', 53, 'delete_callimport'),
	(212, 'Can view import', 53, 'view_callimport'),
	(213, 'Can add call', 54, 'add_cdr'),
	(214, 'Can change call', 54, 'change_cdr'),
	(215, 'Can delete call', 54, 'delete_cdr'),
	(216, 'Can view call', 54, 'view_cdr'),
	(217, 'Can add cdr adjustment', 55, 'add_cdradjustment'),
	(218, 'Can change cdr adjustment', 55, 'change_cdradjustment'),
	(219, 'Can delete cdr adjustment', 55, 'delete_cdradjustment'),
	(220, 'Can view cdr adjustment', 55, 'view_cdradjustment'),
	(221, 'Can add re-rating', 56, 'add_rerate'),
	(222, 'Can change re-rating', 56, 'change_rerate'),
	(223, 'Can delete re-rating', 56, 'delete_rerate'),
	(224, 'Can view re-rating', 56, 'view_rerate'),
	(225, 'Can add source', 57, 'add_source'),
	(226, 'Can change source', 57, 'change_source'),
	(227, 'Can delete source', 57, 'delete_source'),
	(228, 'Can view source', 57, 'view_source'),
	(229, 'Can add source rule', 58, 'add_sourcerule'),
	(230, 'Can change source rule', 58, 'change_sourcerule'),
	(231, 'Can delete source rule', 58, 'delete_sourcerule'),
	(232, 'Can view source rule', 58, 'view_sourcerule'),
	(233, 'Can add waiting row', 59, 'add_waitingrow'),
	(234, 'Can change waiting row', 59, 'change_waitingrow'),
	(235, 'Can delete waiting row', 59, 'delete_waitingrow'),
	(236, 'Can view waiting row', 59, 'view_waitingrow'),
	(237, 'Can add rerate line', 60, 'add_rerateline'),
	(238, 'Can change rerate line', 60, 'change_rerateline'),
	(239, 'Can delete rerate line', 60, 'delete_rerateline'),
	(240, 'Can view rerate line', 60, 'view_rerateline'),
	(241, 'Can add also held', 61, 'add_alsoheld'),
	(242, 'Can change also held', 61, 'change_alsoheld'),
	(243, 'Can delete also held', 61, 'delete_alsoheld'),
	(244, 'Can view also held', 61, 'view_alsoheld'),
	(245, 'Can add spare row', 62, 'add_sparerow'),
	(246, 'Can change spare row', 62, 'change_sparerow'),
	(247, 'Can delete spare row', 62, 'delete_sparerow'),
	(248, 'Can view spare row', 62, 'view_sparerow'),
	(249, 'Can add corrected talk', 63, 'add_correctedtalk'),
	(250, 'Can change corrected talk', 63, 'change_correctedtalk'),
	(251, 'Can delete corrected talk', 63, 'delete_correctedtalk'),
	(252, 'Can view corrected talk', 63, 'view_correctedtalk'),
	(253, 'Can add inbox tally', 64, 'add_inboxtally'),
	(254, 'Can change inbox tally', 64, 'change_inboxtally'),
	(255, 'Can delete inbox tally', 64, 'delete_inboxtally'),
	(256, 'Can view inbox tally', 64, 'view_inboxtally'),
	(257, 'Can add account change', 65, 'add_accountchange'),
	(258, 'Can change account change', 65, 'change_accountchange'),
	(259, 'Can delete account change', 65, 'delete_accountchange'),
	(260, 'Can view account change', 65, 'view_accountchange'),
	(261, 'Can add wholesale adjustment', 66, 'add_wholesaleadjustment'),
	(262, 'Can change wholesale adjustment', 66, 'change_wholesaleadjustment'),
	(263, 'Can delete wholesale adjustment', 66, 'delete_wholesaleadjustment'),
	(264, 'Can view wholesale adjustment', 66, 'view_wholesaleadjustment'),
	(265, 'Can add account addition', 67, 'add_accountaddition'),
	(266, 'Can change account addition', 67, 'change_accountaddition'),
	(267, 'Can delete account addition', 67, 'delete_accountaddition'),
	(268, 'Can view account addition', 67, 'view_accountaddition'),
	(269, 'Can add fetch state', 68, 'add_fetchstate'),
	(270, 'Can change fetch state', 68, 'change_fetchstate'),
	(271, 'Can delete fetch state', 68, 'delete_fetchstate'),
	(272, 'Can view fetch state', 68, 'view_fetchstate'),
	(273, 'Can add fetched import', 69, 'add_fetchedimport'),
	(274, 'Can change fetched import', 69, 'change_fetchedimport'),
	(275, 'Can delete fetched import', 69, 'delete_fetchedimport'),
	(276, 'Can view fetched import', 69, 'view_fetchedimport'),
	(277, 'Can add fetched rows', 70, 'add_fetchedrows'),
	(278, 'Can change fetched rows', 70, 'change_fetchedrows'),
	(279, 'Can delete fetched rows', 70, 'delete_fetchedrows'),
	(280, 'Can view fetched rows', 70, 'view_fetchedrows'),
	(281, 'Can add fetched file', 71, 'add_fetchedfile'),
	(282, 'Can change fetched file', 71, 'change_fetchedfile'),
	(283, 'Can delete fetched file', 71, 'delete_fetchedfile'),
	(284, 'Can view fetched file', 71, 'view_fetchedfile'),
	(285, 'Can add invoice settings', 72, 'add_invoicesettings'),
	(286, 'Can change invoice settings', 72, 'change_invoicesettings'),
	(287, 'Can delete invoice settings', 72, 'delete_invoicesettings'),
	(288, 'Can view invoice settings', 72, 'view_invoicesettings'),
	(289, 'Can add numbering', 73, 'add_numbering'),
	(290, 'Can change numbering', 73, 'change_numbering'),
	(291, 'Can delete numbering', 73, 'delete_numbering'),
	(292, 'Can view numbering', 73, 'view_numbering'),
	(293, 'Can add receivable', 74, 'add_receivable'),
	(294, 'Can change receivable', 74, 'change_receivable'),
	(295, 'Can delete receivable', 74, 'delete_receivable'),
	(296, 'Can view receivable', 74, 'view_receivable'),
	(297, 'Can add tax rate', 75, 'add_taxrate'),
	(298, 'Can change tax rate', 75, 'change_taxrate'),
	(299, 'Can delete tax rate', 75, 'delete_taxrate'),
	(300, 'Can view tax rate', 75, 'view_taxrate'),
	(301, 'Can add billing run', 76, 'add_billingrun'),
	(302, 'Can change billing run', 76, 'change_billingrun'),
	(303, 'Can delete billing run', 76, 'delete_billingrun'),
	(304, 'Can view billing run', 76, 'view_billingrun'),
	(305, 'Can add invoice', 77, 'add_invoice'),
	(306, 'Can change invoice', 77, 'change_invoice'),
	(307, 'Can delete invoice', 77, 'delete_invoice'),
	(308, 'Can view invoice', 77, 'view_invoice'),
	(309, 'Can add payment', 78, 'add_payment'),
	(310, 'Can change payment', 78, 'change_payment'),
	(311, 'Can delete payment', 78, 'delete_payment'),
	(312, 'Can view payment', 78, 'view_payment'),
	(313, 'Can add prepayment', 79, 'add_prepayment'),
	(314, 'Can change prepayment', 79, 'change_prepayment'),
	(315, 'Can delete prepayment', 79, 'delete_prepayment'),
	(316, 'Can view prepayment', 79, 'view_prepayment'),
	(317, 'Can add billing profile', 80, 'add_billingprofile'),
	(318, 'Can change billing profile', 80, 'change_billingprofile'),
	(319, 'Can delete billing profile', 80, 'delete_billingprofile'),
	(320, 'Can view billing profile', 80, 'view_billingprofile'),
	(321, 'Can add commission rate', 81, 'add_commissionrate'),
	(322, 'Can change commission rate', 81, 'change_commissionrate'),
	(323, 'Can delete commission rate', 81, 'delete_commissionrate'),
	(324, 'Can view commission rate', 81, 'view_commissionrate'),
	(325, 'Can add closing', 82, 'add_closing'),
	(326, 'Can change closing', 82, 'change_closing'),
	(327, 'Can delete closing', 82, 'delete_closing'),
	(328, 'Can view closing', 82, 'view_closing'),
	(329, 'Can add accounting setup', 83, 'add_accountingsetup'),
	(330, 'Can change accounting setup', 83, 'change_accountingsetup'),
	(331, 'Can delete accounting setup', 83, 'delete_accountingsetup'),
	(332, 'Can view accounting setup', 83, 'view_accountingsetup'),
	(333, 'Can add accounting batch', 84, 'add_accountingbatch'),
	(334, 'Can change accounting batch', 84, 'change_accountingbatch'),
	(335, 'Can delete accounting batch', 84, 'delete_accountingbatch'),
	(336, 'Can view accounting batch', 84, 'view_accountingbatch'),
	(337, 'Can add exported item', 85, 'add_exporteditem'),
	(338, 'Can change exported item', 85, 'change_exporteditem'),
	(339, 'Can delete exported item', 85, 'delete_exporteditem'),
	(340, 'Can view exported item', 85, 'view_exporteditem'),
	(341, 'Can add online payment', 86, 'add_attempt'),
	(342, 'Can change online payment', 86, 'change_attempt'),
	(343, 'Can delete online payment', 86, 'delete_attempt'),
	(344, 'Can view online payment', 86, 'view_attempt'),
	(345, 'Can add booking', 87, 'add_booking'),
	(346, 'Can change booking', 87, 'change_booking'),
	(347, 'Can delete booking', 87, 'delete_booking'),
	(348, 'Can view booking', 87, 'view_booking'),
	(349, 'Can add gateway account', 88, 'add_gatewayaccount'),
	(350, 'Can change gateway account', 88, 'change_gatewayaccount'),
	(351, 'Can delete gateway account', 88, 'delete_gatewayaccount'),
	(352, 'Can view gateway account', 88, 'view_gatewayaccount'),
	(353, 'Can add gateway event', 89, 'add_gatewayevent'),
	(354, 'Can change gateway event', 89, 'change_gatewayevent'),
	(355, 'Can delete gateway event', 89, 'delete_gatewayevent'),
	(356, 'Can view gateway event', 89, 'view_gatewayevent'),
	(357, 'Can add movement', 90, 'add_movement'),
	(358, 'Can change movement', 90, 'change_movement'),
	(359, 'Can delete movement', 90, 'delete_movement'),
	(360, 'Can view movement', 90, 'view_movement'),
	(361, 'Can add payer', 91, 'add_payer'),
	(362, 'Can change payer', 91, 'change_payer'),
	(363, 'Can delete payer', 91, 'delete_payer'),
	(364, 'Can view payer', 91, 'view_payer'),
	(365, 'Can add planned charge', 92, 'add_plannedcharge'),
	(366, 'Can change planned charge', 92, 'change_plannedcharge'),
	(367, 'Can delete planned charge', 92, 'delete_plannedcharge'),
	(368, 'Can view planned charge', 92, 'view_plannedcharge'),
	(369, 'Can add saved method', 93, 'add_savedmethod'),
	(370, 'Can change saved method', 93, 'change_savedmethod'),
	(371, 'Can delete saved method', 93, 'delete_savedmethod'),
	(372, 'Can view saved method', 93, 'view_savedmethod'),
	(373, 'Can add share', 94, 'add_share'),
	(374, 'Can change share', 94, 'change_share'),
	(375, 'Can delete share', 94, 'delete_share'),
	(376, 'Can view share', 94, 'view_share'),
	(377, 'Can add statement import', 95, 'add_statementimport'),
	(378, 'Can change statement import', 95, 'change_statementimport'),
	(379, 'Can delete statement import', 95, 'delete_statementimport'),
	(380, 'Can view statement import', 95, 'view_statementimport'),
	(381, 'Can add bank line', 96, 'add_bankline'),
	(382, 'Can change bank line', 96, 'change_bankline'),
	(383, 'Can delete bank line', 96, 'delete_bankline'),
	(384, 'Can view bank line', 96, 'view_bankline'),
	(385, 'Can add statement upload', 97, 'add_statementupload'),
	(386, 'Can change statement upload', 97, 'change_statementupload'),
	(387, 'Can delete statement upload', 97, 'delete_statementupload'),
	(388, 'Can view statement upload', 97, 'view_statementupload'),
	(389, 'Can add bank booking', 98, 'add_bankbooking'),
	(390, 'Can change bank booking', 98, 'change_bankbooking'),
	(391, 'Can delete bank booking', 98, 'delete_bankbooking'),
	(392, 'Can view bank booking', 98, 'view_bankbooking'),
	(393, 'Can add ladder place', 99, 'add_ladderplace'),
	(394, 'Can change ladder place', 99, 'change_ladderplace'),
	(395, 'Can delete ladder place', 99, 'delete_ladderplace'),
	(396, 'Can view ladder place', 99, 'view_ladderplace'),
	(397, 'Can add dunning policy', 100, 'add_dunningpolicy'),
	(398, 'Can change dunning policy', 100, 'change_dunningpolicy'),
	(399, 'Can delete dunning policy', 100, 'delete_dunningpolicy'),
	(400, 'Can view dunning policy', 100, 'view_dunningpolicy'),
	(401, 'Can add dunning action', 101, 'add_dunningaction'),
	(402, 'Can change dunning action', 101, 'change_dunningaction'),
	(403, 'Can delete dunning action', 101, 'delete_dunningaction'),
	(404, 'Can view dunning action', 101, 'view_dunningaction'),
	(405, 'Can add dunning hold', 102, 'add_dunninghold'),
	(406, 'Can change dunning hold', 102, 'change_dunninghold'),
	(407, 'Can delete dunning hold', 102, 'delete_dunninghold'),
	(408, 'Can view dunning hold', 102, 'view_dunninghold'),
	(409, 'Can add dunning step', 103, 'add_dunningstep'),
	(410, 'Can change dunning step', 103, 'change_dunningstep'),
	(411, 'Can delete dunning step', 103, 'delete_dunningstep'),
	(412, 'Can view dunning step', 103, 'view_dunningstep'),
	(413, 'Can add alert recipient', 104, 'add_alertrecipient'),
	(414, 'Can change alert recipient', 104, 'change_alertrecipient'),
	(415, 'Can delete alert recipient', 104, 'delete_alertrecipient'),
	(416, 'Can view alert recipient', 104, 'view_alertrecipient'),
	(417, 'Can add alert watch', 105, 'add_alertwatch'),
	(418, 'Can change alert watch', 105, 'change_alertwatch'),
	(419, 'Can delete alert watch', 105, 'delete_alertwatch'),
	(420, 'Can view alert watch', 105, 'view_alertwatch'),
	(421, 'Can add operator rollup', 106, 'add_operatorrollup'),
	(422, 'Can change operator rollup', 106, 'change_operatorrollup'),
	(423, 'Can delete operator rollup', 106, 'delete_operatorrollup'),
	(424, 'Can view operator rollup', 106, 'view_operatorrollup'),
	(425, 'Can add rezoned tenant', 107, 'add_rezonedtenant'),
	(426, 'Can change rezoned tenant', 107, 'change_rezonedtenant'),
	(427, 'Can delete rezoned tenant', 107, 'delete_rezonedtenant'),
	(428, 'Can view rezoned tenant', 107, 'view_rezonedtenant'),
	(429, 'Can add rollup change', 108, 'add_rollupchange'),
	(430, 'Can change rollup change', 108, 'change_rollupchange'),
	(431, 'Can delete rollup change', 108, 'delete_rollupchange'),
	(432, 'Can view rollup change', 108, 'view_rollupchange'),
	(433, 'Can add rollup zone', 109, 'add_rollupzone'),
	(434, 'Can change rollup zone', 109, 'change_rollupzone'),
	(435, 'Can delete rollup zone', 109, 'delete_rollupzone'),
	(436, 'Can view rollup zone', 109, 'view_rollupzone'),
	(437, 'Can add alert', 110, 'add_alert'),
	(438, 'Can change alert', 110, 'change_alert'),
	(439, 'Can delete alert', 110, 'delete_alert'),
	(440, 'Can view alert', 110, 'view_alert'),
	(441, 'Can add alert delivery', 111, 'add_alertdelivery'),
	(442, 'Can change alert delivery', 111, 'change_alertdelivery'),
	(443, 'Can delete alert delivery', 111, 'delete_alertdelivery'),
	(444, 'Can view alert delivery', 111, 'view_alertdelivery'),
	(445, 'Can add alert rule', 112, 'add_alertrule'),
	(446, 'Can change alert rule', 112, 'change_alertrule'),
	(447, 'Can delete alert rule', 112, 'delete_alertrule'),
	(448, 'Can view alert rule', 112, 'view_alertrule'),
	(449, 'Can add daily peak', 113, 'add_dailypeak'),
	(450, 'Can change daily peak', 113, 'change_dailypeak'),
	(451, 'Can delete daily peak', 113, 'delete_dailypeak'),
	(452, 'Can view daily peak', 113, 'view_dailypeak'),
	(453, 'Can add export', 114, 'add_export'),
	(454, 'Can change export', 114, 'change_export'),
	(455, 'Can delete export', 114, 'delete_export'),
	(456, 'Can view export', 114, 'view_export'),
	(457, 'Can add reconciliation', 115, 'add_reconciliation'),
	(458, 'Can change reconciliation', 115, 'change_reconciliation'),
	(459, 'Can delete reconciliation', 115, 'delete_reconciliation'),
	(460, 'Can view reconciliation', 115, 'view_reconciliation'),
	(461, 'Can add difference', 116, 'add_difference'),
	(462, 'Can change difference', 116, 'change_difference'),
	(463, 'Can delete difference', 116, 'delete_difference'),
	(464, 'Can view difference', 116, 'view_difference'),
	(465, 'Can add tenant rollup', 117, 'add_tenantrollup'),
	(466, 'Can change tenant rollup', 117, 'change_tenantrollup'),
	(467, 'Can delete tenant rollup', 117, 'delete_tenantrollup'),
	(468, 'Can view tenant rollup', 117, 'view_tenantrollup'),
	(469, 'Can add folded account', 118, 'add_foldedaccount'),
	(470, 'Can change folded account', 118, 'change_foldedaccount'),
	(471, 'Can delete folded account', 118, 'delete_foldedaccount'),
	(472, 'Can view folded account', 118, 'view_foldedaccount'),
	(473, 'Can add leak watch', 119, 'add_leakwatch'),
	(474, 'Can change leak watch', 119, 'change_leakwatch'),
	(475, 'Can delete leak watch', 119, 'delete_leakwatch'),
	(476, 'Can view leak watch', 119, 'view_leakwatch'),
	(477, 'Can add postponed call', 120, 'add_postponedcall'),
	(478, 'Can change postponed call', 120, 'change_postponedcall'),
	(479, 'Can delete postponed call', 120, 'delete_postponedcall'),
	(480, 'Can view postponed call', 120, 'view_postponedcall'),
	(481, 'Can add finding', 121, 'add_leak'),
	(482, 'Can change finding', 121, 'change_leak'),
	(483, 'Can delete finding', 121, 'delete_leak'),
	(484, 'Can view finding', 121, 'view_leak'),
	(485, 'Can add leak call', 122, 'add_leakcall'),
	(486, 'Can change leak call', 122, 'change_leakcall'),
	(487, 'Can delete leak call', 122, 'delete_leakcall'),
	(488, 'Can view leak call', 122, 'view_leakcall'),
	(489, 'Can add supplier feed', 123, 'add_supplierfeed'),
	(490, 'Can change supplier feed', 123, 'change_supplierfeed'),
	(491, 'Can delete supplier feed', 123, 'delete_supplierfeed'),
	(492, 'Can view supplier feed', 123, 'view_supplierfeed'),
	(493, 'Can add feed state', 124, 'add_feedstate'),
	(494, 'Can change feed state', 124, 'change_feedstate'),
	(495, 'Can delete feed state', 124, 'delete_feedstate'),
	(496, 'Can view feed state', 124, 'view_feedstate'),
	(497, 'Can add feed file', 125, 'add_feedfile'),
	(498, 'Can change feed file', 125, 'change_feedfile'),
	(499, 'Can delete feed file', 125, 'delete_feedfile'),
	(500, 'Can view feed file', 125, 'view_feedfile'),
	(501, 'Can add books check', 126, 'add_bookscheck'),
	(502, 'Can change books check', 126, 'change_bookscheck'),
	(503, 'Can delete books check', 126, 'delete_bookscheck'),
	(504, 'Can view books check', 126, 'view_bookscheck'),
	(505, 'Can add log entry', 127, 'add_logentry'),
	(506, 'Can change log entry', 127, 'change_logentry'),
	(507, 'Can delete log entry', 127, 'delete_logentry'),
	(508, 'Can view log entry', 127, 'view_logentry'),
	(509, 'Can add permission', 128, 'add_permission'),
	(510, 'Can change permission', 128, 'change_permission'),
	(511, 'Can delete permission', 128, 'delete_permission'),
	(512, 'Can view permission', 128, 'view_permission'),
	(513, 'Can add group', 129, 'add_group'),
	(514, 'Can change group', 129, 'change_group'),
	(515, 'Can delete group', 129, 'delete_group'),
	(516, 'Can view group', 129, 'view_group'),
	(517, 'Can add content type', 130, 'add_contenttype'),
	(518, 'Can change content type', 130, 'change_contenttype'),
	(519, 'Can delete content type', 130, 'delete_contenttype'),
	(520, 'Can view content type', 130, 'view_contenttype'),
	(521, 'Can add session', 131, 'add_session'),
	(522, 'Can change session', 131, 'change_session'),
	(523, 'Can delete session', 131, 'delete_session'),
	(524, 'Can view session', 131, 'view_session'),
	(525, 'Can add static device', 132, 'add_staticdevice'),
	(526, 'Can change static device', 132, 'change_staticdevice'),
	(527, 'Can delete static device', 132, 'delete_staticdevice'),
	(528, 'Can view static device', 132, 'view_staticdevice'),
	(529, 'Can add static token', 133, 'add_statictoken'),
	(530, 'Can change static token', 133, 'change_statictoken'),
	(531, 'Can delete static token', 133, 'delete_statictoken'),
	(532, 'Can view static token', 133, 'view_statictoken'),
	(533, 'Can add TOTP device', 134, 'add_totpdevice'),
	(534, 'Can change TOTP device', 134, 'change_totpdevice'),
	(535, 'Can delete TOTP device', 134, 'delete_totpdevice'),
	(536, 'Can view TOTP device', 134, 'view_totpdevice'),
	(537, 'Can add procrastinate event', 135, 'add_procrastinateevent'),
	(538, 'Can change procrastinate event', 135, 'change_procrastinateevent'),
	(539, 'Can delete procrastinate event', 135, 'delete_procrastinateevent'),
	(540, 'Can view procrastinate event', 135, 'view_procrastinateevent'),
	(541, 'Can add procrastinate job', 136, 'add_procrastinatejob'),
	(542, 'Can change procrastinate job', 136, 'change_procrastinatejob'),
	(543, 'Can delete procrastinate job', 136, 'delete_procrastinatejob'),
	(544, 'Can view procrastinate job', 136, 'view_procrastinatejob'),
	(545, 'Can add procrastinate periodic defer', 137, 'add_procrastinateperiodicdefer'),
	(546, 'Can change procrastinate periodic defer', 137, 'change_procrastinateperiodicdefer'),
	(547, 'Can delete procrastinate periodic defer', 137, 'delete_procrastinateperiodicdefer'),
	(548, 'Can view procrastinate periodic defer', 137, 'view_procrastinateperiodicdefer'),
	(549, 'Can add procrastinate worker', 138, 'add_procrastinateworker'),
	(550, 'Can change procrastinate worker', 138, 'change_procrastinateworker'),
	(551, 'Can delete procrastinate worker', 138, 'delete_procrastinateworker'),
	(552, 'Can view procrastinate worker', 138, 'view_procrastinateworker');
INSERT INTO public.cdrs_accountaddition VALUES
	(1, 'deck', 2, '{"deck_id": 3, "markup_percent": "0"}', 'system', 1);
INSERT INTO public.cdrs_accountchange VALUES
	(1, '{"credit_limit": "600"}', NULL, NULL, '', NULL);
INSERT INTO public.cdrs_alsoheld VALUES
	(1, 20, 20, '[[20, 20]]', 5),
	(2, 18, 18, '[[18, 18]]', 6);
INSERT INTO public.cdrs_callimport VALUES
	(4, 'calls-14.csv', '', '{"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}', false, 'done', NULL, '', '{"cost": "0.0880", "legs": 0, "rows": 2, "costs": {"USD": "0.0880"}, "format": "table", "stored": 1, "trunks": [], "refused": [], "skipped": 0, "unrated": 0, "waiting": 1, "answered": 1, "timezone": "UTC", "warnings": [], "duplicates": 0, "refused_rows": 0, "talk_seconds": 61, "skipped_by_rule": {}, "trunks_are_named": false, "waiting_by_cause": {"too_long": 1}}', 100, 20, 20, '', 'system', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 1, NULL, 'start=When,destination=To,duration=Secs', '4067764163440cde6d37f519c6385402', true, NULL, NULL),
	(1, 'calls-11.csv', '', '{"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}', true, 'done', NULL, '', '{"cost": "0.0000", "legs": 0, "rows": 1, "costs": {}, "format": "table", "stored": 1, "trunks": [], "refused": [], "skipped": 0, "unrated": 1, "waiting": 0, "answered": 1, "timezone": "UTC", "warnings": ["The file gives no cost for 1 answered calls. They are kept without one."], "duplicates": 0, "refused_rows": 0, "talk_seconds": 61, "skipped_by_rule": {}, "trunks_are_named": false, "waiting_by_cause": {}}', 100, 17, 17, '', 'system', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 1, NULL, 'start=When,destination=To,duration=Secs', '4067764163440cde6d37f519c6385402', true, NULL, NULL),
	(3, 'calls-13.csv', '', '{"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}', false, 'undone', NULL, '', '{"cost": "0.0880", "legs": 0, "rows": 1, "costs": {"USD": "0.0880"}, "format": "table", "stored": 1, "trunks": [], "refused": [], "skipped": 0, "unrated": 0, "waiting": 0, "answered": 1, "timezone": "UTC", "warnings": [], "duplicates": 0, "refused_rows": 0, "talk_seconds": 61, "skipped_by_rule": {}, "trunks_are_named": false, "waiting_by_cause": {}}', 100, 19, 19, 'Test calls', 'system', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 1, NULL, 'start=When,destination=To,duration=Secs', '4067764163440cde6d37f519c6385402', true, NULL, '{"kept": {}, "voided": 1, "put_back": 0, "billed_again": 0}'),
	(2, 'calls-12.csv', '', '{"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}', false, 'done', NULL, '', '{"cost": "0.0880", "legs": 0, "rows": 1, "costs": {"USD": "0.0880"}, "format": "table", "stored": 1, "trunks": [], "refused": [], "skipped": 0, "unrated": 0, "waiting": 0, "answered": 1, "timezone": "UTC", "warnings": [], "duplicates": 0, "refused_rows": 0, "talk_seconds": 61, "skipped_by_rule": {}, "trunks_are_named": false, "waiting_by_cause": {}}', 100, 18, 18, '', 'system', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 1, NULL, 'start=When,destination=To,duration=Secs', '4067764163440cde6d37f519c6385402', true, NULL, NULL),
	(6, 'cdr on pbx.invalid', '', '{"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}', false, 'done', NULL, '', '{"cost": "0.0000", "legs": 0, "rows": 1, "costs": {}, "format": "table", "stored": 0, "trunks": [], "refused": [], "skipped": 0, "unrated": 0, "waiting": 0, "answered": 0, "timezone": "UTC", "warnings": [], "duplicates": 1, "refused_rows": 0, "talk_seconds": 0, "skipped_by_rule": {}, "trunks_are_named": false, "waiting_by_cause": {}}', 100, NULL, NULL, '', 'system', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', NULL, 2, 'start=When,destination=To,duration=Secs', '4067764163440cde6d37f519c6385402', true, NULL, NULL),
	(5, 'calls-14-again.csv', '', '{"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}', false, 'done', NULL, '', '{"cost": "0.0000", "legs": 0, "rows": 2, "costs": {}, "format": "table", "stored": 0, "trunks": [], "refused": [], "skipped": 0, "unrated": 0, "waiting": 1, "answered": 0, "timezone": "UTC", "warnings": [], "duplicates": 1, "refused_rows": 0, "talk_seconds": 0, "skipped_by_rule": {}, "trunks_are_named": false, "waiting_by_cause": {"too_long": 1}}', 100, NULL, NULL, '', 'system', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 1, NULL, 'start=When,destination=To,duration=Secs', '4067764163440cde6d37f519c6385402', true, NULL, NULL);
INSERT INTO public.cdrs_cdr VALUES
	(1, '2026-03-10 09:00:00+00', NULL, 90, NULL, 'leg-0', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, 4.30, NULL, 'main', '{"caller_name": "Front desk"}', true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 90, 0.030000, NULL, 0.024000, '{"next": 60, "rate": "0.012", "prefix": "1", "destination": "USA"}', 1.00000000, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, 1, 1, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(2, '2026-03-10 10:00:00+00', NULL, 900, NULL, 'leg-1', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 900, 0.300000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(4, '2026-03-10 12:00:00+00', NULL, 0, NULL, 'leg-3', '310', '+14085550199', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(5, '2026-03-10 13:00:00+00', NULL, 0, NULL, 'leg-4', '310', '+14085550199', 'outbound', 'BUSY', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(6, '2026-03-10 14:00:00+00', NULL, 0, NULL, 'leg-5', '310', '+14085550199', 'outbound', 'FAILED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(7, '2026-03-10 15:00:00+00', NULL, 90, NULL, 'leg-6', '310', '311', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'internal', '', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(8, '2026-03-10 16:00:00+00', NULL, 90, NULL, 'leg-7', '+442079460000', '+12125550100', 'inbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '12125550100', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(9, '2026-03-10 17:00:00+00', NULL, 90, NULL, 'leg-8', '310', '+19005550100', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '19005550100', '1900', 'Premium', NULL, 0, NULL, 'blocked', NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(10, '2026-03-10 18:00:00+00', NULL, 90, NULL, 'leg-9', '310', '+61255501234', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '61255501234', NULL, NULL, NULL, 0, NULL, 'no_rate', NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(11, '2026-03-10 09:00:00+00', NULL, 90, NULL, 'leg-0', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, 4.30, NULL, 'main', '{"caller_name": "Front desk"}', true, 'pstn', '14085550199', '1', 'USA', '{"deck": "Retail", "next": 60, "rate": "0.033", "markup": "10"}', 120, 0.066000, NULL, 0.024000, '{"next": 60, "rate": "0.012", "prefix": "1", "destination": "USA"}', 0.90000000, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.308133+00', NULL, NULL, 1, 2, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(12, '2026-03-10 10:00:00+00', NULL, 900, NULL, 'leg-1', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"deck": "Retail", "next": 60, "rate": "0.033", "markup": "10"}', 900, 0.495000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.308133+00', NULL, NULL, NULL, 2, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(13, '2026-03-10 11:00:00+00', NULL, 90, NULL, 'leg-2', '310', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, 'main', NULL, true, 'pstn', '442079460000', '44', 'UK', '{"deck": "Retail", "next": 60, "rate": "0.055", "markup": "10"}', 120, 0.110000, NULL, 0.040000, '{"next": 60, "rate": "0.02", "prefix": "44", "destination": "UK"}', 0.90000000, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.308133+00', NULL, NULL, 1, 2, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(14, '2026-03-10 12:00:00+00', NULL, 0, NULL, 'leg-3', '310', '+14085550199', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"deck": "Retail", "next": 60, "rate": "0.033", "markup": "10"}', 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.308133+00', NULL, NULL, NULL, 2, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(15, '2026-03-14 09:00:00+00', NULL, 125, NULL, 'weekend', '+14155550100', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'pstn', '14085550199', '1', 'USA, weekend', '{"band": "Weekend", "next": 60, "rate": "0.01"}', 180, 0.030000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.317032+00', NULL, NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(3, '2026-03-10 11:00:00+00', NULL, 90, NULL, 'leg-2', '310', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, 'main', NULL, true, 'pstn', '442079460000', '44', 'UK', '{"next": 6, "rate": "0.1", "first": 30}', 90, 0.150000, NULL, 0.040000, '{"next": 60, "rate": "0.02", "prefix": "44", "destination": "UK"}', 1.00000000, -0.030000, DEFAULT, false, NULL, '2027-01-02 12:07:43.288562+00', NULL, 1, 1, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(16, '2026-03-10 09:00:00+00', NULL, 90, NULL, 'leg-20', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, 'acme', NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 90, 0.030000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.463875+00', NULL, 1, NULL, 1, 1, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(17, '2026-03-11 10:00:00+00', NULL, 61, NULL, '2026-03-11T10:00:00-d73538337f61547f', '', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '442079460000', NULL, NULL, NULL, 61, NULL, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, true, NULL, '2027-01-02 12:07:43.495964+00', 1, NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(18, '2026-03-12 10:00:00+00', NULL, 61, NULL, '2026-03-12T10:00:00-f46689cb1506ead8', '', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '442079460000', '44', 'UK', '{"next": 6, "rate": "0.08", "first": 30}', 66, 0.088000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.526917+00', 2, NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(19, '2026-03-13 10:00:00+00', NULL, 61, NULL, '2026-03-13T10:00:00-88528db510421e59', '', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '442079460000', '44', 'UK', '{"next": 6, "rate": "0.08", "first": 30}', 66, 0.088000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, '2026-03-20 08:00:00+00', '2027-01-02 12:07:43.555409+00', 3, NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(20, '2026-03-14 10:00:00+00', NULL, 61, NULL, '2026-03-14T10:00:00-3e375804af775e87', '', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '442079460000', '44', 'UK', '{"next": 6, "rate": "0.08", "first": 30}', 66, 0.088000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.645431+00', 4, NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(21, '2026-03-10 09:00:00+00', NULL, 90, NULL, 'leg-50', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 60, "rate": "0.03"}', 120, 0.060000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.829733+00', NULL, NULL, NULL, 6, NULL, NULL, NULL, NULL, NULL, 'unknown', 90, -0.003000, 0.015000, 5, '{"next": 1, "rate": "0.01", "prefix": "1", "destination": "USA wholesale"}', NULL),
	(23, '2026-03-16 09:00:00+00', NULL, 90, NULL, 'leg-41', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 90, 0.030000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.940309+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(24, '2026-03-16 09:00:00+00', NULL, 90, NULL, 'leg-42', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 90, 0.030000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:43.940309+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(22, '2026-03-15 09:00:00+00', NULL, 33300, NULL, 'leg-40', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA, weekend', '{"band": "Weekend", "next": 60, "rate": "0.01"}', 33300, 5.550000, NULL, NULL, NULL, NULL, -5.540000, DEFAULT, false, NULL, '2027-01-02 12:07:43.940309+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(25, '2026-03-10 09:00:00+00', NULL, 125, NULL, 'late', '+14155550100', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'pstn', '442079460000', '44', 'UK', '{"next": 6, "rate": "0.08", "first": 30}', 126, 0.168000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:46.744772+00', NULL, NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(26, '2026-04-20 11:55:00+00', NULL, 0, NULL, 'leg-30', '310', '+881612345678', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '881612345678', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:46.94849+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(27, '2026-04-20 11:54:00+00', NULL, 0, NULL, 'leg-31', '310', '+881612345678', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '881612345678', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:46.94849+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL),
	(28, '2026-04-20 11:53:00+00', NULL, 0, NULL, 'leg-32', '310', '+881612345678', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '881612345678', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2027-01-02 12:07:46.94849+00', NULL, 1, NULL, 1, NULL, NULL, NULL, NULL, NULL, 'unknown', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.cdrs_cdradjustment VALUES
	(1, -0.030000, 90, '{"next": 6, "rate": "0.08", "first": 30, "prefix": "44", "destination": "UK"}', 'The contract says 0.08', '2027-01-02 12:07:43.393219+00', 3, 1),
	(2, -5.540000, 60, '{"band": "Weekend", "next": 60, "rate": "0.01", "prefix": "1", "destination": "USA, weekend"}', 'The hang-up was lost', '2027-01-02 12:07:44.516146+00', 22, 1);
INSERT INTO public.cdrs_columnmapping VALUES
	(1, '075d49d88a48a088ac61797bbd0acdba', 'start=Call time,destination=Called number,duration=Duration', '["Call time", "Called number", "Duration"]', 'march.csv', false),
	(2, '4067764163440cde6d37f519c6385402', 'start=When,destination=To,duration=Secs', '["When", "To", "Secs"]', 'calls-14.csv', false);
INSERT INTO public.cdrs_correctedtalk VALUES
	(22, 60);
INSERT INTO public.cdrs_fetchedfile VALUES
	(1, 'Master.csv', '', '', '', NULL, NULL, '', NULL, 6, 2);
INSERT INTO public.cdrs_fetchedimport VALUES
	(6, '{}', 2);
INSERT INTO public.cdrs_fetchedrows VALUES
	(1, '2026-03-10 09:00:00+00', '2026-03-10 09:00:00+00', '\x0000000000000000', 6);
INSERT INTO public.cdrs_fetchstate VALUES
	(2, '{}', '2026-03-10 09:00:00+00', '2026-03-10 09:00:00+00', NULL, '', NULL, '[]');
INSERT INTO public.cdrs_inboxtally VALUES
	(1, true, false, 'no_rate', 1, NULL, '61', '', '', 1, 90),
	(2, true, false, 'blocked', 1, NULL, '1900', '', '', 1, 90),
	(3, false, false, 'no_tenant', NULL, 1, NULL, 'account_code', 'stranger', 1, 90),
	(4, false, false, 'unreadable', NULL, 1, NULL, '', '', 1, 0),
	(5, false, false, 'too_long', 1, NULL, NULL, '', '', 1, 90000);
INSERT INTO public.cdrs_rerate VALUES
	(1, NULL, NULL, '', 'The contract says 0.08', 'applied', 8, 2, 'system', '2026-03-20 08:00:00+00', 1, NULL, 1, 1),
	(2, NULL, NULL, '', 'The contract says 0.008', 'applied', 1, 0, 'system', '2026-03-20 08:00:00+00', 5, NULL, 1, 1),
	(3, NULL, NULL, '', 'The hang-up was lost', 'applied', 1, 0, 'system', '2026-03-20 08:00:00+00', 1, '{22}', 1, 1);
INSERT INTO public.cdrs_rerateline VALUES
	(1, 'cd188324c4daadd0', 'USD', '{"next": 6, "rate": "0.1", "first": 30, "prefix": "44", "destination": "UK"}', '{"next": 6, "rate": "0.08", "first": 30, "prefix": "44", "destination": "UK"}', false, 1, 0.150000, -0.030000, false, 1),
	(2, 'c16f53a39f8f32f5', 'USD', '{"next": 1, "rate": "0.01", "prefix": "1", "destination": "USA wholesale"}', '{"next": 1, "rate": "0.008", "prefix": "1", "destination": "USA wholesale"}', false, 1, 0.015000, -0.003000, false, 2),
	(3, '7359becfa9ae6f25', 'USD', '{"band": "Weekend", "next": 60, "rate": "0.01", "prefix": "1", "destination": "USA, weekend"}', '{"band": "Weekend", "next": 60, "rate": "0.01", "prefix": "1", "destination": "USA, weekend"}', false, 1, 5.550000, -5.540000, false, 3);
INSERT INTO public.cdrs_source VALUES
	(1, 'sbc', false, true, '', 'UTC', '', '', '', '', '', '', '', '{}', '{}', '{}', '', NULL, '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', NULL, '{}', '{}', '', 5, true, '', NULL, '', '', '', ''),
	(2, 'pbx', false, true, '', '', '', '', '', '', '', '', '', '{}', '{}', '{}', '', NULL, NULL, '2026-03-20 08:00:00+00', 1, '{}', '{}', '', 0, true, '', NULL, 'cdr', 'mysql://billing@pbx.invalid/pbx', '', '');
INSERT INTO public.cdrs_sourcerule VALUES
	(1, 'account_code', 'acme', 1, 1);
INSERT INTO public.cdrs_sparerow VALUES
	(1, 'efabc75795882f1cb90c2eecdbbc3dbf', '{4}', 'cde1f1a35557fd3f7c5e8bff6e58e3b5', '2026-03-14T11:00:00-ca9f378b31d9184c', '2026-03-14 11:00:00+00', '{"raw": "2026-03-14 11:00:00,+442079460000,90000", "clue": "", "line": 3, "cause": "too_long", "reason": "It lasts over 24 hours, as when a switch misses the hang-up.", "record": {"line": 3, "uuid": "2026-03-14T11:00:00-ca9f378b31d9184c", "route": "unknown", "started_at": "2026-03-14 11:00:00+00:00", "disposition": "ANSWERED", "caller_number": "", "duration_seconds": 90000, "destination_number": "+442079460000"}, "clue_value": "", "from_switch": true, "dismissed_at": null, "talk_seconds": 90000}', '2027-01-02 12:07:43.695324+00', NULL, 1);
INSERT INTO public.cdrs_waitingrow VALUES
	(1, 'c93b0d06c0c0607d066ed6eeab506450', 'unreadable', '', '', true, 3, 'It has too few cells.', 'a,b', NULL, NULL, 0, NULL, false, '2027-01-02 12:07:43.468659+00', NULL, 1, NULL),
	(2, 'd0dbf2ccb8139e621803767918c1adb1', 'no_tenant', 'account_code', 'stranger', true, 0, 'No rule of its source names a tenant for this call.', '', '{"line": 0, "uuid": "leg-21", "route": "unknown", "started_at": "2026-03-10 09:00:00+00:00", "disposition": "ANSWERED", "account_code": "stranger", "caller_number": "310", "duration_seconds": 90, "destination_number": "+14085550199"}', '2026-03-10 09:00:00+00', 90, NULL, false, '2027-01-02 12:07:43.468659+00', NULL, 1, NULL),
	(3, 'cde1f1a35557fd3f7c5e8bff6e58e3b5', 'too_long', '', '', true, 3, 'It lasts over 24 hours, as when a switch misses the hang-up.', '2026-03-14 11:00:00,+442079460000,90000', '{"line": 3, "uuid": "2026-03-14T11:00:00-ca9f378b31d9184c", "route": "unknown", "started_at": "2026-03-14 11:00:00+00:00", "disposition": "ANSWERED", "caller_number": "", "duration_seconds": 90000, "destination_number": "+442079460000"}', '2026-03-14 11:00:00+00', 90000, NULL, false, '2027-01-02 12:07:43.649789+00', 5, NULL, 1);
INSERT INTO public.cdrs_wholesaleadjustment VALUES
	(1, -0.003000, 90, '{"next": 1, "rate": "0.008", "prefix": "1", "destination": "USA wholesale"}', 'The contract says 0.008', '2027-01-02 12:07:43.910972+00', 21, 5);
INSERT INTO public.console_bookscheck VALUES
	(1, '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', '[{"name": "Events can be read, and went only to those who may read them", "faults": []}, {"name": "Balances and snapshots follow from the entries", "faults": []}, {"name": "Each day of a rental is charged once, and discounts add up", "faults": []}, {"name": "Each answered, priced call has its one entry", "faults": []}, {"name": "The inbox''s counts agree with its rows", "faults": []}, {"name": "Invoices agree with the ledger", "faults": []}, {"name": "E-invoices agree with their documents", "faults": []}, {"name": "Closed tenants rent nothing after their last day", "faults": []}, {"name": "Accounting batches agree with their documents", "faults": []}, {"name": "Online payments agree with the gateway", "faults": []}, {"name": "Bank lines agree with their payments", "faults": []}, {"name": "Late fees and suspensions agree with their notices", "faults": []}, {"name": "Reports and revenue agree with the calls and the ledger", "faults": []}]', 0);
INSERT INTO public.django_content_type VALUES
	(1, 'tenants', 'branding'),
	(2, 'tenants', 'partner'),
	(3, 'tenants', 'signinpolicy'),
	(4, 'tenants', 'auditentry'),
	(5, 'tenants', 'signinattempt'),
	(6, 'tenants', 'tenant'),
	(7, 'tenants', 'extension'),
	(8, 'tenants', 'domain'),
	(9, 'tenants', 'apikey'),
	(10, 'tenants', 'user'),
	(11, 'tenants', 'seller'),
	(12, 'tenants', 'suspension'),
	(13, 'tenants', 'keptrequest'),
	(14, 'events', 'feed'),
	(15, 'events', 'event'),
	(16, 'events', 'webhookendpoint'),
	(17, 'events', 'webhookdelivery'),
	(18, 'rating', 'deck'),
	(19, 'rating', 'timeband'),
	(20, 'rating', 'exchangerate'),
	(21, 'rating', 'holiday'),
	(22, 'rating', 'rateimport'),
	(23, 'rating', 'pricenotice'),
	(24, 'rating', 'replacedrate'),
	(25, 'rating', 'supplier'),
	(26, 'rating', 'tenantdeck'),
	(27, 'rating', 'rate'),
	(28, 'rating', 'deckrecipe'),
	(29, 'rating', 'ratescontact'),
	(30, 'rating', 'areacode'),
	(31, 'ledger', 'account'),
	(32, 'ledger', 'plan'),
	(33, 'ledger', 'paddleevent'),
	(34, 'ledger', 'price'),
	(35, 'ledger', 'tokenrule'),
	(36, 'ledger', 'entry'),
	(37, 'ledger', 'numberassignment'),
	(38, 'ledger', 'planmonth'),
	(39, 'ledger', 'recurringitem'),
	(40, 'ledger', 'subscription'),
	(41, 'ledger', 'promisedcredit'),
	(42, 'ledger', 'tally'),
	(43, 'ledger', 'minimumspend'),
	(44, 'ledger', 'product'),
	(45, 'ledger', 'pricerise'),
	(46, 'ledger', 'discount'),
	(47, 'ledger', 'rentalsettings'),
	(48, 'ledger', 'tallyrow'),
	(49, 'ledger', 'itemchange'),
	(50, 'ledger', 'pricerisenotice'),
	(51, 'ledger', 'stockednumber'),
	(52, 'cdrs', 'columnmapping'),
	(53, 'cdrs', 'callimport'),
	(54, 'cdrs', 'cdr'),
	(55, 'cdrs', 'cdradjustment'),
	(56, 'cdrs', 'rerate'),
	(57, 'cdrs', 'source'),
	(58, 'cdrs', 'sourcerule'),
	(59, 'cdrs', 'waitingrow'),
	(60, 'cdrs', 'rerateline'),
	(61, 'cdrs', 'alsoheld'),
	(62, 'cdrs', 'sparerow'),
	(63, 'cdrs', 'correctedtalk'),
	(64, 'cdrs', 'inboxtally'),
	(65, 'cdrs', 'accountchange'),
	(66, 'cdrs', 'wholesaleadjustment'),
	(67, 'cdrs', 'accountaddition'),
	(68, 'cdrs', 'fetchstate'),
	(69, 'cdrs', 'fetchedimport'),
	(70, 'cdrs', 'fetchedrows'),
	(71, 'cdrs', 'fetchedfile'),
	(72, 'invoices', 'invoicesettings'),
	(73, 'invoices', 'numbering'),
	(74, 'invoices', 'receivable'),
	(75, 'invoices', 'taxrate'),
	(76, 'invoices', 'billingrun'),
	(77, 'invoices', 'invoice'),
	(78, 'invoices', 'payment'),
	(79, 'invoices', 'prepayment'),
	(80, 'invoices', 'billingprofile'),
	(81, 'invoices', 'commissionrate'),
	(82, 'invoices', 'closing'),
	(83, 'invoices', 'accountingsetup'),
	(84, 'invoices', 'accountingbatch'),
	(85, 'invoices', 'exporteditem'),
	(86, 'payments', 'attempt'),
	(87, 'payments', 'booking'),
	(88, 'payments', 'gatewayaccount'),
	(89, 'payments', 'gatewayevent'),
	(90, 'payments', 'movement'),
	(91, 'payments', 'payer'),
	(92, 'payments', 'plannedcharge'),
	(93, 'payments', 'savedmethod'),
	(94, 'payments', 'share'),
	(95, 'payments', 'statementimport'),
	(96, 'payments', 'bankline'),
	(97, 'payments', 'statementupload'),
	(98, 'payments', 'bankbooking'),
	(99, 'payments', 'ladderplace'),
	(100, 'payments', 'dunningpolicy'),
	(101, 'payments', 'dunningaction'),
	(102, 'payments', 'dunninghold'),
	(103, 'payments', 'dunningstep'),
	(104, 'reports', 'alertrecipient'),
	(105, 'reports', 'alertwatch'),
	(106, 'reports', 'operatorrollup'),
	(107, 'reports', 'rezonedtenant'),
	(108, 'reports', 'rollupchange'),
	(109, 'reports', 'rollupzone'),
	(110, 'reports', 'alert'),
	(111, 'reports', 'alertdelivery'),
	(112, 'reports', 'alertrule'),
	(113, 'reports', 'dailypeak'),
	(114, 'reports', 'export'),
	(115, 'reports', 'reconciliation'),
	(116, 'reports', 'difference'),
	(117, 'reports', 'tenantrollup'),
	(118, 'reports', 'foldedaccount'),
	(119, 'reports', 'leakwatch'),
	(120, 'reports', 'postponedcall'),
	(121, 'reports', 'leak'),
	(122, 'reports', 'leakcall'),
	(123, 'reports', 'supplierfeed'),
	(124, 'reports', 'feedstate'),
	(125, 'reports', 'feedfile'),
	(126, 'console', 'bookscheck'),
	(127, 'admin', 'logentry'),
	(128, 'auth', 'permission'),
	(129, 'auth', 'group'),
	(130, 'contenttypes', 'contenttype'),
	(131, 'sessions', 'session'),
	(132, 'otp_static', 'staticdevice'),
	(133, 'otp_static', 'statictoken'),
	(134, 'otp_totp', 'totpdevice'),
	(135, 'procrastinate', 'procrastinateevent'),
	(136, 'procrastinate', 'procrastinatejob'),
	(137, 'procrastinate', 'procrastinateperiodicdefer'),
	(138, 'procrastinate', 'procrastinateworker');
INSERT INTO public.django_migrations VALUES
	(1, 'tenants', '0001_initial', '2026-03-01 00:00:00+00'),
	(2, 'contenttypes', '0001_initial', '2026-03-01 00:00:00+00'),
	(3, 'admin', '0001_initial', '2026-03-01 00:00:00+00'),
	(4, 'admin', '0002_logentry_remove_auto_add', '2026-03-01 00:00:00+00'),
	(5, 'admin', '0003_logentry_add_action_flag_choices', '2026-03-01 00:00:00+00'),
	(6, 'contenttypes', '0002_remove_content_type_name', '2026-03-01 00:00:00+00'),
	(7, 'auth', '0001_initial', '2026-03-01 00:00:00+00'),
	(8, 'auth', '0002_alter_permission_name_max_length', '2026-03-01 00:00:00+00'),
	(9, 'auth', '0003_alter_user_email_max_length', '2026-03-01 00:00:00+00'),
	(10, 'auth', '0004_alter_user_username_opts', '2026-03-01 00:00:00+00'),
	(11, 'auth', '0005_alter_user_last_login_null', '2026-03-01 00:00:00+00'),
	(12, 'auth', '0006_require_contenttypes_0002', '2026-03-01 00:00:00+00'),
	(13, 'auth', '0007_alter_validators_add_error_messages', '2026-03-01 00:00:00+00'),
	(14, 'auth', '0008_alter_user_username_max_length', '2026-03-01 00:00:00+00'),
	(15, 'auth', '0009_alter_user_last_name_max_length', '2026-03-01 00:00:00+00'),
	(16, 'auth', '0010_alter_group_name_max_length', '2026-03-01 00:00:00+00'),
	(17, 'auth', '0011_update_proxy_permissions', '2026-03-01 00:00:00+00'),
	(18, 'auth', '0012_alter_user_first_name_max_length', '2026-03-01 00:00:00+00'),
	(19, 'tenants', '0002_release_0_2', '2026-03-01 00:00:00+00'),
	(20, 'rating', '0001_initial', '2026-03-01 00:00:00+00'),
	(21, 'rating', '0002_release_0_2', '2026-03-01 00:00:00+00'),
	(22, 'ledger', '0001_initial', '2026-03-01 00:00:00+00'),
	(23, 'ledger', '0002_release_0_2', '2026-03-01 00:00:00+00'),
	(24, 'cdrs', '0001_initial', '2026-03-01 00:00:00+00'),
	(25, 'cdrs', '0002_release_0_2', '2026-03-01 00:00:00+00'),
	(26, 'cdrs', '0003_release_0_2_indexes', '2026-03-01 00:00:00+00'),
	(27, 'console', '0001_initial', '2026-03-01 00:00:00+00'),
	(28, 'events', '0001_initial', '2026-03-01 00:00:00+00'),
	(29, 'invoices', '0001_initial', '2026-03-01 00:00:00+00'),
	(30, 'invoices', '0002_release_0_2', '2026-03-01 00:00:00+00'),
	(31, 'ledger', '0003_release_0_2_indexes', '2026-03-01 00:00:00+00'),
	(32, 'otp_static', '0001_initial', '2026-03-01 00:00:00+00'),
	(33, 'otp_static', '0002_throttling', '2026-03-01 00:00:00+00'),
	(34, 'otp_static', '0003_add_timestamps', '2026-03-01 00:00:00+00'),
	(35, 'otp_totp', '0001_initial', '2026-03-01 00:00:00+00'),
	(36, 'otp_totp', '0002_auto_20190420_0723', '2026-03-01 00:00:00+00'),
	(37, 'otp_totp', '0003_add_timestamps', '2026-03-01 00:00:00+00'),
	(38, 'payments', '0001_initial', '2026-03-01 00:00:00+00'),
	(80, 'reports', '0001_initial', '2026-03-01 00:00:00+00'),
	(81, 'reports', '0002_release_0_2', '2026-03-01 00:00:00+00'),
	(82, 'sessions', '0001_initial', '2026-03-01 00:00:00+00');
INSERT INTO public.events_event VALUES
	(1, 'b46777f9-93ab-43b3-8f07-9d05fe57f4c4', 'tenant.created', '2026-03-01 08:00:00+00', 1776686400000001, 'read_customers', '{"id": 1, "name": "Acme", "slug": "acme", "email": "ap@acme.example", "status": "active", "country": "US", "currency": "USD", "last_day": null, "timezone": "America/New_York", "closes_at": null, "tenant_id": 1, "external_id": null}', '{"seller_id": 1, "partner_id": null}', NULL, 1, 1),
	(2, '674143ff-79a7-4b42-b966-cfae42d19d35', 'tenant.created', '2026-03-01 08:00:00+00', 1776686400000002, 'read_customers', '{"id": 2, "name": "Müller GmbH", "slug": "muller-gmbh", "email": "", "status": "active", "country": "DE", "currency": "EUR", "last_day": null, "timezone": "Europe/Berlin", "closes_at": null, "tenant_id": 2, "external_id": null}', '{"seller_id": 1, "partner_id": 1}', NULL, 2, 1),
	(3, 'd3eb9e47-0634-416c-932f-7b746a3dd8c1', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000003, 'read_buy_side', '{"tenant_id": null}', '{"deck_id": 1, "import_id": 1}', '991 deck 1', NULL, 1),
	(4, 'e39ec660-5cae-46bd-ae2d-8f9344ad0d0b', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000004, 'read_rates', '{"tenant_id": 2}', '{"deck_id": null, "import_id": null}', '994 tenant 2', 2, 1),
	(5, '754e8a6d-ec0d-4c81-8621-59712ee43057', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000005, 'read_decks', '{"tenant_id": null}', '{"deck_id": 2, "import_id": 2}', '995 deck 2', NULL, 1),
	(6, 'ffe2047e-cb95-4d18-91fa-6308541a412b', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000006, 'read_rates', '{"tenant_id": 2}', NULL, NULL, 2, NULL),
	(7, '6d89ffa2-4b21-49dd-a358-f3d778f434a7', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000007, 'read_decks', '{"tenant_id": null}', '{"deck_id": 2, "import_id": 3}', '996 deck 2', NULL, 1),
	(8, '9b4fb33d-ff9a-4638-932f-eca1c67d4200', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000008, 'read_rates', '{"tenant_id": 2}', NULL, NULL, 2, NULL),
	(9, '7344bbdb-9303-4822-9298-cdbb5331a319', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000009, 'read_rates', '{"tenant_id": 1}', '{"deck_id": null, "import_id": null}', '999 tenant 1', 1, 1),
	(10, '6dfd8675-f39c-4eab-bc22-e2ef2d665748', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000010, 'read_rates', '{"tenant_id": 1}', '{"deck_id": null, "import_id": null}', '1001 tenant 1', 1, 1),
	(11, 'd1a5118f-3f46-4685-8ed8-6fe790d5c762', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000011, 'read_rates', '{"tenant_id": 1}', '{"deck_id": null, "import_id": null}', '1003 tenant 1', 1, 1),
	(12, '0ab9c6d9-3fb6-49cc-a63e-4f2397be5def', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000012, 'read_rates', '{"tenant_id": 1}', '{"deck_id": null, "import_id": null}', '1005 tenant 1', 1, 1),
	(13, 'c846c6ed-5bf7-4992-a853-6e944acec360', 'rates.changed', '2026-03-01 08:00:00+00', 1776686400000013, 'read_decks', '{"tenant_id": null}', '{"deck_id": 3, "import_id": 4}', '1014 deck 3', NULL, 1),
	(14, 'fa3cf20d-4554-44e8-8596-4c813f6249cc', 'price.changed', '2026-03-01 08:00:00+00', 1776686400000014, 'read_catalogue', '{"of": "price_list", "currency": "USD", "tenant_id": null}', NULL, '1016 prices 1 USD', NULL, 1),
	(15, '5b4184e3-d00b-476e-9931-420be5010e91', 'price.changed', '2026-03-01 08:00:00+00', 1776686400000015, 'read_catalogue', '{"of": "price_list", "currency": "EUR", "tenant_id": null}', NULL, '1020 prices 1 EUR', NULL, 1),
	(16, '8d251d1c-592d-4d85-ac4e-105f3e961235', 'subscription.created', '2026-03-01 08:00:00+00', 1776686400000016, 'read_billing', '{"id": 1, "seats": 1, "ends_on": null, "plan_id": 1, "is_bundle": false, "plan_name": "Ten minutes", "starts_on": "2026-03-01", "tenant_id": 1, "is_cancelled": false}', NULL, NULL, 1, 1),
	(17, '84024a7d-f092-4fd4-8b84-496430e24efa', 'number.assigned', '2026-03-01 08:00:00+00', 1776686400000017, 'read_billing', '{"id": 1, "number": "12125550100", "ends_at": null, "starts_at": "2026-03-01T08:00:00Z", "tenant_id": 1, "is_virtual": false, "is_chargeable": false, "monthly_price": "2.5000"}', NULL, NULL, 1, 1),
	(18, '236818f2-65c3-4a66-90f6-9c6b74201b45', 'recurring_item.created', '2026-03-01 08:00:00+00', 1776686400000018, 'read_billing', '{"id": 1, "term": "month", "ends_on": null, "quantity": 3, "starts_on": "2026-03-01", "tenant_id": 1, "product_id": null, "unit_price": "12.0000", "description": "Seat"}', NULL, NULL, 1, 1),
	(19, 'b4c543ff-2f67-4680-a2f0-652c935bfe70', 'tenant.updated', '2026-03-01 08:00:00+00', 1776686400000019, 'read_customers', '{"id": 1, "name": "Acme", "slug": "acme", "email": "ap@acme.example", "status": "active", "country": "US", "currency": "USD", "last_day": null, "timezone": "America/New_York", "closes_at": null, "tenant_id": 1, "external_id": null, "billing_mode": "postpaid", "credit_limit": "500.0000"}', '{"seller_id": 1, "partner_id": null}', NULL, 1, 1),
	(20, '14703707-ee08-4083-abad-e9a0a2781146', 'tenant.updated', '2026-03-01 08:00:00+00', 1776686400000020, 'read_customers', '{"id": 2, "name": "Müller GmbH", "slug": "muller-gmbh", "email": "", "status": "active", "country": "DE", "currency": "EUR", "last_day": null, "timezone": "Europe/Berlin", "closes_at": null, "tenant_id": 2, "external_id": null, "billing_mode": "prepaid", "credit_limit": null}', '{"seller_id": 1, "partner_id": 1}', NULL, 2, 1),
	(21, '8487c607-3bc5-4f17-ac15-c8faf74b6639', 'top_up.received', '2026-03-01 08:00:00+00', 1776686400000021, 'read_billing', '{"amount": "50.0000", "currency": "EUR", "entry_id": 5, "tenant_id": 2, "description": ""}', NULL, NULL, 2, 1),
	(22, 'bdc27697-e9b4-4fa5-8631-795409023c6a', 'tenant.created', '2026-03-01 08:00:00+00', 1776686400000022, 'read_customers', '{"id": 3, "name": "Card Co", "slug": "card-co", "email": "ap@example.com", "status": "active", "country": "", "currency": "USD", "last_day": null, "timezone": "UTC", "closes_at": null, "tenant_id": 3, "external_id": null}', '{"seller_id": 1, "partner_id": null}', NULL, 3, 1),
	(23, '3a650801-0b90-4ef4-b036-1970c6a06a95', 'tenant.created', '2026-03-01 08:00:00+00', 1776686400000023, 'read_customers', '{"id": 4, "name": "Debit Co", "slug": "debit-co", "email": "ap@example.com", "status": "active", "country": "", "currency": "USD", "last_day": null, "timezone": "UTC", "closes_at": null, "tenant_id": 4, "external_id": null}', '{"seller_id": 1, "partner_id": null}', NULL, 4, 1),
	(24, 'da800a59-2329-4136-8138-8d30e2fa2aa7', 'recurring_item.created', '2026-03-01 08:00:00+00', 1776686400000024, 'read_billing', '{"id": 2, "term": "month", "ends_on": null, "quantity": 1, "starts_on": "2026-03-01", "tenant_id": 3, "product_id": null, "unit_price": "20.0000", "description": "Line"}', NULL, NULL, 3, 1),
	(25, '1c46aefb-31b0-4ad3-9d49-43d4defd8957', 'recurring_item.created', '2026-03-01 08:00:00+00', 1776686400000025, 'read_billing', '{"id": 3, "term": "month", "ends_on": null, "quantity": 1, "starts_on": "2026-03-01", "tenant_id": 4, "product_id": null, "unit_price": "20.0000", "description": "Line"}', NULL, NULL, 4, 1),
	(26, 'e91b275e-4aed-45ad-a97a-8e03d73b1841', 'recurring_item.created', '2026-03-01 08:00:00+00', 1776686400000026, 'read_billing', '{"id": 4, "term": "month", "ends_on": null, "quantity": 2, "starts_on": "2026-03-01", "tenant_id": 1, "product_id": 1, "unit_price": "9.5000", "description": "Hosted seat"}', NULL, NULL, 1, 1),
	(27, 'c5eb87f9-f34f-4030-9df4-434a53ab2b78', 'price_rise.scheduled', '2026-03-01 08:00:00+00', 1776686400000027, 'read_catalogue', '{"id": 1, "currency": "USD", "new_price": "9.8800", "old_price": "9.5000", "starts_on": "2026-06-01", "tenant_id": null, "product_id": 1}', NULL, NULL, NULL, 1),
	(28, '16d03866-f396-4453-b249-b0c2b2432b1f', 'rates.changed', '2026-03-20 08:00:00+00', 1776686400000028, 'read_rates', '{"tenant_id": 1}', '{"deck_id": null, "import_id": null}', '1072 tenant 1', 1, 1),
	(29, '97626e5e-e00e-4201-9837-12039b4faab1', 'import.finished', '2026-03-20 08:00:00+00', 1776686400000029, 'read_imports', '{"id": 1, "name": "calls-11.csv", "rows": 1, "error": null, "stored": 1, "skipped": 0, "unrated": 1, "waiting": 0, "source_id": null, "tenant_id": 1, "duplicates": 0, "refused_rows": 0}', NULL, NULL, NULL, 1),
	(30, '20006690-8297-46ca-901c-99b4abca80d3', 'import.finished', '2026-03-20 08:00:00+00', 1776686400000030, 'read_imports', '{"id": 2, "name": "calls-12.csv", "rows": 1, "error": null, "stored": 1, "skipped": 0, "unrated": 0, "waiting": 0, "source_id": null, "tenant_id": 1, "duplicates": 0, "refused_rows": 0}', NULL, NULL, NULL, 1),
	(31, '73fc9d41-ff0d-4538-bd6f-1e237b652fdc', 'import.finished', '2026-03-20 08:00:00+00', 1776686400000031, 'read_imports', '{"id": 3, "name": "calls-13.csv", "rows": 1, "error": null, "stored": 1, "skipped": 0, "unrated": 0, "waiting": 0, "source_id": null, "tenant_id": 1, "duplicates": 0, "refused_rows": 0}', NULL, NULL, NULL, 1),
	(32, '0d65b94a-8032-4773-815f-6678f8c45983', 'import.undone', '2026-03-20 08:00:00+00', 1776686400000032, 'read_imports', '{"id": 3, "name": "calls-13.csv", "rows": 1, "error": null, "stored": 1, "skipped": 0, "unrated": 0, "waiting": 0, "source_id": null, "tenant_id": 1, "duplicates": 0, "refused_rows": 0}', NULL, NULL, NULL, 1),
	(33, '2e13aab4-a92b-4fd3-a3b2-7208126afb41', 'import.finished', '2026-03-20 08:00:00+00', 1776686400000033, 'read_imports', '{"id": 4, "name": "calls-14.csv", "rows": 2, "error": null, "stored": 1, "skipped": 0, "unrated": 0, "waiting": 1, "source_id": null, "tenant_id": 1, "duplicates": 0, "refused_rows": 0}', NULL, NULL, NULL, 1),
	(34, 'fba6fce1-d259-4523-a88c-e5725e933b96', 'import.finished', '2026-03-20 08:00:00+00', 1776686400000034, 'read_imports', '{"id": 5, "name": "calls-14-again.csv", "rows": 2, "error": null, "stored": 0, "skipped": 0, "unrated": 0, "waiting": 1, "source_id": null, "tenant_id": 1, "duplicates": 1, "refused_rows": 0}', NULL, NULL, NULL, 1),
	(35, '0e819191-e0c8-4419-a815-b0ce28dedfb9', 'import.finished', '2026-03-20 08:00:00+00', 1776686400000035, 'read_imports', '{"id": 6, "name": "cdr on pbx.invalid", "rows": 1, "error": null, "stored": 0, "skipped": 0, "unrated": 0, "waiting": 0, "source_id": 2, "tenant_id": null, "duplicates": 1, "refused_rows": 0}', NULL, NULL, NULL, 1),
	(36, '5cb9d1fc-ca42-48a8-b34b-772fd3d97ab8', 'tenant.created', '2026-03-20 08:00:00+00', 1776686400000036, 'read_customers', '{"id": 5, "name": "Bright wholesale", "slug": "bright-wholesale", "email": "", "status": "active", "country": "", "currency": "USD", "last_day": null, "timezone": "UTC", "closes_at": null, "tenant_id": 5, "external_id": null}', '{"seller_id": 1, "partner_id": null}', NULL, 5, 1),
	(37, '6b764e7b-5f3a-4311-b2ee-ee8cc571c19a', 'rates.changed', '2026-03-20 08:00:00+00', 1776686400000037, 'read_rates', '{"tenant_id": 5}', '{"deck_id": null, "import_id": null}', '1153 tenant 5', 5, 1),
	(38, '1c4fd9ee-d62b-405a-8cb6-6120d3332d19', 'tenant.created', '2026-03-20 08:00:00+00', 1776686400000038, 'read_customers', '{"id": 6, "name": "Bakery", "slug": "bakery", "email": "", "status": "active", "country": "", "currency": "USD", "last_day": null, "timezone": "UTC", "closes_at": null, "tenant_id": 6, "external_id": null}', '{"seller_id": 2, "partner_id": null}', NULL, 6, 2),
	(39, '1e0318ee-1490-47a9-aa25-190accbef189', 'rates.changed', '2026-03-20 08:00:00+00', 1776686400000039, 'read_rates', '{"tenant_id": 6}', '{"deck_id": null, "import_id": null}', '1159 tenant 6', 6, 2),
	(40, 'f31df743-42fe-4d58-b843-391060b4a66c', 'rates.changed', '2026-03-20 08:00:00+00', 1776686400000040, 'read_rates', '{"tenant_id": 5}', '{"deck_id": null, "import_id": null}', '1162 tenant 5', 5, 1),
	(41, '61ffc788-60bb-4680-b809-e6bc27a32a6d', 'wholesale.rates_changed', '2026-03-20 08:00:00+00', 1776686400000041, 'read_wholesale_account', '{"tenant_id": null}', NULL, NULL, NULL, 2),
	(42, '3d92bd6d-420e-4425-a124-fbc80fd27efc', 'top_up.received', '2026-03-20 08:00:00+00', 1776686400000042, 'read_billing', '{"amount": "10.0000", "currency": "EUR", "entry_id": 35, "tenant_id": 2, "description": "txn_1"}', NULL, NULL, 2, 1),
	(43, '68383fb3-9ae3-4589-8e01-7582fa6636c9', 'recurring_item.updated', '2026-04-02 12:00:00+00', 1776686400000043, 'read_billing', '{"id": 4, "term": "month", "ends_on": null, "quantity": 3, "starts_on": "2026-03-01", "tenant_id": 1, "product_id": 1, "unit_price": "9.5000", "description": "Hosted seat"}', NULL, NULL, 1, 1),
	(44, '0e00b359-b633-4e71-8d09-402335377781', 'invoice.issued', '2026-04-02 12:00:00+00', 1776686400000044, 'read_invoices', '{"id": 1, "tax": "22.48", "kind": "invoice", "total": "134.89", "due_on": "2026-04-16", "number": "INV-00001", "currency": "USD", "last_day": "2026-03-31", "subtotal": "112.41", "first_day": "2026-03-01", "issued_on": "2026-04-02", "tenant_id": 1, "amount_due": "134.89", "corrects_id": null}', NULL, NULL, 1, 1),
	(45, '4331991e-26d4-42e7-9031-1a96478e399a', 'invoice.issued', '2026-04-02 12:00:00+00', 1776686400000045, 'read_invoices', '{"id": 2, "tax": "0.00", "kind": "statement", "total": "1.92", "due_on": null, "number": "INV-00002", "currency": "EUR", "last_day": "2026-03-31", "subtotal": "1.92", "first_day": "2026-03-01", "issued_on": "2026-04-02", "tenant_id": 2, "amount_due": "0.00", "corrects_id": null}', NULL, NULL, 2, 1),
	(46, '053bf5da-27f7-4488-91a4-f9e4845df34f', 'invoice.issued', '2026-04-02 12:00:00+00', 1776686400000046, 'read_invoices', '{"id": 3, "tax": "4.00", "kind": "invoice", "total": "24.00", "due_on": "2026-04-16", "number": "INV-00003", "currency": "USD", "last_day": "2026-03-31", "subtotal": "20.00", "first_day": "2026-03-01", "issued_on": "2026-04-02", "tenant_id": 3, "amount_due": "24.00", "corrects_id": null}', NULL, NULL, 3, 1),
	(47, 'c878adc7-664c-4a0e-98e6-c3e3e94d331d', 'invoice.issued', '2026-04-02 12:00:00+00', 1776686400000047, 'read_invoices', '{"id": 4, "tax": "4.00", "kind": "invoice", "total": "24.00", "due_on": "2026-04-16", "number": "INV-00004", "currency": "USD", "last_day": "2026-03-31", "subtotal": "20.00", "first_day": "2026-03-01", "issued_on": "2026-04-02", "tenant_id": 4, "amount_due": "24.00", "corrects_id": null}', NULL, NULL, 4, 1),
	(48, 'ad76d716-965c-44b1-aaa4-db50682d4172', 'invoice.issued', '2026-04-02 12:00:00+00', 1776686400000048, 'read_invoices', '{"id": 5, "tax": "0.00", "kind": "invoice", "total": "0.01", "due_on": "2026-04-16", "number": "INV-00005", "currency": "USD", "last_day": "2026-03-31", "subtotal": "0.01", "first_day": "2026-03-01", "issued_on": "2026-04-02", "tenant_id": 5, "amount_due": "0.01", "corrects_id": null}', NULL, NULL, 5, 1),
	(49, '0e9c907d-a556-4bee-ac11-74ecdd138901', 'wholesale.invoice_issued', '2026-04-02 12:00:00+00', 1776686400000049, 'read_wholesale_account', '{"id": 5, "tax": "0.00", "kind": "invoice", "total": "0.01", "due_on": "2026-04-16", "number": "INV-00005", "currency": "USD", "last_day": "2026-03-31", "subtotal": "0.01", "first_day": "2026-03-01", "issued_on": "2026-04-02", "tenant_id": null, "amount_due": "0.01", "corrects_id": null}', NULL, NULL, NULL, 2),
	(50, 'b18d1867-27d0-47ba-a86e-9e493dca2606', 'credit_note.issued', '2026-04-02 12:00:00+00', 1776686400000050, 'read_invoices', '{"id": 6, "tax": "-1.20", "kind": "credit_note", "total": "-7.20", "due_on": null, "number": "INV-00006", "currency": "USD", "last_day": "2026-03-31", "subtotal": "-6.00", "first_day": "2026-03-01", "issued_on": "2026-04-02", "tenant_id": 1, "amount_due": "0.00", "corrects_id": 1}', NULL, NULL, 1, 1),
	(51, '2d3800ed-d93b-45da-a71d-71a9216a33d4', 'payment.received', '2026-04-02 12:00:00+00', 1776686400000051, 'read_invoices', '{"id": 1, "amount": "30.00", "currency": "USD", "reference": "Transfer", "tenant_id": 1, "invoice_id": 1, "received_on": "2026-04-02", "reversed_amount": "0.00"}', NULL, NULL, 1, 1),
	(52, 'df093c1a-1532-4ab0-a82d-202b69bc3570', 'payment.received', '2026-04-02 12:00:00+00', 1776686400000052, 'read_invoices', '{"id": 2, "amount": "10.00", "currency": "USD", "reference": "Bounced cheque", "tenant_id": 1, "invoice_id": null, "received_on": "2026-04-02", "reversed_amount": "0.00"}', NULL, NULL, 1, 1),
	(53, '49ac43b1-272c-4a4d-813f-e00c383f9b72', 'payment.reversed', '2026-04-02 12:00:00+00', 1776686400000053, 'read_invoices', '{"id": 2, "amount": "10.00", "currency": "USD", "reference": "Bounced cheque", "tenant_id": 1, "invoice_id": null, "received_on": "2026-04-02", "reversed_amount": "10.00"}', NULL, NULL, 1, 1),
	(54, '3ca9ab10-5673-480e-a8d9-57b345527bd4', 'payment.received', '2026-04-02 12:00:00+00', 1776686400000054, 'read_invoices', '{"id": 3, "amount": "24.00", "currency": "USD", "reference": "Stripe pi_092829210ef8425fd8ba4a57", "tenant_id": 3, "invoice_id": 3, "received_on": "2026-04-02", "reversed_amount": "0.00"}', NULL, NULL, 3, 1),
	(55, '315cc129-a97d-4c23-b48f-02a20686f1c2', 'invoice.paid', '2026-04-02 12:00:00+00', 1776686400000055, 'read_invoices', '{"id": 3, "tax": "4.00", "kind": "invoice", "total": "24.00", "due_on": "2026-04-16", "number": "INV-00003", "currency": "USD", "last_day": "2026-03-31", "subtotal": "20.00", "first_day": "2026-03-01", "issued_on": "2026-04-02", "tenant_id": 3, "amount_due": "0.00", "corrects_id": null}', NULL, NULL, 3, 1),
	(56, 'fc485a93-627a-4a86-91e8-2df645d6e303', 'top_up.received', '2026-04-02 12:00:00+00', 1776686400000056, 'read_billing', '{"amount": "25.0000", "currency": "EUR", "entry_id": 75, "tenant_id": 2, "description": "Top-up, Stripe pi_6a47d887bc91c7e976fff811"}', NULL, NULL, 2, 1),
	(57, '19f931b7-59ae-42f7-a994-a2759a6dea95', 'invoice.issued', '2026-04-02 12:00:00+00', 1776686400000057, 'read_invoices', '{"id": 7, "tax": "5.00", "kind": "receipt", "total": "30.00", "due_on": null, "number": "INV-00007", "currency": "EUR", "last_day": "2026-04-02", "subtotal": "25.00", "first_day": "2026-04-02", "issued_on": "2026-04-02", "tenant_id": 2, "amount_due": "0.00", "corrects_id": null}', NULL, NULL, 2, 1),
	(58, '64c66f0e-bc28-4707-9243-82fca29cd8f2', 'credit_note.issued', '2026-04-02 12:00:00+00', 1776686400000058, 'read_invoices', '{"id": 8, "tax": "-5.00", "kind": "credit_note", "total": "-30.00", "due_on": null, "number": "INV-00008", "currency": "EUR", "last_day": "2026-04-02", "subtotal": "-25.00", "first_day": "2026-04-02", "issued_on": "2026-04-02", "tenant_id": 2, "amount_due": "0.00", "corrects_id": 7}', NULL, NULL, 2, 1),
	(59, 'f96f245c-eae9-4e46-9b53-bfd044c94e97', 'top_up.reversed', '2026-04-02 12:00:00+00', 1776686400000059, 'read_billing', '{"amount": "25.0000", "currency": "EUR", "entry_id": 80, "tenant_id": 2, "description": "Refunded"}', NULL, NULL, 2, 1),
	(60, '9cba308d-c1aa-4490-ba54-111c566bb44e', 'top_up.received', '2026-04-02 12:00:00+00', 1776686400000060, 'read_billing', '{"amount": "20.8300", "currency": "EUR", "entry_id": 81, "tenant_id": 2, "description": "Top-up, Stripe pi_6a47d887bc91c7e976fff811"}', NULL, NULL, 2, 1),
	(61, '5c41ff69-00e5-462f-b818-dcd58570b077', 'invoice.issued', '2026-04-02 12:00:00+00', 1776686400000061, 'read_invoices', '{"id": 9, "tax": "4.17", "kind": "receipt", "total": "25.00", "due_on": null, "number": "INV-00009", "currency": "EUR", "last_day": "2026-04-02", "subtotal": "20.83", "first_day": "2026-04-02", "issued_on": "2026-04-02", "tenant_id": 2, "amount_due": "0.00", "corrects_id": null}', NULL, NULL, 2, 1),
	(62, 'fe6a3f4d-95d4-41b3-bcb7-a9d501242eba', 'payment.received', '2026-04-14 12:00:00+00', 1776686400000062, 'read_invoices', '{"id": 4, "amount": "2.00", "currency": "USD", "reference": "INV-00001", "tenant_id": 1, "invoice_id": 1, "received_on": "2026-04-13", "reversed_amount": "0.00"}', NULL, NULL, 1, 1),
	(63, '5e129365-e717-43db-8495-2fb020a98ef1', 'tenant.created', '2026-04-20 12:00:00+00', 1776686400000063, 'read_customers', '{"id": 7, "name": "Pop-up Shop", "slug": "pop-up-shop", "email": "", "status": "active", "country": "", "currency": "USD", "last_day": null, "timezone": "UTC", "closes_at": null, "tenant_id": 7, "external_id": null}', '{"seller_id": 1, "partner_id": null}', NULL, 7, 1),
	(64, '528d27a3-0b99-474d-99d7-ff94cbbbeded', 'tenant.suspended', '2026-04-20 12:00:00+00', 1776686400000064, 'read_customers', '{"id": 7, "name": "Pop-up Shop", "slug": "pop-up-shop", "email": "", "status": "suspended", "country": "", "currency": "USD", "last_day": null, "timezone": "UTC", "closes_at": null, "tenant_id": 7, "external_id": null}', '{"reasons": ["by_hand"], "seller_id": 1, "partner_id": null}', NULL, 7, 1),
	(65, '00fad5c6-efaa-4f88-bb62-2e4e7f52200d', 'tenant.closed', '2026-04-20 12:00:00+00', 1776686400000065, 'read_customers', '{"id": 7, "name": "Pop-up Shop", "slug": "pop-up-shop", "email": "", "status": "closed", "country": "", "currency": "USD", "last_day": "2026-04-19", "timezone": "UTC", "closes_at": "2026-04-20T00:00:00Z", "tenant_id": 7, "external_id": null}', '{"seller_id": 1, "partner_id": null}', 'closed 7 1776643200.0', 7, 1),
	(66, 'ed131a7a-a5ce-426b-a450-f24cf3aab2af', 'credit_note.issued', '2026-04-20 12:00:00+00', 1776686400000066, 'read_invoices', '{"id": 11, "tax": "-0.20", "kind": "credit_note", "total": "-1.20", "due_on": null, "number": "INV-00010", "currency": "USD", "last_day": "2026-03-31", "subtotal": "-1.00", "first_day": "2026-03-01", "issued_on": "2026-04-20", "tenant_id": 1, "amount_due": "0.00", "corrects_id": 1}', NULL, NULL, 1, 1),
	(67, '63517091-939e-4f16-9923-fffd96bb0232', 'alert.raised', '2026-04-20 12:00:00+00', 1776686400000067, 'read_alerts', '{"id": 1, "url": "http://127.0.0.1:8000/alerts/1/", "kind": "high_risk", "text": "Acme tried 3 calls to high-risk prefixes in the hour to 20 Apr 2026, 07:55:00 EDT.", "suspended": false, "tenant_id": 1}', NULL, NULL, NULL, 1);
INSERT INTO public.events_feed VALUES
	(1, 1776686400000067, 0);
INSERT INTO public.events_webhookdelivery VALUES
	(1, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 1, 1, 1),
	(2, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 9, 1, 1),
	(3, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 10, 1, 1),
	(4, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 11, 1, 1),
	(5, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 12, 1, 1),
	(6, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 16, 1, 1),
	(7, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 17, 1, 1),
	(8, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 18, 1, 1),
	(9, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 19, 1, 1),
	(10, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 26, 1, 1),
	(11, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 28, 1, 1),
	(12, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 43, 1, 1),
	(13, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 44, 1, 1),
	(14, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 50, 1, 1),
	(15, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 51, 1, 1),
	(16, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 52, 1, 1),
	(17, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 53, 1, 1),
	(18, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 62, 1, 1),
	(19, 'waiting', '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', 0, NULL, NULL, '', 66, 1, 1);
INSERT INTO public.events_webhookendpoint VALUES
	(1, 'https://crm.example.invalid/', '', '{}', true, '', false, false, 'gAAAAABrOOiOlbXRbronxJVzdAMVTSBcVktY_LlaLVIDWygaPp3bdUgTEcFKosvdH4vAYzHRCJRx1uOWhsd9uBDZ8yDHBVfcVgutuVJSQIffAKhZQpCC2oC2xfNTWmvUhjWZ__9iK2U8ahRIcsZ8Xp2YT9EnPLLtvg==', '', NULL, NULL, NULL, '2026-03-01 08:00:00+00', NULL, 1);
INSERT INTO public.invoices_accountingbatch VALUES
	(1, 1, '2026-03-01', '2026-04-13', 9, 15, '[{"net": "22.75", "tax": "4.17", "currency": "EUR", "received": "84.30"}, {"net": "146.42", "tax": "29.28", "currency": "USD", "received": "55.39"}]', '["xero-0001-sales-1.csv", "xero-0001-bank-eur-1.csv", "xero-0001-bank-usd-1.csv", "xero-0001-paddle-eur-1.csv"]', '\x504b03041400000008000060945c7c307c081d03000034100000150000007865726f2d303030312d73616c65732d312e637376c597cb72da301486f79de93b68cdc88a2dcbd864474cda66a6496842ba576c05dcfac2c87213deadbbbe5825438d05b888025336e88cf039dffce7667a61910b1a893b9a31789dd1241dc631676509c7f7abd3e724678e6e62dd74759348334cc4427e3db06952e4f2302e4a41d3b08899ba2caa5cf005ecdde43f8a24627755f6cc387c602f8cb33c62cdc5880a698caae561524817505eb15c147c712358563bec8d5819f1642e54a8de978ae64245ef3de58918662a161c2565541f7ac3a83e2c1f9cd0b7c9622e3dd3b7d50f279c46df937caaf4701aebbef6ed68b778e316c3b0e20a7f01af38cd63793199b18cbd7f378ca4b6cde7e6eeab65cb8f03a18d2f6c72816ddc874e7f7d74090a06108e539a03e908701649cfd21f7861ac4460250e683c5d825bcaa319583e0efd000d6c080362db10dbd0f1901fd4a19f1e47f09f7196493208ef21bb1dbdb68e0d1ed23435086d23bfbf0e6d23c73b3ef4bd98310eaa924e9909405b79097002e187695abc52d916fbc35b32e2601d5f9a3639810239b38a971710cd289f9a1420b1b512084e52027f5ad820be8591abcb404e9087db244fb22a03e59cc9a6548d2918cf0cd440c46dd784f275744dc4dfaa5264cc4c0e476f49cbd51372fbeb679aca1aff983d7fda66c11a4b1b0b0d70d3998f424e68c5d350e0add6e8fb2b06a5c28ae0fae9e158024d8bfd1c0ec25e174748790cc2621bc1ed4a0826b507e359ed6ed060bd55889e99117b4ec44e20722a207210d0154fa633015e6745ca4a9aee285daf0b4cfa753a07b9b7552ceac7eb9e311820fd56f7ec2e17cb47f86fd2849cc552eebc106bb0fe25f850f0756ba97622083bda7409f60f5963ba66cd9ad2d808fbfac8dfbff48c6956e93267b15d9dc5391d8bb6880f20f2ce47b4b9184da91ce4ea3aa9149e8aaa6b4f1d5050e46c05d5dae2863cf295465b9faac2a0d9eaf2bb16c7721f8e399bd32406510d8280fc17a0660293ff241a02ff1260309cf3663c2e1f757cf9662771bc43f6d81970ac36cf816b35688175e46c37d8aec4057ae2fc4d3655490789756eba23841b74e59120c737cbe360b3ace41271d7522d1dfd3f1cabcdb3a5ce6f504b03041400000008000060945c0b5af514f200000062020000180000007865726f2d303030312d62616e6b2d6575722d312e637376add0cf6a83401006f07b20efb0e4186675d6a8bb7a2b4dff1d9a96440a3905a323087115b396f6dd7aeb8b75c1129054f0d03d7ff3dbf966b94e0dc1f2a6aa3b6de035fd2482359db3b66c4c596bd852412de98ce633142eae5c0fbd10027410e1f9fbeb74a2963d54c74748ea86770ddc6d92ed9e0736edb9e8f7692fb84a2ffa78cc7ec7d8ced81f8935e5214c7d992b258f59243249910c8ba250422ce069f3c6d13e39d0af71dba2226d2c9e7eb0ba6097b911814f27d4855043e28f8e7d35d6d23bb567ca63666fd9e99cf291353c74d4ea1fcf140d74df11725ac76844e0e84804b8278a27ec01b72fbb84fbf3d90f504b03041400000008000060945cc6b2b44ce8000000e7010000180000007865726f2d303030312d62616e6b2d7573642d312e6373768d90414bc3401085ef82ff61e9b1ccb6bb9bb44d7baba9422f55d220789275f38201b3899b6dc17fef8a9010b0d2390d0fde376fde74a73d68baad9b93f5f4a4bf00daa133ae6a7dd558ca50c2c11adcde083517f15c09b5a448cc84a0ada94193e0a961fd86ededb9a90cd8fef0cc4518492c77da760130a15e1c71e4c0e93177218941c1cc3b3e4fa0fb439ebdf0951af9f85fc60c67b84e7fb0a664edaf7801168d602afe61a5da152c6dfef9272276f4a117b0b67a156b95a8b592026512ab4559246f3ad68bd5f0693822a3e1c87585f5eba5c6b8982d25d103b0b9220da58fc79c87eebe01504b03041400000008000060945cf0f461f36b0000006a0000001a0000007865726f2d303030312d706164646c652d6575722d312e637376d372492c49d5d172cccd2fcd2bd10948ac4c4dd571492d4e2eca2c28c9cccfd3094a4d4b2d4acd4b4ee5e53232d03730d637323032d33134d03330d0f13dbc272727b548c13d37c903a83525252755a1a0b4283923b138d54aa1a4222fde50c7d52f242852d7d894970b00504b010214031400000008000060945c7c307c081d03000034100000150000000000000000000000a401000000007865726f2d303030312d73616c65732d312e637376504b010214031400000008000060945c0b5af514f200000062020000180000000000000000000000a401500300007865726f2d303030312d62616e6b2d6575722d312e637376504b010214031400000008000060945cc6b2b44ce8000000e7010000180000000000000000000000a401780400007865726f2d303030312d62616e6b2d7573642d312e637376504b010214031400000008000060945cf0f461f36b0000006a0000001a0000000000000000000000a401960500007865726f2d303030312d706164646c652d6575722d312e637376504b0506000000000400040017010000390600000000', '7f2a9df54ff75b721c13b3995bb88e85048b1f257ca35d8412fcb9178b1000b5', '2026-04-20 12:00:00+00', NULL, 1);
INSERT INTO public.invoices_accountingsetup VALUES
	(1, 'xero', 'USD', NULL, false, 'day_first', '[{"tax": "No tax", "account": "Prepaid credit", "tax_code": "0", "account_code": "1718"}, {"tax": "VAT 20%", "account": "Prepaid credit", "tax_code": "20", "account_code": "1718"}, {"tax": "Taxed before", "account": "Revenue", "tax_code": "0", "account_code": "8400"}, {"tax": "VAT 20%", "account": "Revenue", "tax_code": "20", "account_code": "8400"}]', 29098, 55003, 1, 4, '{}', 1);
INSERT INTO public.invoices_billingprofile VALUES
	(2, '', '', '', '', NULL, 'own_rates', '', '', '', '', '', 'pdf', 'en', '', '', '{}', '', '');
INSERT INTO public.invoices_billingprofile_tax_rates VALUES
	(1, 2, 1);
INSERT INTO public.invoices_billingrun VALUES
	(1, '2026-03-01', '2026-03-31', '', 0, 5, '', false, '2027-01-02 12:07:44.770166+00', 1),
	(2, '2026-04-01', '2026-04-30', '', 0, 1, '', false, '2027-01-02 12:07:46.764781+00', 1);
INSERT INTO public.invoices_closing VALUES
	(7, '2026-04-23 00:00:00+00', false, NULL, '2026-04-20 12:00:00+00');
INSERT INTO public.invoices_commissionrate VALUES
	(1, '2026-03-01', 10.0000, 1, false);
INSERT INTO public.invoices_exporteditem VALUES
	(1, 'document', 1, 1, 1),
	(2, 'document', 2, 1, 1),
	(3, 'document', 3, 1, 1),
	(4, 'document', 4, 1, 1),
	(5, 'document', 5, 1, 1),
	(6, 'document', 6, 1, 1),
	(7, 'document', 7, 1, 1),
	(8, 'document', 8, 1, 1),
	(9, 'document', 9, 1, 1),
	(10, 'entry', 5, 1, 1),
	(11, 'entry', 35, 1, 1),
	(12, 'entry', 71, 1, 1),
	(13, 'entry', 72, 1, 1),
	(14, 'entry', 73, 1, 1),
	(15, 'entry', 74, 1, 1),
	(16, 'entry', 75, 1, 1),
	(17, 'entry', 77, 1, 1),
	(18, 'entry', 79, 1, 1),
	(19, 'entry', 80, 1, 1),
	(20, 'entry', 81, 1, 1),
	(21, 'entry', 83, 1, 1),
	(22, 'entry', 84, 1, 1),
	(23, 'cost', 2, 1, 1),
	(24, 'cost', 4, 1, 1);
INSERT INTO public.invoices_invoice VALUES
	(3, 'invoice', '', NULL, '2026-03-01', '2026-03-31', 'UTC', 'USD', '[["plan", "Line, 1 to 31 March 2026", "", 1, null, 20000000]]', '[["VAT", "20.0000", "20.000000", "4.00"]]', '', 20.000, 0.000, 4.000, 24.000, '[]', '[]', 20000000, 0, -20000000, 24000000, '2026-04-01 00:00:00+00', 2, NULL, 0, 1, 2, '2026-04-02 12:00:00+00', 3, 'INV-00003', '2026-04-02', '2026-04-16', 24.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Card Co", "tax_id": "", "address": "", "reference": ""}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, NULL, NULL, 1, 3, NULL, 0.000, 1, '[{"line": "rental", "name": "Line", "term": "month", "last_day": "2026-03-31", "quantity": 1, "first_day": "2026-03-01", "unit_price": "20", "period_days": 31}]', '{"buyer": {"name": "Card Co", "email": "ap@example.com"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0", "is_taxed_on_top_ups": false}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:45.375078+00'),
	(7, 'receipt', '', 'top-up:75', '2026-04-02', '2026-04-02', 'Europe/Berlin', 'EUR', '[["top_up", "Top-up, Stripe pi_6a47d887bc91c7e976fff811", "", null, null, 25000000]]', '[["VAT", "20.0000", "25.000000", "5.00"]]', '', 25.000, 0.000, 5.000, 30.000, '[]', '[]', 0, 0, 0, 5000000, NULL, 0, NULL, 0, 1, 1, '2026-04-02 12:00:00+00', 7, 'INV-00007', '2026-04-02', NULL, 0.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Müller GmbH", "tax_id": "", "address": "", "reference": ""}', 0.000, 30.000, '', '', NULL, NULL, 0, NULL, NULL, 1, NULL, 2, NULL, 0.000, 1, '[{"line": "top_up", "name": "Top-up, Stripe pi_6a47d887bc91c7e976fff811"}]', '{"buyer": {"name": "Müller GmbH", "country": "DE"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0.000000", "is_taxed_on_top_ups": false}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:45.787778+00'),
	(8, 'credit_note', 'Refunded', 'reversal:7', '2026-04-02', '2026-04-02', 'Europe/Berlin', 'EUR', '[["top_up", "Top-up, Stripe pi_6a47d887bc91c7e976fff811", "", null, null, -25000000]]', '[["VAT", "20.0000", "-25.000000", "-5.00"]]', '', -25.000, 0.000, -5.000, -30.000, '[]', '[]', 0, 0, 0, -5000000, NULL, 9, NULL, 0, 10, 1, '2026-04-02 12:00:00+00', 8, 'INV-00008', '2026-04-02', NULL, 0.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Müller GmbH", "tax_id": "", "address": "", "reference": ""}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, 7, 1, NULL, 2, '4540a23b7dd91f50762380feaa4afaf4', 0.000, 1, '[{"line": "top_up", "name": "Top-up, Stripe pi_6a47d887bc91c7e976fff811", "is_credit": true}]', '{"buyer": {"name": "Müller GmbH", "country": "DE"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0.000000", "is_taxed_on_top_ups": false}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:45.7899+00'),
	(2, 'statement', '', NULL, '2026-03-01', '2026-03-31', 'Europe/Berlin', 'EUR', '[["calls", "UK", "", 1, 90, 110000], ["calls", "USA", "", 2, 990, 560000], ["adjustments", "Credit adjustment: Bank fee", "", null, null, 1250000]]', '[]', 'Tax is charged on top-ups, and not again here.', 1.920, 1.920, 0.000, 1.920, '[["Opening balance", 0], ["Top-up, 1 Mar 2026", 50000000], ["Paddle purchase, 20 Mar 2026", 10000000], ["Usage and charges", -1920000], ["Closing balance", 58080000]]', '["Top-ups of 50.00 EUR have no tax receipt, and bear no tax."]', 1921000, 671000, 58079000, 1921000, '2026-03-31 22:00:00+00', 6, NULL, 0, 1, 7, '2026-04-02 12:00:00+00', 2, 'INV-00002', '2026-04-02', NULL, 0.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Müller GmbH", "tax_id": "", "address": "", "reference": ""}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, NULL, 1, 1, 2, NULL, 0.000, 1, '[{"line": "call", "cost_type": "call_pstn_outgoing", "destination": "UK"}, {"line": "call", "cost_type": "call_pstn_outgoing", "destination": "USA"}, {"line": "credit_adjustment", "name": "Bank fee"}]', '{"buyer": {"name": "Müller GmbH", "country": "DE"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": [], "paid_to_invoices": "0", "is_taxed_on_top_ups": true}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:44.891628+00'),
	(4, 'invoice', '', NULL, '2026-03-01', '2026-03-31', 'UTC', 'USD', '[["plan", "Line, 1 to 31 March 2026", "", 1, null, 20000000]]', '[["VAT", "20.0000", "20.000000", "4.00"]]', '', 20.000, 0.000, 4.000, 24.000, '[]', '[]', 20000000, 0, -20000000, 24000000, '2026-04-01 00:00:00+00', 2, NULL, 0, 1, 2, '2026-04-02 12:00:00+00', 4, 'INV-00004', '2026-04-02', '2026-04-16', 24.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Debit Co", "tax_id": "", "address": "", "reference": ""}', 24.000, 0.000, '', '', NULL, NULL, 0, NULL, NULL, NULL, 1, 4, NULL, 0.000, 1, '[{"line": "rental", "name": "Line", "term": "month", "last_day": "2026-03-31", "quantity": 1, "first_day": "2026-03-01", "unit_price": "20", "period_days": 31}]', '{"buyer": {"name": "Debit Co", "email": "ap@example.com"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0", "is_taxed_on_top_ups": false}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:44.892262+00'),
	(5, 'invoice', '', NULL, '2026-03-01', '2026-03-31', 'UTC', 'USD', '[["calls", "Bakery (#6)", "", 1, 90, 10000]]', '[["VAT", "20.0000", "0.010000", "0.00"]]', '', 0.010, 0.000, 0.000, 0.010, '[]', '[]', 12000, 12000, -12000, 10000, '2026-04-01 00:00:00+00', 2, NULL, 0, 1, 3, '2026-04-02 12:00:00+00', 5, 'INV-00005', '2026-04-02', '2026-04-16', 0.010, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Bright wholesale", "tax_id": "", "address": "", "reference": ""}', 0.010, 0.000, '', '', NULL, NULL, 0, NULL, NULL, NULL, 1, 5, NULL, 0.000, 1, '[{"line": "call", "cost_type": "call_pstn_outgoing", "destination": "Bakery (#6)"}]', '{"buyer": {"name": "Bright wholesale"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0", "is_taxed_on_top_ups": false}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:44.892291+00'),
	(6, 'credit_note', 'Goodwill', 'request:goodwill', '2026-03-01', '2026-03-31', 'America/New_York', 'USD', '[["plan", "Part of INV-00001", "", null, null, -4210000], ["numbers", "Part of INV-00001", "", null, null, -270000], ["calls", "Part of INV-00001", "", null, null, -30000], ["usage", "Part of INV-00001", "", null, null, -50000], ["one_off", "Part of INV-00001", "", null, null, -1330000], ["commitments", "Part of INV-00001", "", null, null, -240000], ["discounts", "Welcome offer, March 2026", "", null, null, 130000]]', '[["VAT", "20.0000", "-6.000000", "-1.20"]]', '', -6.000, 0.000, -1.200, -7.200, '[]', '[]', -6000000, -78249, 0, -7200000, NULL, 52, NULL, 0, 35, 1, '2026-04-02 12:00:00+00', 6, 'INV-00006', '2026-04-02', NULL, 0.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Acme", "tax_id": "", "address": "", "reference": ""}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, 1, NULL, NULL, 1, '4540a23b7dd91f50762380feaa4afaf4', 0.000, 1, '[{"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"base": "23.9032", "line": "discount", "name": "Welcome offer", "rank": [1, 1], "month": "2026-03-01", "total": "2.39", "ends_on": null, "percent": "10", "is_credit": true, "starts_on": "2026-03-01", "applies_to": "everything", "agreement_id": 1, "product_name": "Hosted seat", "for_product_id": 1, "is_part_credit": true}]', '{"buyer": {"name": "Acme", "email": "ap@acme.example", "country": "US"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0", "is_taxed_on_top_ups": false}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:44.963168+00'),
	(1, 'invoice', '', NULL, '2026-03-01', '2026-03-31', 'America/New_York', 'USD', '[["plan", "Hosted seat, 1 to 31 March 2026", "", 2, null, 19000000], ["plan", "Hosted seat: from 2 to 3, 16 to 31 March 2026", "", 1, null, 4900000], ["plan", "Seat, 1 to 31 March 2026", "", 3, null, 36000000], ["plan", "Ten minutes, March 2026", "", 1, null, 19000000], ["numbers", "Number +12125550100", "", 1, null, 5000000], ["calls", "Call between extensions", "", 1, 90, 0], ["calls", "Incoming call", "", 1, 90, 0], ["calls", "UK", "", 3, 212, 300000], ["calls", "USA", "", 5, 1260, 420000], ["calls", "USA, weekend", "", 2, 33425, 40000], ["usage", "SMS", "", 20, null, 900000], ["allowance", "Included in the plan", "", null, null, -190000], ["one_off", "Installation", "", 1, null, 40000000], ["discounts", "Welcome offer, March 2026", "", null, null, -2390000], ["commitments", "Shortfall on the minimum spend, March 2026", "", null, null, 4430000], ["adjustments", "Refund: Late", "", null, null, -15000000]]', '[["VAT", "20.0000", "112.410000", "22.48"]]', '', 112.410, 0.000, 22.480, 134.890, '[]', '["Not billed: 1 row waiting in the inbox.", "Not billed: 2 calls without a price.", "Your own country is not given. This customer''s is US, which may be abroad, and it bears your standard rates."]', 112409200, 1466000, -112409200, 134890000, '2026-04-01 04:00:00+00', 32, NULL, 0, 1, 25, '2026-04-02 12:00:00+00', 1, 'INV-00001', '2026-04-02', '2026-04-16', 134.890, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Acme", "tax_id": "", "address": "", "reference": ""}', 94.490, 8.400, 'invoices/1/414bb09763ca4ae4bd2f94f97723d81d.pdf', '', NULL, NULL, 1, '2026-04-20', NULL, NULL, 1, 1, NULL, 0.000, 1, '[{"line": "rental", "name": "Hosted seat", "term": "month", "last_day": "2026-03-31", "quantity": 2, "first_day": "2026-03-01", "product_id": 1, "unit_price": "9.5", "period_days": 31}, {"line": "rental_change", "name": "Hosted seat", "term": "month", "last_day": "2026-03-31", "quantity": 1, "first_day": "2026-03-16", "product_id": 1, "unit_price": "9.5", "period_days": 31, "new_quantity": 3, "old_quantity": 2, "old_unit_price": "9.5"}, {"line": "rental", "name": "Seat", "term": "month", "last_day": "2026-03-31", "quantity": 3, "first_day": "2026-03-01", "unit_price": "12", "period_days": 31}, {"line": "plan_fee", "name": "Ten minutes", "term": "month", "last_day": "2026-03-31", "quantity": 1, "first_day": "2026-03-01", "plan_kind": "plan", "unit_price": "19.00", "is_per_seat": false, "period_days": 31, "subscription": 1}, {"line": "number", "name": "+12125550100", "last_day": "2026-03-31", "cost_type": "number", "first_day": "2026-03-01"}, {"line": "call", "cost_type": "call_extension"}, {"line": "call", "cost_type": "call_pstn_incoming"}, {"line": "call", "cost_type": "call_pstn_outgoing", "destination": "UK"}, {"line": "call", "cost_type": "call_pstn_outgoing", "destination": "USA"}, {"line": "call", "cost_type": "call_pstn_outgoing", "destination": "USA, weekend"}, {"line": "usage", "cost_type": "sms"}, {"line": "included_in_plan"}, {"line": "one_off", "name": "Installation"}, {"base": "23.9032", "line": "discount", "name": "Welcome offer", "rank": [1, 1], "month": "2026-03-01", "total": "2.39", "ends_on": null, "percent": "10", "starts_on": "2026-03-01", "applies_to": "everything", "agreement_id": 1, "product_name": "Hosted seat", "for_product_id": 1}, {"base": "0.566", "days": 31, "line": "shortfall", "month": "2026-03-01", "total": "4.43", "amount": "5", "ends_on": null, "starts_on": "2026-03-01", "applies_to": "calls", "period_days": 31, "agreement_id": 1}, {"line": "refund", "name": "Late"}]', '{"buyer": {"name": "Acme", "email": "ap@acme.example", "country": "US"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0", "is_taxed_on_top_ups": false}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:46.930004+00'),
	(9, 'receipt', '', 'top-up:81', '2026-04-02', '2026-04-02', 'Europe/Berlin', 'EUR', '[["top_up", "Top-up, Stripe pi_6a47d887bc91c7e976fff811", "", null, null, 20830000]]', '[["VAT", "20.0000", "20.830000", "4.17"]]', '', 20.830, 0.000, 4.170, 25.000, '[]', '[]', 0, 0, 0, 4170000, NULL, 0, NULL, 0, 1, 1, '2026-04-02 12:00:00+00', 9, 'INV-00009', '2026-04-02', NULL, 0.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Müller GmbH", "tax_id": "", "address": "", "reference": ""}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, NULL, 1, NULL, 2, NULL, 0.000, 1, '[{"line": "top_up", "name": "Top-up, Stripe pi_6a47d887bc91c7e976fff811"}]', '{"buyer": {"name": "Müller GmbH", "country": "DE"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0.000000", "is_taxed_on_top_ups": false}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:45.873555+00'),
	(10, 'invoice', '', NULL, '2026-04-01', '2026-04-30', 'America/New_York', 'USD', '[["plan", "Hosted seat, 1 to 30 April 2026", "", 3, null, 28500000], ["plan", "Seat, 1 to 30 April 2026", "", 3, null, 36000000], ["plan", "Ten minutes, April 2026", "", 1, null, 19000000], ["numbers", "Number renewal +12125550100", "", 1, null, 2500000], ["calls", "UK", "2026-03", 1, 125, 170000], ["discounts", "Welcome offer, April 2026", "", null, null, -2850000], ["commitments", "Shortfall on the minimum spend, March 2026", "2026-03", null, null, -160000]]', '[["VAT", "20.0000", "83.160000", "16.63"]]', '', 83.160, 0.000, 16.630, 99.790, '[]', '["Not billed: 1 row waiting in the inbox.", "Not billed: 2 calls without a price.", "The period has not ended. The rest of it will go on the next invoice.", "Your own country is not given. This customer''s is US, which may be abroad, and it bears your standard rates."]', 83158000, 168000, -178848000, 0, '2026-05-01 04:00:00+00', 60, '2026-04-01 04:00:00+00', 32, 25, 61, '2026-04-20 12:00:00+00', NULL, NULL, NULL, NULL, 0.000, '{}', '{}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, NULL, NULL, 2, 1, NULL, 0.000, 1, '[{"line": "rental", "name": "Hosted seat", "term": "month", "last_day": "2026-04-30", "quantity": 3, "first_day": "2026-04-01", "product_id": 1, "unit_price": "9.5", "period_days": 30}, {"line": "rental", "name": "Seat", "term": "month", "last_day": "2026-04-30", "quantity": 3, "first_day": "2026-04-01", "unit_price": "12", "period_days": 30}, {"line": "plan_fee", "name": "Ten minutes", "term": "month", "last_day": "2026-04-30", "quantity": 1, "first_day": "2026-04-01", "plan_kind": "plan", "unit_price": "19.00", "is_per_seat": false, "period_days": 30, "subscription": 1}, {"line": "number_renewal", "name": "+12125550100", "last_day": "2026-04-30", "cost_type": "number_renew", "first_day": "2026-04-01"}, {"line": "call", "cost_type": "call_pstn_outgoing", "destination": "UK"}, {"base": "28.5", "line": "discount", "name": "Welcome offer", "rank": [1, 1], "month": "2026-04-01", "total": "2.85", "ends_on": null, "percent": "10", "starts_on": "2026-03-01", "applies_to": "everything", "agreement_id": 1, "product_name": "Hosted seat", "for_product_id": 1}, {"base": "0.734", "days": 31, "line": "shortfall", "month": "2026-03-01", "total": "4.27", "amount": "5", "ends_on": null, "starts_on": "2026-03-01", "applies_to": "calls", "period_days": 31, "agreement_id": 1}]', '{"taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0", "is_taxed_on_top_ups": false}}', '2027-01-02 12:07:46.838053+00'),
	(11, 'credit_note', 'Outage', 'request:in-steps', '2026-03-01', '2026-03-31', 'America/New_York', 'USD', '[["plan", "Part of INV-00001", "", null, null, -700000], ["numbers", "Part of INV-00001", "", null, null, -40000], ["calls", "Part of INV-00001", "", null, null, -10000], ["usage", "Part of INV-00001", "", null, null, -10000], ["one_off", "Part of INV-00001", "", null, null, -220000], ["commitments", "Part of INV-00001", "", null, null, -40000], ["discounts", "Welcome offer, March 2026", "", null, null, 20000]]', '[["VAT", "20.0000", "-1.000000", "-0.20"]]', '', -1.000, 0.000, -0.200, -1.200, '[]', '[]', -1000000, -13060, 0, -1200000, NULL, 62, NULL, 0, 61, 1, '2026-04-20 12:00:00+00', 10, 'INV-00010', '2026-04-20', NULL, 0.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Acme", "tax_id": "", "address": "", "reference": ""}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, 1, NULL, NULL, 1, '4540a23b7dd91f50762380feaa4afaf4', 0.000, 1, '[{"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"line": "part_of_document", "is_credit": true, "is_part_credit": true}, {"base": "23.9032", "line": "discount", "name": "Welcome offer", "rank": [1, 1], "month": "2026-03-01", "total": "2.39", "ends_on": null, "percent": "10", "is_credit": true, "starts_on": "2026-03-01", "applies_to": "everything", "agreement_id": 1, "product_name": "Hosted seat", "for_product_id": 1, "is_part_credit": true}]', '{"buyer": {"name": "Acme", "email": "ap@acme.example", "country": "US"}, "footer": "", "seller": {"name": "Dialtone Ltd", "tax_id": "GB000000000"}, "version": 1, "exchange": null, "language": "en", "taxation": {"note": "", "exemption": "", "categories": ["S"], "paid_to_invoices": "0", "is_taxed_on_top_ups": false}, "payment_days": 14, "tax_currency": "", "payment_terms": "", "invoice_format": "pdf", "buyer_reference": "", "last_day_of_service": null, "payment_instructions": ""}', '2027-01-02 12:07:46.92174+00');
INSERT INTO public.invoices_invoicesettings VALUES
	(1, 'Dialtone Ltd', 'GB000000000', '', '', '', '', 14, 'a4', NULL, 7, false, true, '{}', 1, '', '', '', '', '', '', '', '', '', '', '', '', '');
INSERT INTO public.invoices_numbering VALUES
	(1, 'INV-{number}', 5, 1, 10, false, '[]', 1);
INSERT INTO public.invoices_payment VALUES
	(1, 30.000, '2026-04-02', 'Transfer', 'part', NULL, 1, 1, 0.000, '2027-01-02 12:07:44.980254+00'),
	(2, 10.000, '2026-04-02', 'Bounced cheque', 'cheque', '2026-04-02', NULL, 1, 10.000, '2027-01-02 12:07:45.027955+00'),
	(3, 24.000, '2026-04-02', 'Stripe pi_092829210ef8425fd8ba4a57', 'gateway:pi_092829210ef8425fd8ba4a57:0', NULL, 3, 3, 0.000, '2027-01-02 12:07:45.360382+00'),
	(4, 2.000, '2026-04-13', 'INV-00001', 'bank:38410030e46141679cc0897584b27375', NULL, 1, 1, 0.000, '2027-01-02 12:07:46.127183+00');
INSERT INTO public.invoices_prepayment VALUES
	(1, 50000000, 5, 2),
	(2, 25000000, 75, 2),
	(3, -25000000, 80, 2),
	(4, 20830000, 81, 2);
INSERT INTO public.invoices_receivable VALUES
	(4, 24.000000),
	(5, 0.010000),
	(3, 0.000000),
	(2, -78.909000),
	(1, 94.490000);
INSERT INTO public.invoices_taxrate VALUES
	(1, 'VAT', 20.0000, true, 1, 'S', NULL, NULL);
INSERT INTO public.ledger_account VALUES
	(1, 'postpaid', 500.000000, NULL, NULL, NULL, 3600, -177648000, 10, 63, NULL, 0, true, false, '2027-01-02 12:07:42.935876+00', NULL),
	(6, 'postpaid', NULL, NULL, NULL, NULL, 3600, -60000, 0, 1, NULL, 0, false, false, '2027-01-02 12:07:43.827752+00', NULL),
	(4, 'postpaid', NULL, NULL, NULL, NULL, 3600, -44000000, 0, 3, NULL, 0, false, false, '2027-01-02 12:07:43.10004+00', NULL),
	(5, 'postpaid', NULL, NULL, NULL, NULL, 3600, -10000, 0, 3, NULL, 0, false, false, '2027-01-02 12:07:43.827752+00', NULL),
	(3, 'postpaid', NULL, NULL, NULL, NULL, 3600, -20000000, 0, 4, NULL, 0, false, false, '2027-01-02 12:07:43.081042+00', NULL),
	(7, 'postpaid', NULL, NULL, NULL, NULL, 3600, 0, 0, 0, NULL, 0, false, false, '2027-01-02 12:07:46.690846+00', NULL),
	(2, 'prepaid', NULL, NULL, NULL, NULL, 3600, 78909000, 0, 15, NULL, 0, false, true, '2027-01-02 12:07:43.01379+00', NULL);
INSERT INTO public.ledger_discount VALUES
	(1, 'everything', '2026-03-01', NULL, '2026-03-01 08:00:00+00', 'Welcome offer', 10.0000, NULL, '[]', 'Hosted seat', 1, 1, '2027-01-02 12:07:43.213098+00');
INSERT INTO public.ledger_entry VALUES
	(1, 1, -19000000, -19000000, 0, 0, 19000000, 0, NULL, '2026-03-01 05:00:00+00', '2026-04-01 04:00:00+00', '2026-03-01 08:00:00+00', 0, 1, 0, 'plan_fee', 'finished', '', 'Ten minutes, March 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "plan_fee", "name": "Ten minutes", "term": "month", "last_day": "2026-03-31", "quantity": 1, "first_day": "2026-03-01", "plan_kind": "plan", "unit_price": "19.00", "is_per_seat": false, "period_days": 31, "subscription": 1}', NULL, NULL),
	(2, 2, 0, -19000000, 10, 10, 0, 0, NULL, '2026-03-01 05:00:00+00', '2026-04-01 04:00:00+00', '2026-03-01 08:00:00+00', 0, 0, 0, 'allowance', 'finished', '', 'Ten minutes, March 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "allowance", "name": "Ten minutes", "pool": "", "term": "month", "fair_use": 0, "last_day": "2026-03-31", "quantity": 1, "first_day": "2026-03-01", "plan_kind": "plan", "is_per_seat": false, "period_days": 31, "subscription": 1, "monthly_credit": 0, "monthly_tokens": 10}', NULL, NULL),
	(3, 3, -5000000, -24000000, 0, 10, 5000000, 0, NULL, '2026-03-01 08:00:00+00', '2026-04-01 04:00:00+00', '2026-03-01 08:00:00+00', 0, 1, 0, 'number', 'finished', 'number', '+12125550100', 'number:1:0', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "number", "name": "+12125550100", "last_day": "2026-03-31", "cost_type": "number", "first_day": "2026-03-01"}', NULL, NULL),
	(4, 4, -36000000, -60000000, 0, 10, 12000000, 0, NULL, '2026-03-01 05:00:00+00', '2026-04-01 04:00:00+00', '2026-03-01 08:00:00+00', 0, 3, 0, 'recurring', 'finished', '', 'Seat, 1 to 31 March 2026', 'recurring:1:2026-03-01', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "rental", "name": "Seat", "term": "month", "last_day": "2026-03-31", "quantity": 3, "first_day": "2026-03-01", "unit_price": "12", "period_days": 31}', NULL, NULL),
	(5, 1, 50000000, 50000000, 0, 0, 0, 0, NULL, '2026-03-01 08:00:00+00', NULL, '2026-03-01 08:00:00+00', 0, 0, 0, 'top_up', 'finished', '', '', 'request:first', '46a92a51518c658c5ec2bfb34e430ca6', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(6, 1, -20000000, -20000000, 0, 0, 20000000, 0, NULL, '2026-03-01 00:00:00+00', '2026-04-01 00:00:00+00', '2026-03-01 08:00:00+00', 0, 1, 0, 'recurring', 'finished', '', 'Line, 1 to 31 March 2026', 'recurring:2:2026-03-01', NULL, 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 3, '{"line": "rental", "name": "Line", "term": "month", "last_day": "2026-03-31", "quantity": 1, "first_day": "2026-03-01", "unit_price": "20", "period_days": 31}', NULL, NULL),
	(7, 1, -20000000, -20000000, 0, 0, 20000000, 0, NULL, '2026-03-01 00:00:00+00', '2026-04-01 00:00:00+00', '2026-03-01 08:00:00+00', 0, 1, 0, 'recurring', 'finished', '', 'Line, 1 to 31 March 2026', 'recurring:3:2026-03-01', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 4, '{"line": "rental", "name": "Line", "term": "month", "last_day": "2026-03-31", "quantity": 1, "first_day": "2026-03-01", "unit_price": "20", "period_days": 31}', NULL, NULL),
	(8, 5, -19000000, -79000000, 0, 10, 9500000, 0, NULL, '2026-03-01 05:00:00+00', '2026-04-01 04:00:00+00', '2026-03-01 08:00:00+00', 0, 2, 0, 'recurring', 'finished', '', 'Hosted seat, 1 to 31 March 2026', 'recurring:4:2026-03-01', NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "rental", "name": "Hosted seat", "term": "month", "last_day": "2026-03-31", "quantity": 2, "first_day": "2026-03-01", "product_id": 1, "unit_price": "9.5", "period_days": 31}', NULL, NULL),
	(9, 6, 0, -79000000, -2, 8, 20000, 30000, 1, '2026-03-10 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, -2, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(10, 7, -140000, -79140000, -8, 0, 20000, 160000, 2, '2026-03-10 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 900, 15, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, -8, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(11, 8, -150000, -79290000, 0, 0, 100000, 0, 3, '2026-03-10 11:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(12, 9, 0, -79290000, 0, 0, 0, 0, 7, '2026-03-10 15:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_extension', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(13, 10, 0, -79290000, 0, 0, 0, 0, 8, '2026-03-10 16:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_incoming', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(14, 2, -66000, 49934000, 0, 0, 33000, 0, 11, '2026-03-10 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(15, 3, -495000, 49439000, 0, 0, 33000, 0, 12, '2026-03-10 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 900, 15, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(16, 4, -110000, 49329000, 0, 0, 55000, 0, 13, '2026-03-10 11:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(17, 11, -30000, -79320000, 0, 0, 10000, 0, 15, '2026-03-14 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 125, 3, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(18, 12, 30000, -79290000, 0, 0, 0, 0, 3, '2026-03-10 11:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'rerating', 'finished', 'call_pstn_outgoing', 'The contract says 0.08', NULL, NULL, 1, '2026-03-01', 0, 0, NULL, NULL, NULL, 11, 1, NULL, NULL, NULL),
	(19, 13, -30000, -79320000, 0, 0, 20000, 0, 16, '2026-03-10 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(20, 14, -88000, -79408000, 0, 0, 80000, 0, 18, '2026-03-12 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 61, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(21, 15, -88000, -79496000, 0, 0, 80000, 0, 19, '2026-03-13 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 61, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(22, 16, 88000, -79408000, 0, 0, 0, 0, 19, '2026-03-13 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'reversal', 'finished', 'call_pstn_outgoing', 'Import undone: Test calls', NULL, NULL, 3, '2026-03-01', 0, 0, NULL, NULL, NULL, 21, 1, NULL, NULL, NULL),
	(23, 17, -88000, -79496000, 0, 0, 80000, 0, 20, '2026-03-14 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 61, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(24, 1, -15000, -15000, 0, 0, 10000, 0, 21, '2026-03-10 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_outgoing', 'Bakery', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 5, NULL, NULL, 6),
	(25, 1, -60000, -60000, 0, 0, 30000, 0, 21, '2026-03-10 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 6, NULL, NULL, NULL),
	(26, 2, 3000, -12000, 0, 0, 0, 0, 21, '2026-03-10 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'rerating', 'finished', 'call_pstn_outgoing', 'The contract says 0.008', NULL, NULL, 2, NULL, 0, 0, NULL, NULL, NULL, 24, 5, NULL, NULL, 6),
	(27, 18, -5550000, -85046000, 0, 0, 10000, 0, 22, '2026-03-15 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 33300, 555, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(28, 19, -30000, -85076000, 0, 0, 20000, 0, 23, '2026-03-16 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(29, 20, -30000, -85106000, 0, 0, 20000, 0, 24, '2026-03-16 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(30, 21, 5540000, -79566000, 0, 0, 0, 0, 22, '2026-03-15 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'rerating', 'finished', 'call_pstn_outgoing', 'The hang-up was lost', NULL, NULL, 3, '2026-03-01', 0, 0, NULL, NULL, NULL, 27, 1, NULL, NULL, NULL),
	(31, 22, -900000, -80466000, 0, 0, 45000, 0, NULL, '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 0, 20, 0, 'usage', 'finished', 'sms', '', 'request:reminders', '02e56083f345efd1eb17472488c65718', NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(32, 23, -40000000, -120466000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'one_off', 'finished', '', 'Installation', 'request:install', '550f13c55debb7914a1902e559ae902a', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(33, 24, 15000000, -105466000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'refund', 'finished', '', 'Late', 'request:late', '191cefad18eea8d49a93ba0cd532ffad', NULL, NULL, 0, 0, NULL, NULL, NULL, 32, 1, NULL, NULL, NULL),
	(34, 5, -1250000, 48079000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'credit_adjustment', 'finished', '', 'Bank fee', 'request:fee', 'a2d543feeb1103f49aa569fffa495dd7', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(35, 6, 10000000, 58079000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'paddle_purchase', 'finished', '', 'txn_1', 'paddle:txn_1', 'fe06881bd7122c4563c74fe5fd2715b8', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(36, NULL, -4000000, 58079000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'paddle_refund', 'pending', '', 'adj_1 of txn_1', 'paddle:adj_1', NULL, 35, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(37, 25, -19000000, -124466000, 0, 0, 19000000, 0, NULL, '2026-04-01 04:00:00+00', '2026-05-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 1, 0, 'plan_fee', 'finished', '', 'Ten minutes, April 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "plan_fee", "name": "Ten minutes", "term": "month", "last_day": "2026-04-30", "quantity": 1, "first_day": "2026-04-01", "plan_kind": "plan", "unit_price": "19.00", "is_per_seat": false, "period_days": 30, "subscription": 1}', NULL, NULL),
	(38, 26, 0, -124466000, 10, 10, 0, 0, NULL, '2026-04-01 04:00:00+00', '2026-05-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 0, 0, 'allowance', 'finished', '', 'Ten minutes, April 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "allowance", "name": "Ten minutes", "pool": "", "term": "month", "fair_use": 0, "last_day": "2026-04-30", "quantity": 1, "first_day": "2026-04-01", "plan_kind": "plan", "is_per_seat": false, "period_days": 30, "subscription": 1, "monthly_credit": 0, "monthly_tokens": 10}', NULL, NULL),
	(39, 27, -36000000, -160466000, 0, 10, 12000000, 0, NULL, '2026-04-01 04:00:00+00', '2026-05-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 3, 0, 'recurring', 'finished', '', 'Seat, 1 to 30 April 2026', 'recurring:1:2026-04-01', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "rental", "name": "Seat", "term": "month", "last_day": "2026-04-30", "quantity": 3, "first_day": "2026-04-01", "unit_price": "12", "period_days": 30}', NULL, NULL),
	(40, 28, -4903200, -165369200, 0, 10, 9500000, 0, NULL, '2026-03-16 04:00:00+00', '2026-04-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 1, 0, 'recurring', 'finished', '', 'Hosted seat: from 2 to 3, 16 to 31 March 2026', 'recurring:4:2026-03-01:1', NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "rental_change", "name": "Hosted seat", "term": "month", "last_day": "2026-03-31", "quantity": 1, "first_day": "2026-03-16", "product_id": 1, "unit_price": "9.5", "period_days": 31, "new_quantity": 3, "old_quantity": 2, "old_unit_price": "9.5"}', NULL, NULL),
	(41, 29, -28500000, -193869200, 0, 10, 9500000, 0, NULL, '2026-04-01 04:00:00+00', '2026-05-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 3, 0, 'recurring', 'finished', '', 'Hosted seat, 1 to 30 April 2026', 'recurring:4:2026-04-01', NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "rental", "name": "Hosted seat", "term": "month", "last_day": "2026-04-30", "quantity": 3, "first_day": "2026-04-01", "product_id": 1, "unit_price": "9.5", "period_days": 30}', NULL, NULL),
	(42, 30, -2500000, -196369200, 0, 10, 2500000, 0, NULL, '2026-04-01 04:00:00+00', '2026-05-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 1, 0, 'number_renewal', 'finished', 'number_renew', '+12125550100', 'number:1:1', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "number_renewal", "name": "+12125550100", "last_day": "2026-04-30", "cost_type": "number_renew", "first_day": "2026-04-01"}', NULL, NULL),
	(43, 2, -20000000, -40000000, 0, 0, 20000000, 0, NULL, '2026-04-01 00:00:00+00', '2026-05-01 00:00:00+00', '2026-04-02 12:00:00+00', 0, 1, 0, 'recurring', 'finished', '', 'Line, 1 to 30 April 2026', 'recurring:2:2026-04-01', NULL, 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 3, '{"line": "rental", "name": "Line", "term": "month", "last_day": "2026-04-30", "quantity": 1, "first_day": "2026-04-01", "unit_price": "20", "period_days": 30}', NULL, NULL),
	(44, 2, -20000000, -40000000, 0, 0, 20000000, 0, NULL, '2026-04-01 00:00:00+00', '2026-05-01 00:00:00+00', '2026-04-02 12:00:00+00', 0, 1, 0, 'recurring', 'finished', '', 'Line, 1 to 30 April 2026', 'recurring:3:2026-04-01', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 4, '{"line": "rental", "name": "Line", "term": "month", "last_day": "2026-04-30", "quantity": 1, "first_day": "2026-04-01", "unit_price": "20", "period_days": 30}', NULL, NULL),
	(45, 31, 2390000, -193979200, 0, 10, 0, 0, NULL, '2026-04-01 03:59:59+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'discount', 'finished', '', 'Welcome offer, March 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"base": "23.9032", "line": "discount", "name": "Welcome offer", "part": "rentals", "rank": [1, 1], "month": "2026-03-01", "total": "2.39", "ends_on": null, "percent": "10", "starts_on": "2026-03-01", "applies_to": "everything", "agreement_id": 1, "product_name": "Hosted seat", "for_product_id": 1}', NULL, NULL),
	(46, 32, -4430000, -198409200, 0, 10, 0, 0, NULL, '2026-04-01 03:59:59+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'shortfall', 'finished', '', 'Shortfall on the minimum spend, March 2026', 'shortfall:1:2026-03-01:31', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"base": "0.566", "days": 31, "line": "shortfall", "month": "2026-03-01", "total": "4.43", "amount": "5", "ends_on": null, "starts_on": "2026-03-01", "applies_to": "calls", "period_days": 31, "agreement_id": 1}', NULL, NULL),
	(47, 33, -800, -198410000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'rounding', 'finished', '', 'Invoice INV-00001', 'invoice:1:rounding', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(48, 34, -22480000, -220890000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Invoice INV-00001', 'invoice:1:tax', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(49, 3, -4000000, -44000000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Invoice INV-00003', 'invoice:3:tax', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 3, NULL, NULL, NULL),
	(50, 3, -4000000, -44000000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Invoice INV-00004', 'invoice:4:tax', NULL, 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 4, NULL, NULL, NULL),
	(51, 3, 2000, -10000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'rounding', 'finished', '', 'Invoice INV-00005', 'invoice:5:rounding', NULL, 5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 5, NULL, NULL, NULL),
	(52, 35, 1014152, -219875848, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', '', 'INV-00001: Goodwill', NULL, NULL, 6, NULL, 0, 0, NULL, NULL, NULL, 1, 1, NULL, NULL, NULL),
	(53, 36, 266882, -219608966, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'number', 'INV-00001: Goodwill', NULL, NULL, 6, NULL, 0, 0, NULL, NULL, NULL, 3, 1, NULL, NULL, NULL),
	(54, 37, 1921551, -217687415, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', '', 'INV-00001: Goodwill', NULL, NULL, 6, NULL, 0, 0, NULL, NULL, NULL, 4, 1, NULL, NULL, NULL),
	(55, 38, 1014152, -216673263, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', '', 'INV-00001: Goodwill', NULL, NULL, 6, NULL, 0, 0, NULL, NULL, NULL, 8, 1, NULL, NULL, NULL),
	(56, 39, 7473, -216665790, 0, 10, 0, 0, 2, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'call_pstn_outgoing', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 10, 1, NULL, NULL, NULL),
	(57, 40, 6405, -216659385, 0, 10, 0, 0, 3, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'call_pstn_outgoing', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 11, 1, NULL, NULL, NULL),
	(58, 41, 1601, -216657784, 0, 10, 0, 0, 15, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'call_pstn_outgoing', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 17, 1, NULL, NULL, NULL),
	(59, 42, 1601, -216656183, 0, 10, 0, 0, 16, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'call_pstn_outgoing', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 19, 1, NULL, NULL, NULL),
	(60, 43, 4697, -216651486, 0, 10, 0, 0, 18, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'call_pstn_outgoing', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 20, 1, NULL, NULL, NULL),
	(61, 44, 4697, -216646789, 0, 10, 0, 0, 20, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'call_pstn_outgoing', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 23, 1, NULL, NULL, NULL),
	(62, 45, 534, -216646255, 0, 10, 0, 0, 22, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'call_pstn_outgoing', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 27, 1, NULL, NULL, NULL),
	(63, 46, 1601, -216644654, 0, 10, 0, 0, 23, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'call_pstn_outgoing', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 28, 1, NULL, NULL, NULL),
	(64, 47, 1601, -216643053, 0, 10, 0, 0, 24, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'call_pstn_outgoing', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 29, 1, NULL, NULL, NULL),
	(65, 48, 48039, -216595014, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', 'sms', 'INV-00001: Goodwill', NULL, NULL, 6, '2026-03-01', 0, 0, NULL, NULL, NULL, 31, 1, NULL, NULL, NULL),
	(66, 49, 1334410, -215260604, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', '', 'INV-00001: Goodwill', NULL, NULL, 6, NULL, 0, 0, NULL, NULL, NULL, 32, 1, NULL, NULL, NULL),
	(67, 50, 261715, -214998889, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', '', 'INV-00001: Goodwill', NULL, NULL, 6, NULL, 0, 0, NULL, NULL, NULL, 40, 1, NULL, NULL, NULL),
	(68, 51, 236458, -214762431, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', '', 'INV-00001: Goodwill', NULL, NULL, 6, NULL, 0, 0, NULL, NULL, NULL, 46, 1, NULL, NULL, NULL),
	(69, 52, -127569, -214890000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'discount_return', 'finished', '', 'Welcome offer, March 2026', NULL, NULL, 6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "discount", "name": "Welcome offer", "part": "rentals", "month": "2026-03-01", "agreement_id": 1}', NULL, NULL),
	(70, 53, 1200000, -213690000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Credit note INV-00006', 'invoice:6:tax', NULL, 6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(71, 54, 30000000, -183690000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Invoice INV-00001, Transfer', 'payment:1', '60d628a64f8378764298ebaf28ff1cd3', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(72, 55, 10000000, -173690000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Bounced cheque', 'payment:2', '6a843eabcc0dd6c1fff0dfaa8927644d', 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(73, 56, -10000000, -183690000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Reversal of payment Bounced cheque', 'request:8fa9913e622940169c40c0af24d83d0c', 'c2d77e197f67c2bb90e453db8b8bfa43', 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(74, 4, 24000000, -20000000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Invoice INV-00003, Stripe pi_092829210ef8425fd8ba4a57', 'payment:3', 'a6c1a9eaadfa5f7130fadde82d4ab4a6', 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 3, NULL, NULL, NULL),
	(75, 7, 25000000, 83079000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'top_up', 'finished', '', 'Top-up, Stripe pi_6a47d887bc91c7e976fff811', 'request:gateway:pi_6a47d887bc91c7e976fff811:0', 'f93c7312b2b5728fb8094c7ee4c59d0f', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(76, 8, -5000000, 78079000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Tax receipt INV-00007', 'invoice:7:tax', NULL, 7, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(77, 9, 5000000, 83079000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Tax of INV-00007', 'invoice:7:payment', NULL, 7, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(78, 10, 5000000, 88079000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Credit note INV-00008', 'invoice:8:tax', NULL, 8, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(79, 11, -5000000, 83079000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Tax of INV-00008', 'invoice:8:payment', NULL, 8, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(80, 12, -25000000, 58079000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'top_up_reversal', 'finished', '', 'Refunded', 'top-up:75:reversal', '2d56fbceb747d78b7298dcdf928f5231', 75, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(81, 13, 20830000, 78909000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'top_up', 'finished', '', 'Top-up, Stripe pi_6a47d887bc91c7e976fff811', 'request:gateway:pi_6a47d887bc91c7e976fff811:1', 'b5bfa34ebd17876fd7f2a2c468fdc168', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(82, 14, -4170000, 74739000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Tax receipt INV-00009', 'invoice:9:tax', NULL, 9, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(83, 15, 4170000, 78909000, 0, 0, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Tax of INV-00009', 'invoice:9:payment', NULL, 9, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(84, 57, 2000000, -181690000, 0, 10, 0, 0, NULL, '2026-04-13 12:00:00+00', NULL, '2026-04-14 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Invoice INV-00001, INV-00001', 'payment:4', 'b4dc901378250376ec104c9deb7f0120', 4, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(85, 58, -168000, -181858000, 0, 10, 80000, 0, 25, '2026-03-10 09:00:00+00', NULL, '2026-04-20 12:00:00+00', 125, 3, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(86, 59, 2850000, -179008000, 0, 10, 0, 0, NULL, '2026-04-20 12:00:00+00', NULL, '2026-04-20 12:00:00+00', 0, 0, 0, 'discount', 'finished', '', 'Welcome offer, April 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"base": "28.5", "line": "discount", "name": "Welcome offer", "part": "rentals", "rank": [1, 1], "month": "2026-04-01", "total": "2.85", "ends_on": null, "percent": "10", "starts_on": "2026-03-01", "applies_to": "everything", "agreement_id": 1, "product_name": "Hosted seat", "for_product_id": 1}', NULL, NULL),
	(87, 60, 160000, -178848000, 0, 10, 0, 0, NULL, '2026-04-01 03:59:59+00', NULL, '2026-04-20 12:00:00+00', 0, 0, 0, 'shortfall_refund', 'finished', '', 'Shortfall on the minimum spend, March 2026', NULL, NULL, NULL, NULL, 0, 0, NULL, NULL, NULL, 46, 1, '{"base": "0.734", "days": 31, "line": "shortfall", "month": "2026-03-01", "total": "4.27", "amount": "5", "ends_on": null, "starts_on": "2026-03-01", "applies_to": "calls", "period_days": 31, "agreement_id": 1}', NULL, NULL),
	(88, NULL, -3960000, 78909000, 0, 0, 66000, 0, NULL, '2026-04-20 12:00:00+00', NULL, '2026-04-20 12:00:00+00', 3600, 60, 0, 'call', 'progressing', 'call_pstn_outgoing', '', 'call:ringing', '3ff5dec7012d6db620fdf892caa18219', NULL, NULL, NULL, NULL, '2026-04-20 13:05:00+00', NULL, NULL, NULL, 2, NULL, NULL, NULL),
	(89, 61, 1021293, -177826707, 0, 10, 0, 0, NULL, '2026-04-20 12:00:00+00', NULL, '2026-04-20 12:00:00+00', 0, 0, 0, 'credit_promise', 'finished', '', 'INV-00001: Outage', 'promise:11', NULL, 11, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL),
	(90, 62, -21293, -177848000, 0, 10, 0, 0, NULL, '2026-04-20 12:00:00+00', NULL, '2026-04-20 12:00:00+00', 0, 0, 0, 'discount_return', 'finished', '', 'Welcome offer, March 2026', NULL, NULL, 11, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, '{"line": "discount", "name": "Welcome offer", "part": "rentals", "month": "2026-03-01", "agreement_id": 1}', NULL, NULL),
	(91, 63, 200000, -177648000, 0, 10, 0, 0, NULL, '2026-04-20 12:00:00+00', NULL, '2026-04-20 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Credit note INV-00010', 'invoice:11:tax', NULL, 11, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, NULL, NULL);
INSERT INTO public.ledger_itemchange VALUES
	(2, '2026-06-01', NULL, 9.880000, false, '2026-03-01 08:00:00+00', 4, 1, 1),
	(1, '2026-03-16', 3, NULL, true, '2026-03-01 08:00:00+00', 4, 1, NULL);
INSERT INTO public.ledger_minimumspend VALUES
	(1, 'calls', '2026-03-01', NULL, '2026-03-01 08:00:00+00', 5.000000, 1, '2027-01-02 12:07:43.240317+00');
INSERT INTO public.ledger_numberassignment VALUES
	(1, '12125550100', '2026-03-01 08:00:00+00', NULL, 2.500000, false, false, 1, '2026-05-01 04:00:00+00', '2026-03-01 08:00:00+00', 1, false, NULL, '2027-01-02 12:07:44.717595+00');
INSERT INTO public.ledger_paddleevent VALUES
	(1, 'evt_0', 'transaction.completed', 'txn_1', '{"event_id": "evt_0", "event_type": "transaction.completed", "data": {"currency_code": "EUR", "details": {"totals": {"total": "1200", "tax": "200"}}, "id": "txn_1", "custom_data": {"tenant_id": 2}}}', 'booked', '', '2026-03-20 08:00:00+00', 2),
	(2, 'evt_1', 'transaction.completed', 'txn_2', '{"event_id": "evt_1", "event_type": "transaction.completed", "data": {"currency_code": "EUR", "details": {"totals": {"total": "1200", "tax": "200"}}, "id": "txn_2"}}', 'unmatched', 'custom_data.tenant_id names no tenant. Choose the tenant that paid.', '2026-03-20 08:00:00+00', NULL),
	(3, 'evt_2', 'adjustment.created', 'txn_1', '{"event_id": "evt_2", "event_type": "adjustment.created", "data": {"currency_code": "EUR", "action": "refund", "totals": {"total": "480", "tax": "80"}, "id": "adj_1", "transaction_id": "txn_1", "status": "pending_approval"}}', 'ignored', 'This refund is booked when Paddle approves it.', '2026-03-20 08:00:00+00', 2);
INSERT INTO public.ledger_plan VALUES
	(1, 'Ten minutes', 'USD', 19.000000, 10, 0.000000, 0.000000, '2026-03-01 08:00:00+00', 1, 0, '{}', 0, false, 'plan', '{}', '{}');
INSERT INTO public.ledger_planmonth VALUES
	(1, '2026-03-01', 0, 0, true, 1, 0, 0, '', 0, 10, 0),
	(4, '2026-04-01', 10, 0, false, 1, 0, 0, '', 0, 10, 0);
INSERT INTO public.ledger_price VALUES
	(1, 'sms', 'USD', 0.045000, 1),
	(2, 'sms', 'EUR', 0.045000, 1);
INSERT INTO public.ledger_pricerise VALUES
	(1, '2026-06-01', NULL, 4.0000, false, true, 9.500000, 9.880000, false, false, '2026-03-01 08:00:00+00', 1);
INSERT INTO public.ledger_pricerisenotice VALUES
	(1, false, 'due', NULL, '', 1, 1);
INSERT INTO public.ledger_product VALUES
	(1, 'month', 0.000000, '', 0, 100.0000, 0.000000, 'Hosted seat', 'USD', 9.500000, 3.000000, true, '2026-03-01 08:00:00+00', 1);
INSERT INTO public.ledger_promisedcredit VALUES
	(1, 11, 11, 1069, 1),
	(2, 20, 11, 784, 1),
	(3, 23, 11, 784, 1),
	(4, 10, 11, 1247, 1),
	(5, 19, 11, 267, 1),
	(6, 28, 11, 267, 1),
	(7, 29, 11, 267, 1),
	(8, 17, 11, 267, 1),
	(9, 27, 11, 89, 1),
	(10, 3, 11, 44547, 1),
	(11, 32, 11, 222737, 1),
	(12, 1, 11, 169280, 1),
	(13, 8, 11, 169280, 1),
	(14, 40, 11, 43685, 1),
	(15, 4, 11, 320741, 1),
	(16, 46, 11, 37963, 1),
	(17, 31, 11, 8019, 1);
INSERT INTO public.ledger_recurringitem VALUES
	(1, 'Seat', 3, 12.000000, '2026-03-01', NULL, 'advance', '2026-05-01', NULL, '6ed9d6263d7d18398af63bbec860c701', '2026-03-01 08:00:00+00', 1, NULL, NULL, false, false, 0.000000, 100.0000, 0, '', 0.000000, 'month', NULL, '2027-01-02 12:07:44.690228+00'),
	(4, 'Hosted seat', 3, 9.500000, '2026-03-01', NULL, 'advance', '2026-05-01', NULL, '2d0bfdc8bda9a8c0deaf01d81ebd9ac9', '2026-03-01 08:00:00+00', 1, 2, 9.500000, false, false, 0.000000, 100.0000, 0, '', 0.000000, 'month', 1, '2027-01-02 12:07:44.70369+00'),
	(2, 'Line', 1, 20.000000, '2026-03-01', NULL, 'advance', '2026-05-01', NULL, '8b37c082c5b54e48a84ebef6ac8d0070', '2026-03-01 08:00:00+00', 3, NULL, NULL, false, false, 0.000000, 100.0000, 0, '', 0.000000, 'month', NULL, '2027-01-02 12:07:44.729494+00'),
	(3, 'Line', 1, 20.000000, '2026-03-01', NULL, 'advance', '2026-05-01', NULL, '8b37c082c5b54e48a84ebef6ac8d0070', '2026-03-01 08:00:00+00', 4, NULL, NULL, false, false, 0.000000, 100.0000, 0, '', 0.000000, 'month', NULL, '2027-01-02 12:07:44.741476+00');
INSERT INTO public.ledger_rentalsettings VALUES
	(1, false, 1);
INSERT INTO public.ledger_stockednumber VALUES
	(1, '12125550100', 1.000000, 'USD', 90, NULL, '2026-03-01 08:00:00+00', 1),
	(2, '12125550101', 1.000000, 'USD', 90, NULL, '2026-03-01 08:00:00+00', 1),
	(3, '12125550102', 1.000000, 'USD', 90, NULL, '2026-03-01 08:00:00+00', 1);
INSERT INTO public.ledger_subscription VALUES
	(1, '2026-03-01', NULL, '2026-03-01 08:00:00+00', 1, 1, NULL, false, '', 1, NULL, '2027-01-02 12:07:42.947163+00');
INSERT INTO public.ledger_tally VALUES
	(1, 58, '2026-04-01', '2026-04-20');
INSERT INTO public.ledger_tallyrow VALUES
	(1, '2026-03-01', '2026-03-01', 'charge', 'rentals', NULL, '2026-03-01', '2026-03-31', 60000000, 1),
	(2, '2026-03-01', '2026-03-01', 'charge', 'rentals', 1, '2026-03-01', '2026-03-31', 19000000, 1),
	(3, '2026-04-01', '2026-04-01', 'charge', 'rentals', NULL, '2026-04-01', '2026-04-30', 57500000, 1),
	(4, '2026-04-01', '2026-04-01', 'charge', 'rentals', 1, '2026-04-01', '2026-04-30', 28500000, 1),
	(5, '2026-03-01', '2026-03-12', 'charge', 'calls', NULL, '2026-03-12', '2026-03-12', 88000, 1),
	(6, '2026-03-01', '2026-03-20', 'charge', 'usage', NULL, '2026-03-20', '2026-03-20', 900000, 1),
	(7, '2026-03-01', '2026-03-10', 'charge', 'calls', NULL, '2026-03-10', '2026-03-10', 290000, 1),
	(8, '2026-03-01', '2026-03-16', 'charge', 'calls', NULL, '2026-03-16', '2026-03-16', 60000, 1),
	(9, '2026-03-01', '2026-03-14', 'charge', 'calls', NULL, '2026-03-14', '2026-03-14', 118000, 1),
	(10, '2026-03-01', '2026-03-20', 'charge', 'one_off', NULL, '2026-03-20', '2026-03-20', 25000000, 1),
	(11, '2026-03-01', '2026-03-16', 'charge', 'rentals', 1, '2026-03-16', '2026-03-31', 4903200, 1),
	(12, '2026-03-01', '2026-03-15', 'charge', 'calls', NULL, '2026-03-15', '2026-03-15', 10000, 1),
	(13, '2026-03-01', '2026-04-02', 'credited', 'rentals', 1, '2026-03-01', '2026-03-31', -1014152, 1),
	(14, '2026-03-01', '2026-04-02', 'credited', 'usage', NULL, '2026-03-20', '2026-03-20', -48039, 1),
	(15, '2026-03-01', '2026-03-31', 'shortfall', 'one_off', 1, '2026-03-31', '2026-03-31', 4430000, 1),
	(16, '2026-03-01', '2026-03-10', 'charge', 'calls', NULL, '2026-03-10', '2026-03-10', 168000, 1),
	(17, '2026-03-01', '2026-04-02', 'returned', 'one_off', 1, '2026-04-02', '2026-04-02', 127569, 1),
	(18, '2026-03-01', '2026-03-31', 'discount', 'rentals', 1, '2026-03-31', '2026-03-31', -2390000, 1),
	(19, '2026-03-01', '2026-04-02', 'credited', 'calls', NULL, '2026-03-12', '2026-03-12', -4697, 1),
	(20, '2026-03-01', '2026-04-02', 'credited', 'calls', NULL, '2026-03-14', '2026-03-14', -6298, 1),
	(21, '2026-03-01', '2026-04-02', 'credited', 'rentals', NULL, '2026-03-01', '2026-03-31', -3202585, 1),
	(22, '2026-03-01', '2026-04-02', 'credited', 'calls', NULL, '2026-03-16', '2026-03-16', -3202, 1),
	(23, '2026-03-01', '2026-04-02', 'credited', 'calls', NULL, '2026-03-15', '2026-03-15', -534, 1),
	(24, '2026-03-01', '2026-04-02', 'credited', 'rentals', 1, '2026-03-16', '2026-03-31', -261715, 1),
	(25, '2026-03-01', '2026-04-02', 'credited', 'calls', NULL, '2026-03-10', '2026-03-10', -15479, 1),
	(26, '2026-03-01', '2026-04-02', 'credited', 'one_off', NULL, '2026-03-20', '2026-03-20', -1334410, 1);
INSERT INTO public.ledger_tokenrule VALUES
	(1, 'call_pstn_outgoing', '{1}', 1, 60, 1);
INSERT INTO public.otp_static_staticdevice VALUES
	(1, 'Recovery codes', true, 1, 0, NULL, '2026-03-01 08:00:00+00', NULL);
INSERT INTO public.otp_static_statictoken VALUES
	(1, 'example', 1);
INSERT INTO public.otp_totp_totpdevice VALUES
	(1, 'Authenticator', true, '0000000000000000000000000000000000000000', 30, 0, 6, 1, 0, -1, 1, 0, NULL, '2026-03-01 08:00:00+00', NULL);
INSERT INTO public.payments_attempt VALUES
	(1, '49037d41-148f-4f88-b398-db7e7df6eba8', 'invoice', 24.000, 'USD', false, '2026-04-02 12:00:00+00', 'succeeded', 'cs_test_34dc5fd3dec302d51886d9d2', 'http://127.0.0.1:34137/checkout/cs_test_34dc5fd3dec302d51886d9d2', false, 'pi_092829210ef8425fd8ba4a57', '', NULL, false, 24.000, 0.000, false, '2026-04-02 12:00:00+00', false, 3, 3, 1, NULL),
	(3, '0a644312-0d0e-4e6a-8ef3-36131d22a080', 'save_method', 0.000, 'USD', false, '2026-04-02 12:00:00+00', 'succeeded', 'cs_test_4f83985c358a2f5feb729a20', 'http://127.0.0.1:34137/checkout/cs_test_4f83985c358a2f5feb729a20', true, '', '', NULL, false, 0.000, 0.000, false, '2026-04-02 12:00:00+00', false, NULL, 4, 1, NULL),
	(2, '7748c6f3-8bf2-4534-9efe-b9847e59d993', 'top_up', 30.000, 'EUR', false, '2026-04-02 12:00:00+00', 'succeeded', 'cs_test_7424f2a3a4ff14cd9224367c', 'http://127.0.0.1:34137/checkout/cs_test_7424f2a3a4ff14cd9224367c', true, 'pi_6a47d887bc91c7e976fff811', '', NULL, false, 25.000, 0.000, false, '2026-04-02 12:00:00+00', false, NULL, 2, 1, NULL);
INSERT INTO public.payments_bankbooking VALUES
	(1, 2.000, 4, 1, NULL, 1);
INSERT INTO public.payments_bankline VALUES
	(1, '2026-04-13', 2.000, 'USD', 'INV-00001', 'Acme', '', '', '', false, '018b3985597b9e2257f191c4ca39a57a', '', NULL, NULL, 'matched', 'INV-00001 (Acme). By the invoice number.', false, NULL, 1, 1),
	(2, '2026-04-14', 12.000, 'USD', 'Interest', 'Example Bank', '', '', '', false, '018b3985597b9e2257f191c4ca39a57a', '', NULL, NULL, 'waiting', 'It names no invoice for certain, and its account has not paid before.', false, NULL, 1, 1);
INSERT INTO public.payments_booking VALUES
	(1, 24.000, 1, 3, 3, NULL),
	(2, 30.000, 2, NULL, 2, 75),
	(3, 25.000, 2, NULL, 2, 81);
INSERT INTO public.payments_dunningaction VALUES
	(1, 'remind', '2026-04-20', '["INV-00001"]', 95.690, 0.000, 'USD', NULL, 'ap@acme.example', 'Reminder: 95.69 USD is overdue', 'Dear Acme,
95.69 USD is overdue.
Invoice INV-00001, due on 16 Apr 2026: 95.69 USD
Pay online, without signing in: http://127.0.0.1:8000/pay/1-305042573d67daa13c7d7d6c97b8af9a/
If you have paid in the last few days, thank you, and please ignore this.
Dialtone Ltd
', 'sent', '', 1);
INSERT INTO public.payments_dunninghold VALUES
	(1, 'dispute', NULL, 'Asks about the installation', '2026-04-20 12:00:00+00', 1, 1);
INSERT INTO public.payments_dunningpolicy VALUES
	(1, true, '', 1);
INSERT INTO public.payments_dunningstep VALUES
	(1, 'remind', 1, 'Reminder: {amount} is overdue', 'Dear {customer},
{amount} is overdue.
{invoices}
{how_to_pay}
If you have paid in the last few days, thank you, and please ignore this.
{seller}', '{}', 0.00, '2026-04-14 12:00:00+00', 1),
	(2, 'remind', 8, 'Reminder: {amount} is overdue', 'Dear {customer},
{amount} is overdue.
{invoices}
{how_to_pay}
If you have paid in the last few days, thank you, and please ignore this.
{seller}', '{}', 0.00, '2026-04-14 12:00:00+00', 1),
	(3, 'final_notice', 15, 'Final notice: {amount} is overdue', 'Dear {customer},
{amount} is still overdue. Please pay it now. {suspension}
{invoices}
{how_to_pay}
If something is wrong, please reply.
{seller}', '{}', 0.00, '2026-04-14 12:00:00+00', 1),
	(4, 'suspend', 22, 'Your service is suspended', 'Dear {customer},
We have suspended your service, as {amount} is still overdue.
{invoices}
{how_to_pay}
This suspension ends as soon as we have your payment.
{seller}', '{}', 0.00, '2026-04-14 12:00:00+00', 1);
INSERT INTO public.payments_gatewayaccount VALUES
	(1, '6802c8b5-0944-49b5-b977-16f6a1ce49b1', 'acct_operator', false, true, true, 'gAAAAABrOOiR6MeykH0xgwBlZwo02-H5_20OigXLcucVLh_04vZdPsqOpRTd_P6KsSLlvsG97HQi7nlfDgyS2kB7CbBcX9SE5vlvypa4hVVcWk6dSbXRkVw=', 'gAAAAABrOOiRdGtgtVGxfuexx8lSRU8qLq1uHyZ1UHGW4lItd5AQuP03HLxOEaZUkoI8PfYrySlxUj0D5QWaZE1_YkVTEYj4Iw==', true, true, 3, '3, 5, 7', '2026-04-14 12:00:00+00', '', 1);
INSERT INTO public.payments_gatewayevent VALUES
	(1, 'evt_3d6573b2bbfd5e3cbfc31620', '49037d41-148f-4f88-b398-db7e7df6eba8', '', '', '2026-04-02 12:00:00+00', true, 1),
	(2, 'evt_4112bd6a9a6bba654bf22d8a', '49037d41-148f-4f88-b398-db7e7df6eba8', 'pi_092829210ef8425fd8ba4a57', '', '2026-04-02 12:00:00+00', true, 1),
	(3, 'evt_26df6129638f586c00537254', '7748c6f3-8bf2-4534-9efe-b9847e59d993', '', '', '2026-04-02 12:00:00+00', true, 1),
	(4, 'evt_7607cd112c0ee657b82c8e62', '7748c6f3-8bf2-4534-9efe-b9847e59d993', 'pi_6a47d887bc91c7e976fff811', '', '2026-04-02 12:00:00+00', true, 1),
	(7, 'evt_ac1367376a7c4b9658cf05ff', '0a644312-0d0e-4e6a-8ef3-36131d22a080', '', '', '2026-04-02 12:00:00+00', true, 1),
	(8, 'evt_cc56d5a932fa4ccc4ed84387', '0a644312-0d0e-4e6a-8ef3-36131d22a080', '', '', '2026-04-02 12:00:00+00', true, 1),
	(9, 'evt_0c873ca9c23ddb4cd116bf16', '', 'pi_6a47d887bc91c7e976fff811', '', '2026-04-02 12:00:00+00', true, 1);
INSERT INTO public.payments_ladderplace VALUES
	(1, 1, '2026-04-20', NULL, 0.000);
INSERT INTO public.payments_movement VALUES
	(1, 'pi_092829210ef8425fd8ba4a57', 'charge', 24.000, 'USD', 0.000, '2026-04-02 12:00:00+00', '2026-04-02 12:00:00+00', 1),
	(2, 'txn_bac438d82c38dad92b920382:fee', 'fee', -0.610, 'USD', 0.000, '2026-04-02 12:00:00+00', '2026-04-02 12:00:00+00', 1),
	(3, 'pi_6a47d887bc91c7e976fff811', 'charge', 30.000, 'EUR', 0.000, '2026-04-02 12:00:00+00', '2026-04-02 12:00:00+00', 2),
	(4, 'txn_ca24b7f1063dbe3a417e82c3:fee', 'fee', -0.700, 'EUR', 0.000, '2026-04-02 12:00:00+00', '2026-04-02 12:00:00+00', 2),
	(5, 're_d08612c78b9888b047e4ff2d', 'refund', -5.000, 'EUR', 0.000, '2026-04-02 12:00:00+00', '2026-04-02 12:00:00+00', 2);
INSERT INTO public.payments_payer VALUES
	(1, 'cus_fdce80496059a72f46191f3d', false, false, NULL, NULL, NULL, NULL, false, NULL, '', 1, 2, NULL),
	(2, 'cus_214ad4e72805e32566f43f13', true, false, NULL, NULL, NULL, NULL, false, '2026-04-02 12:00:00+00', '', 1, 4, 1);
INSERT INTO public.payments_plannedcharge VALUES
	(1, 24.000, '2026-04-17', 0, 4, 2, 4);
INSERT INTO public.payments_savedmethod VALUES
	(1, 'pm_8d7f35cf6bea077c6b68fee4', '', 'card', 'visa', '4242', '2034-04', NULL, true, 2, 4);
INSERT INTO public.payments_share VALUES
	(1, 24.000, false, 1, 3, 3);
INSERT INTO public.payments_statementimport VALUES
	(1, 'april.csv', '{"d275eb6c23cd224e25a49fae928c10fe": {"columns": "date=Date,amount=Amount,currency=Currency,reference=Reference,payer=Name", "currency": "USD", "decimal_mark": "."}}', '["april.csv has no balances, so nothing shows whether it is complete."]', 'system', '2026-04-14 12:00:00+00', NULL, 1);
INSERT INTO public.payments_statementupload VALUES
	(1, 'may.csv', '\x446174652c416d6f756e740a323032362d30342d32302c350a', '{}', '2026-04-20 12:00:00+00', 1);
INSERT INTO public.rating_areacode VALUES
	(1, '212', 'NY');
INSERT INTO public.rating_deck VALUES
	(1, 'Carrier One', 'buy', 'USD', '2026-03-01 08:00:00+00', 'indeterminate', false, 1),
	(2, 'Retail', 'sell', 'EUR', '2026-03-01 08:00:00+00', 'indeterminate', false, 1),
	(3, 'Built', 'sell', 'USD', '2026-03-01 08:00:00+00', 'indeterminate', false, 1);
INSERT INTO public.rating_deckrecipe VALUES
	(1, '{"pick": "cheapest", "notify": false, "places": 4, "markups": {}, "from_cost": false, "suppliers": [1], "auto_apply": false, "notice_days": 0, "notice_zone": "", "least_margin": "0", "markup_fixed": "0", "markup_percent": "30", "least_margin_percent": "0"}', '5c8b66d10c98651577464848b34ff9757298a7efb9fd8939646a9e8db8f5be76', 3);
INSERT INTO public.rating_exchangerate VALUES
	(1, 'USD', 'EUR', '2026-01-01', 0.90000000);
INSERT INTO public.rating_holiday VALUES
	(1, '2026-12-25', 'Christmas Day', '', '2026-03-01 08:00:00+00');
INSERT INTO public.rating_pricenotice VALUES
	(1, false, 'due', NULL, 2, 3, '', 0);
INSERT INTO public.rating_rate VALUES
	(1, '1', 'USA', 0.01200000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 1, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 1, NULL, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(2, '44', 'UK', 0.02000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 1, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 1, NULL, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(3, '1', 'USA', 0.03000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 2, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 2, NULL, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(5, '49', 'Germany', 0.02000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 2, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 2, NULL, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(4, '44', 'UK', 0.05000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, '2026-03-15 00:00:00+00', 2, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 2, NULL, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(6, '44', 'UK', 0.06000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', '2026-03-15 00:00:00+00', NULL, 3, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 2, NULL, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(7, '1', 'USA', 0.02000000, 6, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(8, '1', 'USA, weekend', 0.01000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, 1, 0, NULL, NULL, NULL, NULL, false, false),
	(10, '1900', 'Premium', 0.00000000, 60, NULL, NULL, 0.00000000, 'blocked', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(11, '1', 'USA', 0.01560000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 4, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 3, NULL, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(12, '44', 'UK', 0.02600000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 4, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 3, NULL, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(9, '44', 'UK', 0.08000000, 6, 30, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(14, '1', 'USA', 0.03000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', NULL, 6, NULL, 0, NULL, NULL, NULL, NULL, false, false),
	(13, '1', 'USA wholesale', 0.00800000, 1, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', NULL, 5, NULL, 0, NULL, NULL, NULL, NULL, false, false);
INSERT INTO public.rating_rateimport VALUES
	(1, '', 'rates.csv', 'update', NULL, 0, false, '{}', true, 'applied', 0, '', '[]', NULL, '{"mode": "update", "added": 2, "moves": {"added": [{"after": {"prefix": "44", "status": "active", "call_cost": "0.0600", "increments": "60/60", "connect_fee": null, "other_terms": "", "cost_per_minute": "0.0200"}, "before": null, "prefix": "44", "starts": null, "percent": null, "conditions": "", "destination": "UK", "call_percent": null}, {"after": {"prefix": "1", "status": "active", "call_cost": "0.0360", "increments": "60/60", "connect_fee": null, "other_terms": "", "cost_per_minute": "0.0120"}, "before": null, "prefix": "1", "starts": null, "percent": null, "conditions": "", "destination": "USA", "call_percent": null}], "dearer": [], "altered": [], "cheaper": [], "removed": []}, "dearer": 0, "pinned": 0, "altered": 0, "changed": 0, "cheaper": 0, "reading": ["Read as UTF-8 text separated by commas, with the header on line 1.", "The prefixes are in \"Prefix\".", "The file names no currency.", "The price per minute is in \"Rate\".", "The file updates its own prefixes: the others stay as they are.", "Rows without increments are billed 60/60.", "Rows without a date apply to all time, as there were no rates before."], "refused": [], "removed": 0, "currency": "USD", "warnings": [], "held_back": 0, "increment": "60/60", "unchanged": 0, "held_until": null, "call_seconds": 150, "refused_count": 0, "effective_from": null}', '', '{"layout": "prefix,destination,rate", "lacks_country": "no"}', '', 'system', '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL, false, '', NULL),
	(2, '', 'rates.csv', 'update', NULL, 0, false, '{}', true, 'applied', 0, '', '[]', NULL, '{"mode": "update", "added": 3, "moves": {"added": [{"after": {"prefix": "44", "status": "active", "call_cost": "0.1500", "increments": "60/60", "connect_fee": null, "other_terms": "", "cost_per_minute": "0.0500"}, "before": null, "prefix": "44", "starts": null, "percent": null, "conditions": "", "destination": "UK", "call_percent": null}, {"after": {"prefix": "1", "status": "active", "call_cost": "0.0900", "increments": "60/60", "connect_fee": null, "other_terms": "", "cost_per_minute": "0.0300"}, "before": null, "prefix": "1", "starts": null, "percent": null, "conditions": "", "destination": "USA", "call_percent": null}, {"after": {"prefix": "49", "status": "active", "call_cost": "0.0600", "increments": "60/60", "connect_fee": null, "other_terms": "", "cost_per_minute": "0.0200"}, "before": null, "prefix": "49", "starts": null, "percent": null, "conditions": "", "destination": "Germany", "call_percent": null}], "dearer": [], "altered": [], "cheaper": [], "removed": []}, "dearer": 0, "pinned": 0, "altered": 0, "changed": 0, "cheaper": 0, "reading": ["Read as UTF-8 text separated by commas, with the header on line 1.", "The prefixes are in \"Prefix\".", "The file names no currency.", "The price per minute is in \"Rate\".", "The file updates its own prefixes: the others stay as they are.", "Rows without increments are billed 60/60.", "Rows without a date apply to all time, as there were no rates before."], "refused": [], "removed": 0, "currency": "EUR", "warnings": [], "held_back": 0, "increment": "60/60", "unchanged": 0, "held_until": null, "call_seconds": 150, "refused_count": 0, "effective_from": null}', '', '{"layout": "prefix,destination,rate", "lacks_country": "no"}', '', 'system', '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 2, NULL, false, '', NULL),
	(3, '', 'rates.csv', 'update', '2026-03-15 00:00:00+00', 0, true, '{}', true, 'applied', 0, '', '[]', NULL, '{"mode": "update", "added": 0, "moves": {"added": [], "dearer": [{"after": {"prefix": "44", "status": "active", "call_cost": "0.1800", "increments": "60/60", "connect_fee": null, "other_terms": "", "cost_per_minute": "0.0600"}, "before": {"prefix": "44", "status": "active", "call_cost": "0.1500", "increments": "60/60", "connect_fee": null, "other_terms": "", "cost_per_minute": "0.0500"}, "prefix": "44", "starts": "2026-03-15T00:00:00+00:00", "percent": "20.0", "conditions": "", "destination": "UK", "call_percent": "20.0"}], "altered": [], "cheaper": [], "removed": []}, "dearer": 1, "pinned": 0, "altered": 0, "changed": 1, "cheaper": 0, "reading": ["Read as UTF-8 text separated by commas, with the header on line 1.", "The prefixes are in \"Prefix\".", "The file names no currency.", "The price per minute is in \"Rate\".", "The file updates its own prefixes: the others stay as they are.", "Rows keep what the file does not give from the rate that they replace: increments (1).", "Rows without a date apply from 15 Mar 2026, 00:00:00 UTC."], "refused": [], "removed": 0, "currency": "EUR", "warnings": [], "held_back": 0, "increment": "60/60", "unchanged": 0, "held_until": null, "call_seconds": 150, "refused_count": 0, "effective_from": "2026-03-15T00:00:00+00:00"}', '', '{"layout": "prefix,destination,rate", "lacks_country": "no"}', 'rate-imports/4a2df9a418fc4d21aae123077aa1f178', 'system', '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 2, NULL, false, '', NULL),
	(4, '', 'Cheapest of Carrier One', 'replace', NULL, 0, false, '{}', false, 'applied', 0, '', '[]', '{"rows": [], "header": []}', '{"mode": "replace", "added": 2, "moves": {"added": [{"after": {"prefix": "44", "status": "active", "call_cost": "0.0780", "increments": "60/60", "connect_fee": null, "other_terms": "", "cost_per_minute": "0.0260"}, "before": null, "prefix": "44", "starts": null, "percent": null, "conditions": "", "destination": "UK", "call_percent": null}, {"after": {"prefix": "1", "status": "active", "call_cost": "0.0468", "increments": "60/60", "connect_fee": null, "other_terms": "", "cost_per_minute": "0.0156"}, "before": null, "prefix": "1", "starts": null, "percent": null, "conditions": "", "destination": "USA", "call_percent": null}], "dearer": [], "altered": [], "cheaper": [], "removed": []}, "dearer": 0, "pinned": 0, "altered": 0, "changed": 0, "cheaper": 0, "reading": ["Each prefix follows Carrier One, with every scheduled change.", "The markup is 30%, rounded up to 4 decimal places.", "When a buy price changes, a new build waits as a preview.", "Today''s prices apply to all time, as there were no rates before."], "refused": [], "removed": 0, "currency": "USD", "warnings": [], "held_back": 0, "increment": null, "unchanged": 0, "held_until": null, "call_seconds": 150, "refused_count": 0, "effective_from": null}', '0 None None 5c8b66d10c98651577464848b34ff975', '{}', '', 'system', '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 3, NULL, false, '', '{"pick": "cheapest", "places": 4, "markups": {}, "from_cost": false, "suppliers": [1], "auto_apply": false, "least_margin": "0", "markup_fixed": "0", "markup_percent": "30", "least_margin_percent": "0"}');
INSERT INTO public.rating_ratescontact VALUES
	(1, 'rates@mueller.example', 2);
INSERT INTO public.rating_replacedrate VALUES
	(1, 4, NULL, NULL, 3, '2026-03-15 00:00:00+00');
INSERT INTO public.rating_supplier VALUES
	(1, 'Carrier One', '{main}', '{}', 'half_up', 4, '2026-03-01 08:00:00+00', 1);
INSERT INTO public.rating_tenantdeck VALUES
	(1, 10.0000, 2, 2, 1);
INSERT INTO public.rating_timeband VALUES
	(1, 'Weekend', '{6,7}', '00:00:00', '00:00:00', 'as_usual', 'same_day');
INSERT INTO public.reports_alert VALUES
	(1, 'high_risk', 'tenant 1', 'Acme tried 3 calls to high-risk prefixes in the hour to 20 Apr 2026, 07:55:00 EDT.', '/calls/?tenant=1&since=2026-04-20T10%3A55&until=2026-04-20T11%3A55&direction=outbound', 26, 3.000000, false, '2026-04-20 12:00:00+00', '2026-04-20 12:00:00+00', NULL, NULL, '', 1, 1);
INSERT INTO public.reports_alertdelivery VALUES
	(1, '5bbc2fe2-ea7e-4dfe-a805-098c0a47e28c', 'noc@example.com', false, 0, '2026-04-20 12:00:00+00', NULL, '', 1, 1);
INSERT INTO public.reports_alertrecipient VALUES
	(1, 'email', 'noc@example.com', 'noc@example.com', '', 1);
INSERT INTO public.reports_alertrule VALUES
	(1, 'low_balance', true, 5.00, NULL, '', false, false, 2, 1);
INSERT INTO public.reports_alertwatch VALUES
	(1, 0, 28, 1361);
INSERT INTO public.reports_difference VALUES
	(1, 'only_theirs', 3, NULL, '2026-03-10 15:00:00+00', '', '+442079460000', 60, NULL, 0.02000000, 0.00000000, 0.02000000, 1),
	(2, 'only_ours', NULL, 11, '2026-03-10 09:00:00+00', '310', '+14085550199', NULL, 90, NULL, 0.02400000, 0.02400000, 1),
	(3, 'only_ours', NULL, 3, '2026-03-10 11:00:00+00', '310', '+442079460000', NULL, 90, NULL, 0.04000000, 0.04000000, 1),
	(4, 'only_ours', NULL, 13, '2026-03-10 11:00:00+00', '310', '+442079460000', NULL, 90, NULL, 0.04000000, 0.04000000, 1);
INSERT INTO public.reports_feedfile VALUES
	(1, 'march.csv', '', '', '', NULL, NULL, '', NULL, '', 1, NULL, 1);
INSERT INTO public.reports_feedstate VALUES
	('{}', '2026-03-10 09:00:00+00', '2026-03-10 09:00:00+00', NULL, '', NULL, '[]', 1);
INSERT INTO public.reports_foldedaccount VALUES
	(2, 15),
	(5, 3),
	(6, 1),
	(4, 3),
	(1, 63),
	(3, 4);
INSERT INTO public.reports_leak VALUES
	(1, 'billed_twice', '/', 'open', 3, 0, 0.000000, 0.671000, '2027-01-02 12:07:44.399492+00', NULL, '', '', NULL, 2),
	(4, 'billed_twice', '/', 'open', 1, 0, 0.000000, 0.030000, '2027-01-02 12:07:44.412366+00', NULL, '', '', NULL, 1),
	(2, 'billed_twice', '/1', 'open', 1, 0, 0.000000, 0.030000, '2027-01-02 12:07:44.405517+00', NULL, '', '', NULL, 1),
	(3, 'long_call', '22', 'repaired', 1, 0, 0.000000, 5.540000, '2027-01-02 12:07:44.409192+00', '2026-03-20 08:00:00+00', 'system', 'The hang-up was lost', 3, 1);
INSERT INTO public.reports_leakcall VALUES
	(1, 'billed_twice', 0.066000, -0.066000, 0, 11, 1, 1),
	(2, 'billed_twice', 0.495000, -0.495000, 0, 12, 1, 2),
	(3, 'billed_twice', 0.110000, -0.110000, 0, 13, 1, 3),
	(4, 'billed_twice', 0.030000, -0.030000, 0, 16, 2, 1),
	(6, 'billed_twice', 0.030000, -0.030000, 0, 24, 4, 23),
	(5, 'long_call', 5.550000, -5.540000, 60, 22, 3, NULL);
INSERT INTO public.reports_leakwatch VALUES
	(1, 24, '2026-03-20 08:00:00+00');
INSERT INTO public.reports_operatorrollup VALUES
	('hour', '2026-03-13', 'USD', 10, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'EUR', 0, 0, '1', 'USA', '', '', 2, 1, 900, 0, 0.495000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-04-20', 'USD', 11, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'EUR', 9, 0, '', '', '', '', 1, 1, 90, 0, 0.066000, 0, 0.000000, 1, 4.300000, 0.021600, 1, 0.066000, 0.044400, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-10', 'EUR', 0, 0, '', '', 'outbound', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'EUR', 12, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'EUR', 10, 0, '', '', '', '', 1, 1, 900, 0, 0.495000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'inbound', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 15, 0, '', '', '', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-10', 'EUR', 0, 0, '', '', '', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-04-20', 'USD', 0, 0, '881', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 125, 0, 0.168000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-13', 'USD', 0, 0, '', '', 'outbound', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 13, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 17, 0, '', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-11', 'USD', 0, 0, '44', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-11', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-16', 'USD', 0, 0, '', '', '', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.003202, 4.641485, 0.000000),
	('hour', '2026-03-10', 'USD', 11, 0, '', '', '', '', 1, 1, 90, 0, 0.120000, 0, 0.000000, 0, 0.000000, 0.040000, 1, 0.120000, 0.080000, 0, 0, 0.000000, 0.000000, 0.006405, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 1, '1', 'USA', '', '', 1, 1, 90, 0, 0.030000, 0, 0.000000, 1, 4.300000, 0.024000, 1, 0.030000, 0.006000, 0, 0, 0.000000, 0.000000, 0.030000, 0.000000, 0.000000),
	('total', '2026-03-15', 'USD', 0, 0, '', '', '', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('total', '2026-03-12', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('outcome', '2026-03-12', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('hour', '2026-03-14', 'USD', 10, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('outcome', '2026-03-16', 'USD', 0, 0, '', '', 'outbound', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.003202, 0.000000, 0.000000),
	('route', '2026-03-16', 'USD', 0, 0, '1', 'USA', '', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.003202, 0.000000, 0.000000),
	('outcome', '2026-03-14', 'USD', 0, 0, '', '', 'outbound', '', 2, 2, 186, 0, 0.118000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.006298, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 1, '44', 'UK', '', '', 1, 1, 90, 0, 0.120000, 0, 0.000000, 0, 0.000000, 0.040000, 1, 0.120000, 0.080000, 0, 0, 0.000000, 0.000000, 0.006405, 0.000000, 0.000000),
	('total', '2026-04-20', 'USD', 0, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, -1.021293, 0.000000, 0.000000, -2.828707, 0.000000),
	('hour', '2026-03-15', 'USD', 9, 0, '', '', '', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 9, 0, '', '', '', '', 4, 4, 395, 0, 0.240000, 0, 0.000000, 1, 4.300000, 0.024000, 1, 0.030000, 0.006000, 0, 0, 0.000000, 0.000000, 0.031601, 0.000000, 0.000000),
	('hour', '2026-03-11', 'USD', 10, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-13', 'USD', 0, 0, '44', 'UK', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'EUR', 0, 1, '44', 'UK', '', '', 1, 1, 90, 0, 0.110000, 0, 0.000000, 0, 0.000000, 0.036000, 1, 0.110000, 0.074000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'Premium', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-04-20', 'USD', 0, 0, '', '', 'outbound', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 18, 0, '', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 16, 0, '', '', '', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-11', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '61', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'EUR', 0, 1, '1', 'USA', '', '', 1, 1, 90, 0, 0.066000, 0, 0.000000, 1, 4.300000, 0.021600, 1, 0.066000, 0.044400, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'EUR', 11, 0, '', '', '', '', 1, 1, 90, 0, 0.110000, 0, 0.000000, 0, 0.000000, 0.036000, 1, 0.110000, 0.074000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'USA wholesale', '', '', 1, 1, 90, 0, 0.012000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '', '', '', '', 2, 2, 180, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 14, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 12, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-03-10', 'EUR', 0, 0, '', '', '', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-03-11', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-03-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-16', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 4.641485, 0.000000),
	('hour', '2026-03-12', 'USD', 10, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'outbound', '', 12, 9, 1655, 2, 0.660000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, 0, 0.000000, 0.000000, 0.205479, 0.000000, 0.000000),
	('hour', '2026-03-01', 'EUR', 8, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 50.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-31', 'USD', 23, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 4.033542, 0.000000, 0.000000, -2.390000, 0.000000),
	('hour', '2026-04-13', 'USD', 12, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 2.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-04-20', 'USD', 8, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, -1.021293, 0.000000, 0.000000, -2.828707, 0.000000),
	('total', '2026-04-02', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 54.000000, 0.000000, 0.127569, 0.000000),
	('hour', '2026-03-20', 'EUR', 8, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 10.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-01', 'EUR', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 50.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-20', 'USD', 4, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 24.517551, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 110.050145, 0.000000),
	('route', '2026-03-14', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('outcome', '2026-03-15', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('total', '2026-03-31', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 4.033542, 0.000000, 0.000000, -2.390000, 0.000000),
	('hour', '2026-03-01', 'USD', 3, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 4.733118, 0.000000),
	('hour', '2026-03-20', 'EUR', 9, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 1.250000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-14', 'USD', 0, 0, '1', 'USA, weekend', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.001601, 0.000000, 0.000000),
	('route', '2026-03-15', 'USD', 0, 0, '1', 'USA, weekend', '', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('hour', '2026-04-02', 'USD', 8, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 0.127569, 0.000000),
	('total', '2026-04-02', 'EUR', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 25.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 114.783263, 0.000000),
	('total', '2026-03-20', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 24.517551, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-20', 'EUR', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 1.250000, 10.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-12', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 10, 0, '', '', '', '', 1, 1, 900, 0, 0.300000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.167473, 0.000000, 0.000000),
	('hour', '2026-03-14', 'USD', 9, 0, '', '', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.001601, 0.000000, 0.000000),
	('total', '2026-03-10', 'USD', 0, 0, '', '', '', '', 13, 10, 1745, 2, 0.660000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, 0, 0.000000, 0.000000, 0.205479, 0.000000, 0.000000),
	('hour', '2026-04-02', 'EUR', 12, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 25.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-16', 'USD', 9, 0, '', '', '', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.003202, 0.000000, 0.000000),
	('hour', '2026-04-02', 'USD', 12, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 54.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 126.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'USA', '', '', 5, 2, 990, 0, 0.330000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.169074, 0.000000, 0.000000),
	('total', '2026-03-14', 'USD', 0, 0, '', '', '', '', 2, 2, 186, 0, 0.118000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.006298, 0.000000, 0.000000),
	('total', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 0.000000, 0.000000, 126.000000, 0.000000),
	('total', '2026-04-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0, 0.000000, 2.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-03-01', 'EUR', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 2, 0.000000, 50.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 0.000000, 0.000000, 74.783263, 0.000000),
	('tenant', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 3, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('tenant', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 4, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('tenant', '2026-03-10', 'USD', 0, 0, '', '', '', '', 12, 9, 1655, 2, 0.648000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, 1, 0.000000, 0.000000, 0.205479, 0.000000, 0.000000),
	('tenant', '2026-03-10', 'USD', 0, 0, '', '', '', '', 1, 1, 90, 0, 0.012000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 5, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-03-12', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('tenant', '2026-03-14', 'USD', 0, 0, '', '', '', '', 2, 2, 186, 0, 0.118000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 0.000000, 0.006298, 0.000000, 0.000000),
	('tenant', '2026-03-15', 'USD', 0, 0, '', '', '', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('tenant', '2026-03-16', 'USD', 0, 0, '', '', '', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 0.000000, 0.003202, 4.641485, 0.000000),
	('tenant', '2026-03-20', 'EUR', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 2, 1.250000, 10.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-03-20', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 24.517551, 0.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-03-31', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 4.033542, 0.000000, 0.000000, -2.390000, 0.000000),
	('tenant', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 0.000000, 0.000000, 86.000000, 0.000000),
	('tenant', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 3, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('tenant', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 4, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('tenant', '2026-04-02', 'EUR', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 2, 0.000000, 25.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-04-02', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 30.000000, 0.000000, 0.127569, 0.000000),
	('tenant', '2026-04-02', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 3, 0.000000, 24.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-04-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, 0.000000, 2.000000, 0.000000, 0.000000, 0.000000),
	('tenant', '2026-04-20', 'USD', 0, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1, -1.021293, 0.000000, 0.000000, -2.828707, 0.000000);
INSERT INTO public.reports_postponedcall VALUES
	(9),
	(10);
INSERT INTO public.reports_reconciliation VALUES
	(1, 'march.csv', '', '{"columns": "proposed", "timezone": "UTC"}', 'done', NULL, '', '{"to": "2026-03-11T00:00:00+00:00", "from": "2026-03-10T00:00:00+00:00", "charged": "0.0440", "columns": "start=Call time,destination=Called number,duration=Duration", "refused": [], "currency": "USD", "disputed": "0.0200", "timezone": "UTC", "verdicts": {"twice": {"calls": 0, "charged": "0.0000", "at_stake": "0.0000", "unpriced": 0}, "agrees": {"calls": 1, "charged": "0.0240", "at_stake": "0.0000", "unpriced": 0}, "longer": {"calls": 0, "charged": "0.0000", "at_stake": "0.0000", "unpriced": 0}, "only_ours": {"calls": 3, "charged": "0.0000", "at_stake": "0.1040", "unpriced": 0}, "above_rate": {"calls": 0, "charged": "0.0000", "at_stake": "0.0000", "unpriced": 0}, "only_theirs": {"calls": 1, "charged": "0.0200", "at_stake": "0.0200", "unpriced": 0}}, "warnings": [], "has_prices": false, "fingerprint": "075d49d88a48a088ac61797bbd0acdba", "refused_rows": 0, "offset_seconds": 0, "uncharged_rows": 0, "timed_from_dialling": false}', '2026-03-20 08:00:00+00', 1);
INSERT INTO public.reports_rollupzone VALUES
	(1, 'UTC');
INSERT INTO public.reports_supplierfeed VALUES
	(1, '', '', '', true, 'bills', 'file:///srv/bills', '2026-03-13 08:00:00+00', 0, '{}', '', '', 1);
INSERT INTO public.reports_tenantrollup VALUES
	('extension', '2026-03-10', 'USD', 0, 0, '', '', '', '', 2, 2, 215, 0, 0.168000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('extension', '2026-03-11', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-11', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('extension', '2026-03-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('extension', '2026-04-20', 'USD', 0, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 'id-1', '2026-04-20', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('extension', '2026-03-10', 'EUR', 0, 0, '', '', '', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, '310', '2026-03-10', 0, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('extension', '2026-03-14', 'USD', 0, 0, '', '', '', '', 2, 2, 186, 0, 0.118000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 0, 1, 0.000000, 0.000000, 0.006298, 0.000000, 0.000000),
	('extension', '2026-03-15', 'USD', 0, 0, '', '', '', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 'id-1', '2026-03-15', 0, 1, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('extension', '2026-03-10', 'USD', 0, 0, '', '', '', '', 10, 7, 1440, 2, 0.480000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, 'id-1', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.205479, 0.000000, 0.000000),
	('extension', '2026-03-12', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 0, 1, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('extension', '2026-03-16', 'USD', 0, 0, '', '', '', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 'id-1', '2026-03-16', 0, 1, 0.000000, 0.000000, 0.003202, 0.000000, 0.000000),
	('total', '2026-04-20', 'USD', 0, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-20', 0, 1, -1.021293, 0.000000, 0.000000, -2.828707, 0.000000),
	('total', '2026-03-14', 'USD', 0, 0, '', '', '', '', 2, 2, 186, 0, 0.118000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 0, 1, 0.000000, 0.000000, 0.006298, 0.000000, 0.000000),
	('total', '2026-03-16', 'USD', 0, 0, '', '', '', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-16', 0, 1, 0.000000, 0.000000, 0.003202, 4.641485, 0.000000),
	('total', '2026-03-15', 'USD', 0, 0, '', '', '', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-15', 0, 1, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('total', '2026-03-12', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 0, 1, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('total', '2026-03-10', 'USD', 0, 0, '', '', '', '', 12, 9, 1655, 2, 0.648000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.205479, 0.000000, 0.000000),
	('total', '2026-03-10', 'EUR', 0, 0, '', '', '', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, '', '2026-03-10', 0, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('extension', '2026-03-10', 'USD', 0, 0, '', '', '', '', 1, 1, 90, 0, 0.012000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 5, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('extension', '2026-03-10', 'USD', 0, 0, '', '', '', '', 1, 1, 90, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.012000, 1, 0.060000, 0.048000, 0, '310', '2026-03-10', 0, 6, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-10', 'USD', 0, 0, '', '', '', '', 1, 1, 90, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.012000, 1, 0.060000, 0.048000, 0, '', '2026-03-10', 0, 6, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'EUR', 0, 1, '44', 'UK', '', '', 1, 1, 90, 0, 0.110000, 0, 0.000000, 0, 0.000000, 0.036000, 1, 0.110000, 0.074000, 0, '', '2026-03-10', 0, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-13', 'USD', 0, 0, '44', 'UK', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'Premium', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '', '', '', '', 2, 2, 180, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-04-20', 'USD', 0, 0, '881', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-20', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'USA', '', '', 1, 1, 90, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.012000, 1, 0.060000, 0.048000, 0, '', '2026-03-10', 0, 6, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'EUR', 0, 1, '1', 'USA', '', '', 1, 1, 90, 0, 0.066000, 0, 0.000000, 1, 4.300000, 0.021600, 1, 0.066000, 0.044400, 0, '', '2026-03-10', 0, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 125, 0, 0.168000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '61', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'EUR', 0, 0, '1', 'USA', '', '', 2, 1, 900, 0, 0.495000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'USA wholesale', '', '', 1, 1, 90, 0, 0.012000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 5, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-11', 'USD', 0, 0, '44', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 12, 0, '', '', '', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 16, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 9, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 13, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-13', 'USD', 6, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 10, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 10, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 14, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 11, 0, '', '', '', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 15, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-11', 'USD', 6, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 10, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'EUR', 10, 0, '', '', '', '', 1, 1, 90, 0, 0.066000, 0, 0.000000, 1, 4.300000, 0.021600, 1, 0.066000, 0.044400, 0, '', '2026-03-10', 9, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'EUR', 11, 0, '', '', '', '', 1, 1, 900, 0, 0.495000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 10, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-04-20', 'USD', 7, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-20', 11, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'EUR', 12, 0, '', '', '', '', 1, 1, 90, 0, 0.110000, 0, 0.000000, 0, 0.000000, 0.036000, 1, 0.110000, 0.074000, 0, '', '2026-03-10', 11, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 9, 0, '', '', '', '', 1, 1, 90, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.012000, 1, 0.060000, 0.048000, 0, '', '2026-03-10', 9, 6, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 13, 0, '', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 17, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 8, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 12, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'EUR', 13, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 12, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 14, 0, '', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 18, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 90, 0, 0.012000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 5, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-11', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-10', 'EUR', 0, 0, '', '', 'outbound', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, '', '2026-03-10', 0, 2, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'inbound', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-13', 'USD', 0, 0, '', '', 'outbound', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-04-20', 'USD', 0, 0, '', '', 'outbound', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-20', 0, 1, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 90, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.012000, 1, 0.060000, 0.048000, 0, '', '2026-03-10', 0, 6, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-20', 'EUR', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-20', 0, 2, 1.250000, 10.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-01', 0, 3, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('total', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-01', 0, 1, 0.000000, 0.000000, 0.000000, 86.000000, 0.000000),
	('total', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-01', 0, 4, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('total', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-01', 0, 1, 0.000000, 0.000000, 0.000000, 74.783263, 0.000000),
	('total', '2026-04-02', 'EUR', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 0, 2, 0.000000, 25.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-20', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-20', 0, 1, 24.517551, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-04-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-13', 0, 1, 0.000000, 2.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-01', 0, 4, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('total', '2026-04-02', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 0, 3, 0.000000, 24.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-03-31', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-31', 0, 1, 4.033542, 0.000000, 0.000000, -2.390000, 0.000000),
	('total', '2026-03-10', 'USD', 0, 0, '', '', '', '', 1, 1, 90, 0, 0.012000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 5, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('total', '2026-04-02', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 0, 1, 0.000000, 30.000000, 0.000000, 0.127569, 0.000000),
	('total', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-01', 0, 3, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('total', '2026-03-01', 'EUR', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-01', 0, 2, 0.000000, 50.000000, 0.000000, 0.000000, 0.000000),
	('outcome', '2026-03-12', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 0, 1, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'outbound', '', 11, 8, 1565, 2, 0.648000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.205479, 0.000000, 0.000000),
	('outcome', '2026-03-16', 'USD', 0, 0, '', '', 'outbound', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-16', 0, 1, 0.000000, 0.000000, 0.003202, 0.000000, 0.000000),
	('outcome', '2026-03-15', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-15', 0, 1, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('outcome', '2026-03-14', 'USD', 0, 0, '', '', 'outbound', '', 2, 2, 186, 0, 0.118000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 0, 1, 0.000000, 0.000000, 0.006298, 0.000000, 0.000000),
	('hour', '2026-03-20', 'EUR', 9, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-20', 8, 2, 0.000000, 10.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-12', 'USD', 6, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 10, 1, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('hour', '2026-03-20', 'EUR', 9, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-20', 9, 2, 1.250000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 5, 0, '', '', '', '', 3, 3, 305, 0, 0.228000, 0, 0.000000, 1, 4.300000, 0.024000, 1, 0.030000, 0.006000, 0, '', '2026-03-10', 9, 1, 0.000000, 0.000000, 0.031601, 0.000000, 0.000000),
	('hour', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-01', 0, 3, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 7, 0, '', '', '', '', 1, 1, 90, 0, 0.120000, 0, 0.000000, 0, 0.000000, 0.040000, 1, 0.120000, 0.080000, 0, '', '2026-03-10', 11, 1, 0.000000, 0.000000, 0.006405, 0.000000, 0.000000),
	('hour', '2026-04-02', 'USD', 12, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 12, 3, 0.000000, 24.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-10', 'USD', 6, 0, '', '', '', '', 1, 1, 900, 0, 0.300000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 10, 1, 0.000000, 0.000000, 0.167473, 0.000000, 0.000000),
	('hour', '2026-04-13', 'USD', 8, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-13', 12, 1, 0.000000, 2.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-20', 'USD', 4, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-20', 4, 1, 24.517551, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-01', 0, 4, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('hour', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-01', 0, 3, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('hour', '2026-04-20', 'USD', 8, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-20', 8, 1, -1.021293, 0.000000, 0.000000, -2.828707, 0.000000),
	('hour', '2026-03-15', 'USD', 5, 0, '', '', '', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-15', 9, 1, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('hour', '2026-04-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-01', 0, 1, 0.000000, 0.000000, 0.000000, 86.000000, 0.000000),
	('hour', '2026-04-02', 'USD', 8, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 12, 1, 0.000000, 30.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-31', 'USD', 23, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-31', 23, 1, 4.033542, 0.000000, 0.000000, -2.390000, 0.000000),
	('hour', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-01', 0, 1, 0.000000, 0.000000, 0.000000, 70.050145, 0.000000),
	('hour', '2026-03-01', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-01', 0, 4, 0.000000, 0.000000, 0.000000, 20.000000, 0.000000),
	('hour', '2026-03-14', 'USD', 5, 0, '', '', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 9, 1, 0.000000, 0.000000, 0.001601, 0.000000, 0.000000),
	('hour', '2026-04-02', 'EUR', 14, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 12, 2, 0.000000, 25.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-14', 'USD', 6, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 10, 1, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('hour', '2026-03-01', 'USD', 3, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-01', 3, 1, 0.000000, 0.000000, 0.000000, 4.733118, 0.000000),
	('hour', '2026-03-10', 'USD', 9, 0, '', '', '', '', 1, 1, 90, 0, 0.012000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 9, 5, 0.000000, 0.000000, 0.000000, 0.000000, 0.000000),
	('hour', '2026-03-16', 'USD', 5, 0, '', '', '', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-16', 9, 1, 0.000000, 0.000000, 0.003202, 0.000000, 0.000000),
	('hour', '2026-03-16', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-16', 0, 1, 0.000000, 0.000000, 0.000000, 4.641485, 0.000000),
	('hour', '2026-04-02', 'USD', 8, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 8, 1, 0.000000, 0.000000, 0.000000, 0.127569, 0.000000),
	('hour', '2026-03-01', 'EUR', 9, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-01', 8, 2, 0.000000, 50.000000, 0.000000, 0.000000, 0.000000),
	('route', '2026-03-14', 'USD', 0, 0, '1', 'USA, weekend', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 0, 1, 0.000000, 0.000000, 0.001601, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'USA', '', '', 5, 2, 990, 0, 0.330000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.169074, 0.000000, 0.000000),
	('route', '2026-03-14', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 0, 1, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 1, '1', 'USA', '', '', 1, 1, 90, 0, 0.030000, 0, 0.000000, 1, 4.300000, 0.024000, 1, 0.030000, 0.006000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.030000, 0.000000, 0.000000),
	('route', '2026-03-12', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 0, 1, 0.000000, 0.000000, 0.004697, 0.000000, 0.000000),
	('route', '2026-03-15', 'USD', 0, 0, '1', 'USA, weekend', '', '', 1, 1, 33300, 0, 0.010000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-15', 0, 1, 0.000000, 0.000000, 0.000534, 0.000000, 0.000000),
	('route', '2026-03-16', 'USD', 0, 0, '1', 'USA', '', '', 2, 2, 180, 0, 0.060000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-16', 0, 1, 0.000000, 0.000000, 0.003202, 0.000000, 0.000000),
	('route', '2026-03-10', 'USD', 0, 1, '44', 'UK', '', '', 1, 1, 90, 0, 0.120000, 0, 0.000000, 0, 0.000000, 0.040000, 1, 0.120000, 0.080000, 0, '', '2026-03-10', 0, 1, 0.000000, 0.000000, 0.006405, 0.000000, 0.000000);
INSERT INTO public.tenants_apikey VALUES
	(1, 'Reader', '{calls:read}', '3e0d1e10ce616deb581669ad42051357da6e45ce858f8ee7e1610ded66f1e71b', 'bp_1dd0de', '2026-03-01 08:00:00+00', NULL, NULL, NULL, NULL, NULL, true, NULL, '', NULL, '{}'),
	(2, 'Reader', '{calls:read}', '4b87a2b3bf077842b92a080ca5bb48433c0f6e03173219716fdc5930543c9ff3', 'bp_770da6', '2026-03-01 08:00:00+00', NULL, NULL, NULL, NULL, 1, true, NULL, '', NULL, '{}'),
	(3, 'Reader', '{calls:read}', 'c14fe950587fd33bad2eefae79a93849a6af91e2c24bb4f063e131f2d4eda1d5', 'bp_d59ba0', '2026-03-01 08:00:00+00', NULL, NULL, NULL, 1, NULL, true, NULL, '', NULL, '{}');
INSERT INTO public.tenants_auditentry VALUES
	(1, '2026-03-01 08:00:00+00', 'system', 'created', 'partner', 1, NULL, NULL, '{"id": 1, "name": "Northern Resellers", "email": "", "auth_id": "PA_11HMUT45TB9O"}'),
	(2, '2026-03-01 08:00:00+00', 'system', 'created', 'tenant', 1, 1, NULL, '{"id": 1, "name": "Acme", "slug": "acme", "email": "ap@acme.example", "status": "active", "auth_id": "MA_5CKDJ0SWYVAV", "country": "US", "is_demo": false, "currency": "USD", "last_day": null, "settings": {}, "timezone": "America/New_York", "closes_at": null, "seller_id": 1, "partner_id": null, "external_id": null, "schema_name": "t1", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(3, '2026-03-01 08:00:00+00', 'system', 'created', 'tenant', 2, 2, NULL, '{"id": 2, "name": "Müller GmbH", "slug": "muller-gmbh", "email": "", "status": "active", "auth_id": "MA_EP4DQ8JVJU3D", "country": "DE", "is_demo": false, "currency": "EUR", "last_day": null, "settings": {}, "timezone": "Europe/Berlin", "closes_at": null, "seller_id": 1, "partner_id": 1, "external_id": null, "schema_name": "t2", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(4, '2026-03-01 08:00:00+00', 'system', 'created', 'domain', 1, 1, NULL, '{"id": 1, "domain": "billing.acme.example", "tenant_id": 1, "is_primary": true}'),
	(5, '2026-03-01 08:00:00+00', 'system', 'created', 'extension', 1, 1, NULL, '{"id": 1, "email": "", "status": "active", "tenant_id": 1, "display_name": "Front desk", "extension_number": "310", "voicemail_enabled": false}'),
	(6, '2026-03-01 08:00:00+00', 'system', 'created', 'user', 1, NULL, NULL, '{"id": 1, "name": "", "role": "admin", "email": "admin@example.com", "password": "(hidden)", "is_active": true, "seller_id": null, "tenant_id": null, "partner_id": null}'),
	(7, '2026-03-01 08:00:00+00', 'system', 'created', 'user', 2, NULL, NULL, '{"id": 2, "name": "", "role": "viewer", "email": "viewer@example.com", "password": "(hidden)", "is_active": true, "seller_id": null, "tenant_id": null, "partner_id": null}'),
	(8, '2026-03-01 08:00:00+00', 'system', 'created', 'user', 3, NULL, NULL, '{"id": 3, "name": "", "role": "partner", "email": "partner@example.com", "password": "(hidden)", "is_active": true, "seller_id": null, "tenant_id": null, "partner_id": 1}'),
	(9, '2026-03-01 08:00:00+00', 'system', 'created', 'user', 4, 1, NULL, '{"id": 4, "name": "", "role": "tenant", "email": "staff@acme.example", "password": "(hidden)", "is_active": true, "seller_id": null, "tenant_id": 1, "partner_id": null}'),
	(10, '2026-03-01 08:00:00+00', 'system', 'created', 'apikey', 1, NULL, NULL, '{"id": 1, "name": "Reader", "scopes": ["calls:read"], "addresses": [], "issuer_id": null, "seller_id": null, "tenant_id": null, "expires_at": null, "partner_id": null, "revoked_at": null, "token_hash": "(hidden)", "token_hint": "bp_1dd0de", "issuer_email": "", "is_from_operator": true}'),
	(11, '2026-03-01 08:00:00+00', 'system', 'created', 'apikey', 2, 1, NULL, '{"id": 2, "name": "Reader", "scopes": ["calls:read"], "addresses": [], "issuer_id": null, "seller_id": null, "tenant_id": 1, "expires_at": null, "partner_id": null, "revoked_at": null, "token_hash": "(hidden)", "token_hint": "bp_770da6", "issuer_email": "", "is_from_operator": true}'),
	(12, '2026-03-01 08:00:00+00', 'system', 'created', 'apikey', 3, NULL, NULL, '{"id": 3, "name": "Reader", "scopes": ["calls:read"], "addresses": [], "issuer_id": null, "seller_id": null, "tenant_id": null, "expires_at": null, "partner_id": 1, "revoked_at": null, "token_hash": "(hidden)", "token_hint": "bp_d59ba0", "issuer_email": "", "is_from_operator": true}'),
	(13, '2026-03-01 08:00:00+00', 'system', 'created', 'branding', 1, NULL, NULL, '{"id": 1, "name": "Dialtone", "colour": "#225588", "seller_id": 1, "logo_digest": ""}'),
	(14, '2026-03-01 08:00:00+00', 'system', 'changed', 'seller', 1, NULL, '{"id": 1, "name": "Billing Portal", "domain": "", "sender_address": "", "wholesale_tenant_id": null}', '{"id": 1, "name": "Dialtone", "domain": "", "sender_address": "", "wholesale_tenant_id": null}'),
	(15, '2026-03-01 08:00:00+00', 'system', 'created', 'signinpolicy', 1, NULL, NULL, '{"id": 1, "two_factor": "optional"}'),
	(16, '2026-03-01 08:00:00+00', 'system', 'created', 'webhookendpoint', 1, 1, NULL, '{"id": 1, "url": "(hidden)", "types": [], "secret": "(hidden)", "seller_id": null, "tenant_id": 1, "is_enabled": true, "description": "", "hears_costs": false, "former_secret": "(hidden)", "may_be_private": false, "disabled_because": "", "former_secret_ends_at": null}'),
	(17, '2026-03-01 08:00:00+00', 'system', 'created', 'commissionrate', 1, NULL, NULL, '{"id": 1, "percent": "10.0000", "partner_id": 1, "first_month": "2026-03-01", "includes_rentals": false}'),
	(18, '2026-03-01 08:00:00+00', 'system', 'created', 'deck', 1, NULL, NULL, '{"id": 1, "kind": "buy", "name": "Carrier One", "currency": "USD", "uses_lrn": false, "seller_id": 1, "unplaced_caller_pays": "indeterminate"}'),
	(19, '2026-03-01 08:00:00+00', 'system', 'created', 'supplier', 1, NULL, NULL, '{"id": 1, "name": "Carrier One", "trunks": ["main"], "deck_id": 1, "addresses": [], "rounding_mode": "half_up", "rounding_places": 4}'),
	(20, '2026-03-01 08:00:00+00', 'system', 'imported rates', 'rateimport', 1, NULL, NULL, '{"file": "rates.csv", "into": "Carrier One", "mode": "update", "added": 2, "changed": 0, "removed": 0, "unchanged": 0, "refused_count": 0, "effective_from": null}'),
	(21, '2026-03-01 08:00:00+00', 'system', 'created', 'exchangerate', 1, NULL, NULL, '{"id": 1, "rate": "0.90000000", "valid_from": "2026-01-01", "to_currency": "EUR", "from_currency": "USD"}'),
	(22, '2026-03-01 08:00:00+00', 'system', 'created', 'deck', 2, NULL, NULL, '{"id": 2, "kind": "sell", "name": "Retail", "currency": "EUR", "uses_lrn": false, "seller_id": 1, "unplaced_caller_pays": "indeterminate"}'),
	(23, '2026-03-01 08:00:00+00', 'system', 'created', 'tenantdeck', 1, 2, NULL, '{"id": 1, "deck_id": 2, "position": 1, "tenant_id": 2, "markup_percent": "10.0000"}'),
	(24, '2026-03-01 08:00:00+00', 'system', 'imported rates', 'rateimport', 2, NULL, NULL, '{"file": "rates.csv", "into": "Retail", "mode": "update", "added": 3, "changed": 0, "removed": 0, "unchanged": 0, "refused_count": 0, "effective_from": null}'),
	(25, '2026-03-01 08:00:00+00', 'system', 'imported rates', 'rateimport', 3, NULL, NULL, '{"file": "rates.csv", "into": "Retail", "mode": "update", "added": 0, "changed": 1, "removed": 0, "unchanged": 0, "refused_count": 0, "effective_from": "2026-03-15T00:00:00+00:00"}'),
	(26, '2026-03-01 08:00:00+00', 'system', 'created', 'timeband', 1, NULL, NULL, '{"id": 1, "ends": "00:00:00", "name": "Weekend", "starts": "00:00:00", "weekdays": [6, 7], "on_holidays": "as_usual", "past_midnight": "same_day"}'),
	(27, '2026-03-01 08:00:00+00', 'system', 'created', 'holiday', 1, NULL, NULL, '{"id": 1, "date": "2026-12-25", "name": "Christmas Day", "country": ""}'),
	(28, '2026-03-01 08:00:00+00', 'system', 'created', 'rate', 7, 1, NULL, '{"id": 7, "pinned": false, "prefix": "1", "status": "active", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "USA", "effective_to": null, "time_band_id": null, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0.02000000", "first_increment": null, "origin_prefixes": [], "billing_increment": 6, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}'),
	(29, '2026-03-01 08:00:00+00', 'system', 'created', 'rate', 8, 1, NULL, '{"id": 8, "pinned": false, "prefix": "1", "status": "active", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "USA, weekend", "effective_to": null, "time_band_id": 1, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0.01000000", "first_increment": null, "origin_prefixes": [], "billing_increment": 60, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}'),
	(30, '2026-03-01 08:00:00+00', 'system', 'created', 'rate', 9, 1, NULL, '{"id": 9, "pinned": false, "prefix": "44", "status": "active", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "UK", "effective_to": null, "time_band_id": null, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0.10000000", "first_increment": 30, "origin_prefixes": [], "billing_increment": 6, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}'),
	(31, '2026-03-01 08:00:00+00', 'system', 'created', 'rate', 10, 1, NULL, '{"id": 10, "pinned": false, "prefix": "1900", "status": "blocked", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "Premium", "effective_to": null, "time_band_id": null, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0E-8", "first_increment": null, "origin_prefixes": [], "billing_increment": 60, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}'),
	(32, '2026-03-01 08:00:00+00', 'system', 'created', 'ratescontact', 1, 2, NULL, '{"id": 1, "email": "rates@mueller.example", "tenant_id": 2}'),
	(33, '2026-03-01 08:00:00+00', 'system', 'created', 'areacode', 1, NULL, NULL, '{"id": 1, "code": "212", "state": "NY"}'),
	(34, '2026-03-01 08:00:00+00', 'system', 'created', 'deck', 3, NULL, NULL, '{"id": 3, "kind": "sell", "name": "Built", "currency": "USD", "uses_lrn": false, "seller_id": 1, "unplaced_caller_pays": "indeterminate"}'),
	(35, '2026-03-01 08:00:00+00', 'system', 'created', 'deckrecipe', 1, NULL, NULL, '{"id": 1, "deck_id": 3, "settings": {"pick": "cheapest", "notify": false, "places": 4, "markups": {}, "from_cost": false, "suppliers": [1], "auto_apply": false, "notice_days": 0, "notice_zone": "", "least_margin": "0", "markup_fixed": "0", "markup_percent": "30", "least_margin_percent": "0"}}'),
	(36, '2026-03-01 08:00:00+00', 'system', 'imported rates', 'rateimport', 4, NULL, NULL, '{"file": "Cheapest of Carrier One", "into": "Built", "mode": "replace", "added": 2, "changed": 0, "removed": 0, "unchanged": 0, "refused_count": 0, "effective_from": null}'),
	(37, '2026-03-01 08:00:00+00', 'system', 'created', 'price', 1, NULL, NULL, '{"id": 1, "currency": "USD", "cost_type": "sms", "seller_id": 1, "unit_price": "0.045000"}'),
	(38, '2026-03-01 08:00:00+00', 'system', 'created', 'price', 2, NULL, NULL, '{"id": 2, "currency": "EUR", "cost_type": "sms", "seller_id": 1, "unit_price": "0.045000"}'),
	(39, '2026-03-01 08:00:00+00', 'system', 'created', 'plan', 1, NULL, NULL, '{"id": 1, "kind": "plan", "name": "Ten minutes", "currency": "USD", "seller_id": 1, "free_credit": "0.000000", "is_per_seat": false, "monthly_fee": "19.000000", "carry_over_cap": 0, "monthly_credit": "0.000000", "monthly_tokens": 10, "minute_prefixes": [], "fair_use_minutes": 0, "excluded_prefixes": [], "unlimited_prefixes": []}'),
	(40, '2026-03-01 08:00:00+00', 'system', 'created', 'tokenrule', 1, NULL, NULL, '{"id": 1, "plan_id": 1, "prefixes": ["1"], "cost_type": "call_pstn_outgoing", "unit_seconds": 60, "tokens_per_unit": 1}'),
	(41, '2026-03-01 08:00:00+00', 'system', 'created', 'subscription', 1, 1, NULL, '{"id": 1, "seats": 1, "ends_on": null, "plan_id": 1, "is_bundle": false, "starts_on": null, "tenant_id": 1, "last_month": null, "first_month": "2026-03-01"}'),
	(42, '2026-03-01 08:00:00+00', 'system', 'created', 'numberassignment', 1, 1, NULL, '{"id": 1, "number": "12125550100", "ends_at": null, "starts_at": "2026-03-01T08:00:00Z", "tenant_id": 1, "is_virtual": false, "wholesale_id": null, "is_chargeable": false, "monthly_price": "2.500000", "is_for_one_customer": false}'),
	(43, '2026-03-01 08:00:00+00', 'system', 'created', 'recurringitem', 1, 1, NULL, '{"id": 1, "term": "month", "timing": "advance", "ends_on": null, "quantity": 3, "setup_fee": "0.000000", "starts_on": "2026-03-01", "tenant_id": 1, "product_id": null, "unit_price": "12.000000", "description": "Seat", "leaving_fee": "0.000000", "has_own_price": false, "leaving_percent": "100.0000", "revenue_category": "", "minimum_term_months": 0}'),
	(44, '2026-03-01 08:00:00+00', 'system', 'changed', 'account', 1, 1, '{"tenant_id": 1, "billing_mode": "postpaid", "credit_limit": null, "max_daily_spend": null, "max_hold_seconds": 3600, "max_price_per_minute": null, "max_simultaneous_calls": null}', '{"tenant_id": 1, "billing_mode": "postpaid", "credit_limit": "500.000000", "max_daily_spend": null, "max_hold_seconds": 3600, "max_price_per_minute": null, "max_simultaneous_calls": null}'),
	(45, '2026-03-01 08:00:00+00', 'system', 'changed', 'account', 2, 2, '{"tenant_id": 2, "billing_mode": "postpaid", "credit_limit": null, "max_daily_spend": null, "max_hold_seconds": 3600, "max_price_per_minute": null, "max_simultaneous_calls": null}', '{"tenant_id": 2, "billing_mode": "prepaid", "credit_limit": null, "max_daily_spend": null, "max_hold_seconds": 3600, "max_price_per_minute": null, "max_simultaneous_calls": null}'),
	(46, '2026-03-01 08:00:00+00', 'system', 'booked', 'entry', 5, 2, NULL, '{"kind": "top_up", "amount": "50.000000", "tokens": 0, "description": ""}'),
	(47, '2026-03-01 08:00:00+00', 'system', 'created', 'tenant', 3, 3, NULL, '{"id": 3, "name": "Card Co", "slug": "card-co", "email": "ap@example.com", "status": "active", "auth_id": "MA_3ZFVEENL0HKT", "country": "", "is_demo": false, "currency": "USD", "last_day": null, "settings": {}, "timezone": "UTC", "closes_at": null, "seller_id": 1, "partner_id": null, "external_id": null, "schema_name": "t3", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(48, '2026-03-01 08:00:00+00', 'system', 'created', 'tenant', 4, 4, NULL, '{"id": 4, "name": "Debit Co", "slug": "debit-co", "email": "ap@example.com", "status": "active", "auth_id": "MA_4B2KN7G8ILHG", "country": "", "is_demo": false, "currency": "USD", "last_day": null, "settings": {}, "timezone": "UTC", "closes_at": null, "seller_id": 1, "partner_id": null, "external_id": null, "schema_name": "t4", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(49, '2026-03-01 08:00:00+00', 'system', 'created', 'recurringitem', 2, 3, NULL, '{"id": 2, "term": "month", "timing": "advance", "ends_on": null, "quantity": 1, "setup_fee": "0.000000", "starts_on": "2026-03-01", "tenant_id": 3, "product_id": null, "unit_price": "20.000000", "description": "Line", "leaving_fee": "0.000000", "has_own_price": false, "leaving_percent": "100.0000", "revenue_category": "", "minimum_term_months": 0}'),
	(50, '2026-03-01 08:00:00+00', 'system', 'created', 'recurringitem', 3, 4, NULL, '{"id": 3, "term": "month", "timing": "advance", "ends_on": null, "quantity": 1, "setup_fee": "0.000000", "starts_on": "2026-03-01", "tenant_id": 4, "product_id": null, "unit_price": "20.000000", "description": "Line", "leaving_fee": "0.000000", "has_own_price": false, "leaving_percent": "100.0000", "revenue_category": "", "minimum_term_months": 0}'),
	(51, '2026-03-01 08:00:00+00', 'system', 'created', 'rentalsettings', 1, NULL, NULL, '{"id": 1, "seller_id": 1, "bills_ahead": false}'),
	(52, '2026-03-01 08:00:00+00', 'system', 'created', 'product', 1, NULL, NULL, '{"id": 1, "name": "Hosted seat", "term": "month", "currency": "USD", "seller_id": 1, "setup_fee": "0.000000", "unit_cost": "3.000000", "is_on_sale": true, "unit_price": "9.500000", "leaving_fee": "0.000000", "leaving_percent": "100.0000", "revenue_category": "", "minimum_term_months": 0}'),
	(53, '2026-03-01 08:00:00+00', 'system', 'created', 'recurringitem', 4, 1, NULL, '{"id": 4, "term": "month", "timing": "advance", "ends_on": null, "quantity": 2, "setup_fee": "0.000000", "starts_on": "2026-03-01", "tenant_id": 1, "product_id": 1, "unit_price": "9.500000", "description": "Hosted seat", "leaving_fee": "0.000000", "has_own_price": false, "leaving_percent": "100.0000", "revenue_category": "", "minimum_term_months": 0}'),
	(54, '2026-03-01 08:00:00+00', 'system', 'created', 'itemchange', 1, 1, NULL, '{"id": 1, "item_id": 4, "rise_id": null, "quantity": 3, "starts_on": "2026-03-16", "tenant_id": 1, "unit_price": null}'),
	(55, '2026-03-01 08:00:00+00', 'system', 'created', 'pricerise', 1, NULL, NULL, '{"id": 1, "amount": null, "percent": "4.0000", "notifies": true, "new_price": "9.880000", "old_price": "9.500000", "starts_on": "2026-06-01", "product_id": 1, "is_in_force": false, "is_withdrawn": false, "includes_own_prices": false}'),
	(56, '2026-03-01 08:00:00+00', 'system', 'created', 'discount', 1, 1, NULL, '{"id": 1, "tiers": [], "amount": null, "ends_on": null, "percent": "10.0000", "starts_on": "2026-03-01", "tenant_id": 1, "applies_to": "everything", "product_id": 1, "description": "Welcome offer", "product_name": "Hosted seat"}'),
	(57, '2026-03-01 08:00:00+00', 'system', 'created', 'minimumspend', 1, 1, NULL, '{"id": 1, "amount": "5.000000", "ends_on": null, "starts_on": "2026-03-01", "tenant_id": 1, "applies_to": "calls"}'),
	(58, '2026-03-01 08:00:00+00', 'system', 'loaded a range from', 'stockednumber', 1, NULL, NULL, '{"last": "12125550102", "added": 3, "first": "12125550100", "currency": "USD", "supplier": "Carrier One", "rest_days": 90, "monthly_cost": "1"}'),
	(59, '2026-03-20 08:00:00+00', 'system', 'changed', 'rate', 9, 1, '{"id": 9, "pinned": false, "prefix": "44", "status": "active", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "UK", "effective_to": null, "time_band_id": null, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0.10000000", "first_increment": 30, "origin_prefixes": [], "billing_increment": 6, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}', '{"id": 9, "pinned": false, "prefix": "44", "status": "active", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "UK", "effective_to": null, "time_band_id": null, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0.08000000", "first_increment": 30, "origin_prefixes": [], "billing_increment": 6, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}'),
	(60, '2026-03-20 08:00:00+00', 'system', 'applied', 'rerate', 1, 1, NULL, '{"reason": "The contract says 0.08", "differences": [{"calls": 1, "currency": "USD", "new_cost": "0.120000", "old_cost": "0.150000", "difference": "-0.030000"}]}'),
	(61, '2026-03-20 08:00:00+00', 'system', 'created', 'columnmapping', 1, NULL, NULL, '{"id": 1, "name": "march.csv", "columns": "start=Call time,destination=Called number,duration=Duration", "headers": ["Call time", "Called number", "Duration"], "fingerprint": "075d49d88a48a088ac61797bbd0acdba", "is_in_doubt": false}'),
	(62, '2026-03-20 08:00:00+00', 'system', 'created', 'source', 1, NULL, NULL, '{"id": 1, "name": "sbc", "format": "", "trunks": [], "columns": "", "country": "", "timezone": "UTC", "area_code": "", "direction": "", "fetch_key": "(hidden)", "fetch_url": "", "tenant_id": null, "date_order": "", "fetch_since": null, "fetch_table": "", "decimal_mark": "", "password_hash": "(hidden)", "tech_prefixes": [], "fetch_host_key": "", "fetch_password": "(hidden)", "inbound_trunks": [], "fetch_is_trusted": true, "inbound_contexts": [], "outbound_contexts": [], "silent_after_hours": null, "fetch_every_minutes": 5, "outside_line_prefix": "", "account_code_is_tenant": false, "finds_tenant_by_number": true, "duration_includes_ringing": ""}'),
	(63, '2026-03-20 08:00:00+00', 'system', 'created', 'sourcerule', 1, 1, NULL, '{"id": 1, "clue": "account_code", "value": "acme", "source_id": 1, "tenant_id": 1}'),
	(64, '2026-03-20 08:00:00+00', 'system', 'imported', 'callimport', 1, 1, NULL, '{"file": "calls-11.csv", "rows": 1, "stored": 1}'),
	(65, '2026-03-20 08:00:00+00', 'system', 'created', 'columnmapping', 2, NULL, NULL, '{"id": 2, "name": "calls-11.csv", "columns": "start=When,destination=To,duration=Secs", "headers": ["When", "To", "Secs"], "fingerprint": "4067764163440cde6d37f519c6385402", "is_in_doubt": false}'),
	(66, '2026-03-20 08:00:00+00', 'system', 'imported', 'callimport', 2, 1, NULL, '{"file": "calls-12.csv", "rows": 1, "stored": 1}'),
	(67, '2026-03-20 08:00:00+00', 'system', 'imported', 'callimport', 3, 1, NULL, '{"file": "calls-13.csv", "rows": 1, "stored": 1}'),
	(68, '2026-03-20 08:00:00+00', 'system', 'undone', 'callimport', 3, 1, NULL, '{"file": "calls-13.csv", "reason": "Test calls"}'),
	(69, '2026-03-20 08:00:00+00', 'system', 'changed', 'columnmapping', 2, NULL, '{"id": 2, "name": "calls-11.csv", "columns": "start=When,destination=To,duration=Secs", "headers": ["When", "To", "Secs"], "fingerprint": "4067764163440cde6d37f519c6385402", "is_in_doubt": false}', '{"id": 2, "name": "calls-11.csv", "columns": "start=When,destination=To,duration=Secs", "headers": ["When", "To", "Secs"], "fingerprint": "4067764163440cde6d37f519c6385402", "is_in_doubt": true}'),
	(70, '2026-03-20 08:00:00+00', 'system', 'imported', 'callimport', 4, 1, NULL, '{"file": "calls-14.csv", "rows": 2, "stored": 1}'),
	(71, '2026-03-20 08:00:00+00', 'system', 'changed', 'columnmapping', 2, NULL, '{"id": 2, "name": "calls-11.csv", "columns": "start=When,destination=To,duration=Secs", "headers": ["When", "To", "Secs"], "fingerprint": "4067764163440cde6d37f519c6385402", "is_in_doubt": true}', '{"id": 2, "name": "calls-14.csv", "columns": "start=When,destination=To,duration=Secs", "headers": ["When", "To", "Secs"], "fingerprint": "4067764163440cde6d37f519c6385402", "is_in_doubt": false}'),
	(72, '2026-03-20 08:00:00+00', 'system', 'imported', 'callimport', 5, 1, NULL, '{"file": "calls-14-again.csv", "rows": 2, "stored": 0}'),
	(73, '2026-03-20 08:00:00+00', 'system', 'created', 'source', 2, 1, NULL, '{"id": 2, "name": "pbx", "format": "", "trunks": [], "columns": "", "country": "", "timezone": "", "area_code": "", "direction": "", "fetch_key": "(hidden)", "fetch_url": "mysql://billing@pbx.invalid/pbx", "tenant_id": 1, "date_order": "", "fetch_since": null, "fetch_table": "cdr", "decimal_mark": "", "password_hash": "(hidden)", "tech_prefixes": [], "fetch_host_key": "", "fetch_password": "(hidden)", "inbound_trunks": [], "fetch_is_trusted": true, "inbound_contexts": [], "outbound_contexts": [], "silent_after_hours": null, "fetch_every_minutes": 0, "outside_line_prefix": "", "account_code_is_tenant": false, "finds_tenant_by_number": true, "duration_includes_ringing": ""}'),
	(74, '2026-03-20 08:00:00+00', 'system', 'imported', 'callimport', 6, NULL, NULL, '{"file": "cdr on pbx.invalid", "rows": 1, "stored": 0}'),
	(75, '2026-03-20 08:00:00+00', 'system', 'created', 'supplierfeed', 1, NULL, NULL, '{"id": 1, "kind": "bills", "country": "", "senders": [], "timezone": "", "fetch_key": "(hidden)", "fetch_url": "file:///srv/bills", "fetch_since": "2026-03-13T08:00:00Z", "supplier_id": 1, "fetch_host_key": "", "fetch_password": "(hidden)", "fetch_is_trusted": true, "fetch_every_minutes": 0}'),
	(76, '2026-03-20 08:00:00+00', 'system', 'created', 'tenant', 5, 5, NULL, '{"id": 5, "name": "Bright wholesale", "slug": "bright-wholesale", "email": "", "status": "active", "auth_id": "MA_VE3IRA0ZCJ7S", "country": "", "is_demo": false, "currency": "USD", "last_day": null, "settings": {}, "timezone": "UTC", "closes_at": null, "seller_id": 1, "partner_id": null, "external_id": null, "schema_name": "t5", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(77, '2026-03-20 08:00:00+00', 'system', 'created', 'rate', 13, 5, NULL, '{"id": 13, "pinned": false, "prefix": "1", "status": "active", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 5, "connect_fee": "0E-8", "destination": "USA wholesale", "effective_to": null, "time_band_id": null, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0.01000000", "first_increment": null, "origin_prefixes": [], "billing_increment": 1, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}'),
	(78, '2026-03-20 08:00:00+00', 'system', 'created', 'seller', 2, NULL, NULL, '{"id": 2, "name": "Bright", "domain": "", "sender_address": "", "wholesale_tenant_id": 5}'),
	(79, '2026-03-20 08:00:00+00', 'system', 'created', 'tenant', 6, 6, NULL, '{"id": 6, "name": "Bakery", "slug": "bakery", "email": "", "status": "active", "auth_id": "MA_AKWQIWQRUPTL", "country": "", "is_demo": false, "currency": "USD", "last_day": null, "settings": {}, "timezone": "UTC", "closes_at": null, "seller_id": 2, "partner_id": null, "external_id": null, "schema_name": "t6", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(80, '2026-03-20 08:00:00+00', 'system', 'created', 'rate', 14, 6, NULL, '{"id": 14, "pinned": false, "prefix": "1", "status": "active", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 6, "connect_fee": "0E-8", "destination": "USA", "effective_to": null, "time_band_id": null, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0.03000000", "first_increment": null, "origin_prefixes": [], "billing_increment": 60, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}'),
	(81, '2026-03-20 08:00:00+00', 'system', 'changed', 'rate', 13, 5, '{"id": 13, "pinned": false, "prefix": "1", "status": "active", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 5, "connect_fee": "0E-8", "destination": "USA wholesale", "effective_to": null, "time_band_id": null, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0.01000000", "first_increment": null, "origin_prefixes": [], "billing_increment": 1, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}', '{"id": 13, "pinned": false, "prefix": "1", "status": "active", "deck_id": null, "per_call": false, "direction": "outbound", "import_id": null, "tenant_id": 5, "connect_fee": "0E-8", "destination": "USA wholesale", "effective_to": null, "time_band_id": null, "grace_seconds": 0, "is_short_code": false, "effective_from": null, "maximum_charge": null, "minimum_charge": null, "cost_per_minute": "0.00800000", "first_increment": null, "origin_prefixes": [], "billing_increment": 1, "first_cost_per_minute": null, "intrastate_cost_per_minute": null, "indeterminate_cost_per_minute": null}'),
	(82, '2026-03-20 08:00:00+00', 'system', 'applied', 'rerate', 2, 5, NULL, '{"reason": "The contract says 0.008", "differences": [{"calls": 1, "currency": "USD", "new_cost": "0.012000", "old_cost": "0.015000", "difference": "-0.003000"}]}'),
	(83, '2026-03-20 08:00:00+00', 'system', 'applied', 'rerate', 3, 1, NULL, '{"reason": "The hang-up was lost", "differences": [{"calls": 1, "currency": "USD", "new_cost": "0.010000", "old_cost": "5.550000", "difference": "-5.540000"}]}'),
	(84, '2026-03-20 08:00:00+00', 'system', 'repaired', 'leak', 3, 1, NULL, '{"kind": "long_call", "note": "The hang-up was lost", "calls": 1, "at_stake": "5.540000"}'),
	(85, '2026-03-20 08:00:00+00', 'system', 'booked', 'entry', 32, 1, NULL, '{"kind": "one_off", "amount": "-40.000000", "tokens": 0, "description": "Installation"}'),
	(86, '2026-03-20 08:00:00+00', 'system', 'booked', 'entry', 33, 1, NULL, '{"kind": "refund", "amount": "15.000000", "tokens": 0, "description": "Late"}'),
	(87, '2026-03-20 08:00:00+00', 'system', 'booked', 'entry', 34, 2, NULL, '{"kind": "credit_adjustment", "amount": "-1.250000", "tokens": 0, "description": "Bank fee"}'),
	(88, '2026-04-02 12:00:00+00', 'system', 'created', 'invoicesettings', 1, NULL, NULL, '{"id": 1, "bic": "", "city": "", "iban": "", "email": "", "paper": "a4", "phone": "", "footer": "", "region": "", "street": "", "tax_id": "GB000000000", "address": "", "country": "", "postcode": "", "seller_id": 1, "legal_name": "Dialtone Ltd", "billing_day": null, "sends_email": true, "contact_name": "", "payment_days": 14, "tax_currency": "", "reminder_days": 7, "electronic_address": "", "issues_on_schedule": false, "registration_number": "", "payment_instructions": "", "electronic_address_scheme": "", "payment_instructions_by_currency": {}}'),
	(89, '2026-04-02 12:00:00+00', 'system', 'created', 'taxrate', 1, NULL, NULL, '{"id": 1, "name": "VAT", "percent": "20.0000", "category": "S", "seller_id": 1, "valid_from": null, "is_standard": true, "valid_until": null}'),
	(90, '2026-04-02 12:00:00+00', 'system', 'created', 'billingprofile', 2, 2, NULL, '{"city": "", "region": "", "street": "", "tax_id": "", "address": "", "country": "", "language": "en", "postcode": "", "tax_note": "", "reference": "", "tenant_id": 2, "legal_name": "", "recipients": [], "payment_days": null, "payment_terms": "", "tax_treatment": "own_rates", "invoice_format": "pdf", "electronic_address": "", "electronic_address_scheme": ""}'),
	(91, '2026-04-02 12:00:00+00', 'system', 'changed', 'recurringitem', 4, 1, '{"id": 4, "term": "month", "timing": "advance", "ends_on": null, "quantity": 2, "setup_fee": "0.000000", "starts_on": "2026-03-01", "tenant_id": 1, "product_id": 1, "unit_price": "9.500000", "description": "Hosted seat", "leaving_fee": "0.000000", "has_own_price": false, "leaving_percent": "100.0000", "revenue_category": "", "minimum_term_months": 0}', '{"id": 4, "term": "month", "timing": "advance", "ends_on": null, "quantity": 3, "setup_fee": "0.000000", "starts_on": "2026-03-01", "tenant_id": 1, "product_id": 1, "unit_price": "9.500000", "description": "Hosted seat", "leaving_fee": "0.000000", "has_own_price": false, "leaving_percent": "100.0000", "revenue_category": "", "minimum_term_months": 0}'),
	(92, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 1, 1, NULL, '{"kind": "invoice", "total": "134.89 USD", "number": "INV-00001"}'),
	(93, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 2, 2, NULL, '{"kind": "statement", "total": "1.92 EUR", "number": "INV-00002"}'),
	(94, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 3, 3, NULL, '{"kind": "invoice", "total": "24.00 USD", "number": "INV-00003"}'),
	(95, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 4, 4, NULL, '{"kind": "invoice", "total": "24.00 USD", "number": "INV-00004"}'),
	(96, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 5, 5, NULL, '{"kind": "invoice", "total": "0.01 USD", "number": "INV-00005"}'),
	(97, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 6, 1, NULL, '{"kind": "credit_note", "total": "-7.20 USD", "number": "INV-00006"}'),
	(98, '2026-04-02 12:00:00+00', 'system', 'created', 'payment', 1, 1, NULL, '{"id": 1, "amount": "30.000", "reference": "Transfer", "tenant_id": 1, "invoice_id": 1, "received_on": "2026-04-02", "reversed_on": null, "idempotency_key": "part", "reversed_amount": "0.000"}'),
	(99, '2026-04-02 12:00:00+00', 'system', 'created', 'payment', 2, 1, NULL, '{"id": 2, "amount": "10.000", "reference": "Bounced cheque", "tenant_id": 1, "invoice_id": null, "received_on": "2026-04-02", "reversed_on": null, "idempotency_key": "cheque", "reversed_amount": "0.000"}'),
	(100, '2026-04-02 12:00:00+00', 'system', 'changed', 'payment', 2, 1, '{"id": 2, "amount": "10.000", "reference": "Bounced cheque", "tenant_id": 1, "invoice_id": null, "received_on": "2026-04-02", "reversed_on": null, "idempotency_key": "cheque", "reversed_amount": "0.000"}', '{"id": 2, "amount": "10.000", "reference": "Bounced cheque", "tenant_id": 1, "invoice_id": null, "received_on": "2026-04-02", "reversed_on": "2026-04-02", "idempotency_key": "cheque", "reversed_amount": "10.000"}'),
	(101, '2026-04-02 12:00:00+00', 'system', 'created', 'gatewayaccount', 1, NULL, NULL, '{"id": 1, "is_live": false, "reference": "6802c8b5-0944-49b5-b977-16f6a1ce49b1", "remote_id": "acct_operator", "seller_id": 1, "is_current": true, "is_enabled": true, "retry_days": "3, 5, 7", "secret_key": "(hidden)", "is_stand_in": true, "notice_days": 3, "offers_debits": true, "webhook_secret": "(hidden)"}'),
	(102, '2026-04-02 12:00:00+00', 'system', 'created', 'attempt', 1, 3, NULL, '{"amount": "24.00", "purpose": "invoice", "currency": "USD"}'),
	(103, '2026-04-02 12:00:00+00', 'system', 'changed', 'attempt', 1, 3, '{"state": "sending"}', '{"state": "open"}'),
	(104, '2026-04-02 12:00:00+00', 'system', 'created', 'payment', 3, 3, NULL, '{"id": 3, "amount": "24.000", "reference": "Stripe pi_092829210ef8425fd8ba4a57", "tenant_id": 3, "invoice_id": 3, "received_on": "2026-04-02", "reversed_on": null, "idempotency_key": "gateway:pi_092829210ef8425fd8ba4a57:0", "reversed_amount": "0.000"}'),
	(105, '2026-04-02 12:00:00+00', 'system', 'changed', 'attempt', 1, 3, '{"state": "open"}', '{"state": "succeeded"}'),
	(106, '2026-04-02 12:00:00+00', 'system', 'created', 'payer', 1, 2, NULL, '{"id": 1, "tops_up": false, "daily_cap": null, "method_id": null, "remote_id": "cus_fdce80496059a72f46191f3d", "tenant_id": 2, "account_id": 1, "monthly_cap": null, "confirmed_at": null, "top_up_below": null, "pays_invoices": false, "top_up_amount": null, "is_top_up_paused": false}'),
	(107, '2026-04-02 12:00:00+00', 'system', 'created', 'attempt', 2, 2, NULL, '{"amount": "30.00", "purpose": "top_up", "currency": "EUR"}'),
	(108, '2026-04-02 12:00:00+00', 'system', 'changed', 'attempt', 2, 2, '{"state": "sending"}', '{"state": "open"}'),
	(109, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 7, 2, NULL, '{"kind": "receipt", "total": "30.00 EUR", "number": "INV-00007"}'),
	(110, '2026-04-02 12:00:00+00', 'system', 'booked', 'entry', 75, 2, NULL, '{"kind": "top_up", "amount": "25.000000", "tokens": 0, "description": "Top-up, Stripe pi_6a47d887bc91c7e976fff811"}'),
	(111, '2026-04-02 12:00:00+00', 'system', 'changed', 'attempt', 2, 2, '{"state": "open"}', '{"state": "succeeded"}'),
	(112, '2026-04-02 12:00:00+00', 'system', 'created', 'payer', 2, 4, NULL, '{"id": 2, "tops_up": false, "daily_cap": null, "method_id": null, "remote_id": "cus_214ad4e72805e32566f43f13", "tenant_id": 4, "account_id": 1, "monthly_cap": null, "confirmed_at": null, "top_up_below": null, "pays_invoices": false, "top_up_amount": null, "is_top_up_paused": false}'),
	(113, '2026-04-02 12:00:00+00', 'system', 'created', 'attempt', 3, 4, NULL, '{"amount": "0", "purpose": "save_method", "currency": "USD"}'),
	(114, '2026-04-02 12:00:00+00', 'system', 'changed', 'attempt', 3, 4, '{"state": "sending"}', '{"state": "open"}'),
	(115, '2026-04-02 12:00:00+00', 'system', 'created', 'savedmethod', 1, 4, NULL, '{"id": 1, "kind": "card", "brand": "visa", "expiry": "2034-04", "payer_id": 2, "remote_id": "pm_8d7f35cf6bea077c6b68fee4", "tenant_id": 4, "mandate_id": "", "removed_at": null, "last_digits": "4242", "is_at_gateway": true}'),
	(116, '2026-04-02 12:00:00+00', 'system', 'changed', 'payer', 2, 4, '{"id": 2, "tops_up": false, "daily_cap": null, "method_id": null, "remote_id": "cus_214ad4e72805e32566f43f13", "tenant_id": 4, "account_id": 1, "monthly_cap": null, "confirmed_at": null, "top_up_below": null, "pays_invoices": false, "top_up_amount": null, "is_top_up_paused": false}', '{"id": 2, "tops_up": false, "daily_cap": null, "method_id": 1, "remote_id": "cus_214ad4e72805e32566f43f13", "tenant_id": 4, "account_id": 1, "monthly_cap": null, "confirmed_at": "2026-04-02T12:00:00Z", "top_up_below": null, "pays_invoices": false, "top_up_amount": null, "is_top_up_paused": false}'),
	(117, '2026-04-02 12:00:00+00', 'system', 'changed', 'attempt', 3, 4, '{"state": "open"}', '{"state": "succeeded"}'),
	(118, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 8, 2, NULL, '{"kind": "credit_note", "total": "-30.00 EUR", "number": "INV-00008"}'),
	(119, '2026-04-02 12:00:00+00', 'system', 'booked', 'entry', 80, 2, NULL, '{"kind": "top_up_reversal", "amount": "-25.000000", "tokens": 0, "description": "Refunded"}'),
	(120, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 9, 2, NULL, '{"kind": "receipt", "total": "25.00 EUR", "number": "INV-00009"}'),
	(121, '2026-04-02 12:00:00+00', 'system', 'booked', 'entry', 81, 2, NULL, '{"kind": "top_up", "amount": "20.830000", "tokens": 0, "description": "Top-up, Stripe pi_6a47d887bc91c7e976fff811"}'),
	(122, '2026-04-02 12:00:00+00', 'system', 'changed', 'payer', 2, 4, '{"id": 2, "tops_up": false, "daily_cap": null, "method_id": 1, "remote_id": "cus_214ad4e72805e32566f43f13", "tenant_id": 4, "account_id": 1, "monthly_cap": null, "confirmed_at": "2026-04-02T12:00:00Z", "top_up_below": null, "pays_invoices": false, "top_up_amount": null, "is_top_up_paused": false}', '{"id": 2, "tops_up": false, "daily_cap": null, "method_id": 1, "remote_id": "cus_214ad4e72805e32566f43f13", "tenant_id": 4, "account_id": 1, "monthly_cap": null, "confirmed_at": "2026-04-02T12:00:00Z", "top_up_below": null, "pays_invoices": true, "top_up_amount": null, "is_top_up_paused": false}'),
	(123, '2026-04-14 12:00:00+00', 'system', 'imported', 'statementimport', 1, NULL, NULL, '{"name": "april.csv", "lines": 2}'),
	(124, '2026-04-14 12:00:00+00', 'system', 'created', 'payment', 4, 1, NULL, '{"id": 4, "amount": "2.000", "reference": "INV-00001", "tenant_id": 1, "invoice_id": 1, "received_on": "2026-04-13", "reversed_on": null, "idempotency_key": "bank:38410030e46141679cc0897584b27375", "reversed_amount": "0.000"}'),
	(125, '2026-04-14 12:00:00+00', 'system', 'created', 'dunningstep', 1, NULL, NULL, '{"id": 1, "kind": "remind", "text": "Dear {customer},\n\n{amount} is overdue.\n\n{invoices}\n\n{how_to_pay}\n\nIf you have paid in the last few days, thank you, and please ignore this.\n\n{seller}", "amounts": {}, "percent": "0.00", "subject": "Reminder: {amount} is overdue", "seller_id": 1, "days_overdue": 1}'),
	(126, '2026-04-14 12:00:00+00', 'system', 'created', 'dunningstep', 2, NULL, NULL, '{"id": 2, "kind": "remind", "text": "Dear {customer},\n\n{amount} is overdue.\n\n{invoices}\n\n{how_to_pay}\n\nIf you have paid in the last few days, thank you, and please ignore this.\n\n{seller}", "amounts": {}, "percent": "0.00", "subject": "Reminder: {amount} is overdue", "seller_id": 1, "days_overdue": 8}'),
	(127, '2026-04-14 12:00:00+00', 'system', 'created', 'dunningstep', 3, NULL, NULL, '{"id": 3, "kind": "final_notice", "text": "Dear {customer},\n\n{amount} is still overdue. Please pay it now. {suspension}\n\n{invoices}\n\n{how_to_pay}\n\nIf something is wrong, please reply.\n\n{seller}", "amounts": {}, "percent": "0.00", "subject": "Final notice: {amount} is overdue", "seller_id": 1, "days_overdue": 15}'),
	(128, '2026-04-14 12:00:00+00', 'system', 'created', 'dunningstep', 4, NULL, NULL, '{"id": 4, "kind": "suspend", "text": "Dear {customer},\n\nWe have suspended your service, as {amount} is still overdue.\n\n{invoices}\n\n{how_to_pay}\n\nThis suspension ends as soon as we have your payment.\n\n{seller}", "amounts": {}, "percent": "0.00", "subject": "Your service is suspended", "seller_id": 1, "days_overdue": 22}'),
	(129, '2026-04-14 12:00:00+00', 'system', 'created', 'dunningpolicy', 1, NULL, NULL, '{"id": 1, "is_on": true, "seller_id": 1}'),
	(130, '2026-04-20 12:00:00+00', 'dunning', 'chased', 'dunningaction', 1, 1, NULL, '{"name": "Reminder", "overdue": "95.69 USD", "problem": ""}'),
	(131, '2026-04-20 12:00:00+00', 'system', 'created', 'dunninghold', 1, 1, NULL, '{"id": 1, "kind": "dispute", "note": "Asks about the installation", "until": null, "tenant_id": 1, "invoice_id": 1}'),
	(132, '2026-04-20 12:00:00+00', 'system', 'created', 'accountingsetup', 1, NULL, NULL, '{"id": 1, "codes": [], "program": "xero", "currency": "USD", "seller_id": 1, "starts_on": null, "date_order": "day_first", "first_month": 1, "client_number": 55003, "account_length": 4, "adviser_number": 29098, "debtor_numbers": {}, "takes_opening_balances": false}'),
	(133, '2026-04-20 12:00:00+00', 'system', 'changed', 'accountingsetup', 1, NULL, '{"id": 1, "codes": [], "program": "xero", "currency": "USD", "seller_id": 1, "starts_on": null, "date_order": "day_first", "first_month": 1, "client_number": 55003, "account_length": 4, "adviser_number": 29098, "debtor_numbers": {}, "takes_opening_balances": false}', '{"id": 1, "codes": [{"tax": "No tax", "account": "Prepaid credit", "tax_code": "0", "account_code": "1718"}, {"tax": "VAT 20%", "account": "Prepaid credit", "tax_code": "20", "account_code": "1718"}, {"tax": "Taxed before", "account": "Revenue", "tax_code": "0", "account_code": "8400"}, {"tax": "VAT 20%", "account": "Revenue", "tax_code": "20", "account_code": "8400"}], "program": "xero", "currency": "USD", "seller_id": 1, "starts_on": null, "date_order": "day_first", "first_month": 1, "client_number": 55003, "account_length": 4, "adviser_number": 29098, "debtor_numbers": {}, "takes_opening_balances": false}'),
	(134, '2026-04-20 12:00:00+00', 'system', 'exported', 'accountingbatch', 1, NULL, NULL, '{"name": "Xero batch 1", "sha256": "7f2a9df54ff75b721c13b3995bb88e85048b1f257ca35d8412fcb9178b1000b5", "documents": 9, "movements": 15}'),
	(135, '2026-04-20 12:00:00+00', 'system', 'created', 'tenant', 7, 7, NULL, '{"id": 7, "name": "Pop-up Shop", "slug": "pop-up-shop", "email": "", "status": "active", "auth_id": "MA_FYVQKP2J0HW3", "country": "", "is_demo": false, "currency": "USD", "last_day": null, "settings": {}, "timezone": "UTC", "closes_at": null, "seller_id": 1, "partner_id": null, "external_id": null, "schema_name": "t7", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(136, '2026-04-20 12:00:00+00', 'system', 'created', 'suspension', 1, 7, NULL, '{"id": 1, "reason": "by_hand", "made_by": "operator", "tenant_id": 7, "former_status": "active"}'),
	(137, '2026-04-20 12:00:00+00', 'system', 'changed', 'tenant', 7, 7, '{"id": 7, "name": "Pop-up Shop", "slug": "pop-up-shop", "email": "", "status": "active", "auth_id": "MA_FYVQKP2J0HW3", "country": "", "is_demo": false, "currency": "USD", "last_day": null, "settings": {}, "timezone": "UTC", "closes_at": null, "seller_id": 1, "partner_id": null, "external_id": null, "schema_name": "t7", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}', '{"id": 7, "name": "Pop-up Shop", "slug": "pop-up-shop", "email": "", "status": "suspended", "auth_id": "MA_FYVQKP2J0HW3", "country": "", "is_demo": false, "currency": "USD", "last_day": null, "settings": {}, "timezone": "UTC", "closes_at": null, "seller_id": 1, "partner_id": null, "external_id": null, "schema_name": "t7", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(138, '2026-04-20 12:00:00+00', 'system', 'changed', 'tenant', 7, 7, '{"id": 7, "name": "Pop-up Shop", "slug": "pop-up-shop", "email": "", "status": "suspended", "auth_id": "MA_FYVQKP2J0HW3", "country": "", "is_demo": false, "currency": "USD", "last_day": null, "settings": {}, "timezone": "UTC", "closes_at": null, "seller_id": 1, "partner_id": null, "external_id": null, "schema_name": "t7", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}', '{"id": 7, "name": "Pop-up Shop", "slug": "pop-up-shop", "email": "", "status": "suspended", "auth_id": "MA_FYVQKP2J0HW3", "country": "", "is_demo": false, "currency": "USD", "last_day": "2026-04-19", "settings": {}, "timezone": "UTC", "closes_at": "2026-04-20T00:00:00Z", "seller_id": 1, "partner_id": null, "external_id": null, "schema_name": "t7", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(139, '2026-04-20 12:00:00+00', 'system', 'created', 'closing', 7, 7, NULL, '{"tenant_id": 7, "finished_at": null, "waits_until": "2026-04-23T00:00:00Z", "waives_leaving_charge": false}'),
	(140, '2026-04-20 12:00:00+00', 'system', 'issued', 'invoice', 11, 1, NULL, '{"kind": "credit_note", "total": "-1.20 USD", "number": "INV-00010"}'),
	(141, '2026-04-20 12:00:00+00', 'system', 'created', 'alertrule', 1, 2, NULL, '{"id": 1, "kind": "low_balance", "minimum": null, "prefixes": "", "suspends": false, "seller_id": 1, "tenant_id": 2, "threshold": "5.00", "is_enabled": true, "tells_tenant": false}'),
	(142, '2026-04-20 12:00:00+00', 'system', 'created', 'alertrecipient', 1, NULL, NULL, '{"id": 1, "name": "noc@example.com", "secret": "(hidden)", "address": "(hidden)", "channel": "email", "seller_id": 1}');
INSERT INTO public.tenants_branding VALUES
	(1, 'Dialtone', '#225588', '\x', '', 1);
INSERT INTO public.tenants_domain VALUES
	(1, 'billing.acme.example', true, 1);
INSERT INTO public.tenants_extension VALUES
	(1, '310', 'Front desk', 'active', '', false, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 1);
INSERT INTO public.tenants_keptrequest VALUES
	(1, '0000000000000000000000000000000000000000000000000000000000000000', '1111111111111111111111111111111111111111111111111111111111111111', true, NULL, '2026-03-01 08:00:00+00');
INSERT INTO public.tenants_partner VALUES
	(1, 'Northern Resellers', '', 'PA_11HMUT45TB9O', '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00');
INSERT INTO public.tenants_seller VALUES
	(1, 'Dialtone', '2027-01-02 12:07:37.8253+00', '2027-01-02 12:07:42.570804+00', NULL, '', ''),
	(2, 'Bright', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 5, '', '');
INSERT INTO public.tenants_signinpolicy VALUES
	(1, 'optional');
INSERT INTO public.tenants_suspension VALUES
	(1, 'by_hand', 'operator', 'active', '2026-04-20 12:00:00+00', 7);
INSERT INTO public.tenants_tenant VALUES
	(1, 't1', 'Acme', 'acme', 'active', 'ap@acme.example', 'US', 'America/New_York', 'USD', 'half_up', 4, NULL, '{}', 'MA_5CKDJ0SWYVAV', false, '2026-03-01 08:00:00+00', '2027-01-02 12:07:43.008173+00', NULL, 1, NULL, NULL, NULL),
	(2, 't2', 'Müller GmbH', 'muller-gmbh', 'active', '', 'DE', 'Europe/Berlin', 'EUR', 'half_up', 4, NULL, '{}', 'MA_EP4DQ8JVJU3D', false, '2026-03-01 08:00:00+00', '2027-01-02 12:07:43.016391+00', 1, 1, NULL, NULL, NULL),
	(3, 't3', 'Card Co', 'card-co', 'active', 'ap@example.com', '', 'UTC', 'USD', 'half_up', 4, NULL, '{}', 'MA_3ZFVEENL0HKT', false, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL, NULL, NULL),
	(4, 't4', 'Debit Co', 'debit-co', 'active', 'ap@example.com', '', 'UTC', 'USD', 'half_up', 4, NULL, '{}', 'MA_4B2KN7G8ILHG', false, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL, NULL, NULL),
	(5, 't5', 'Bright wholesale', 'bright-wholesale', 'active', '', '', 'UTC', 'USD', 'half_up', 4, NULL, '{}', 'MA_VE3IRA0ZCJ7S', false, '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', NULL, 1, NULL, NULL, NULL),
	(6, 't6', 'Bakery', 'bakery', 'active', '', '', 'UTC', 'USD', 'half_up', 4, NULL, '{}', 'MA_AKWQIWQRUPTL', false, '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', NULL, 2, NULL, NULL, NULL),
	(7, 't7', 'Pop-up Shop', 'pop-up-shop', 'suspended', '', '', 'UTC', 'USD', 'half_up', 4, NULL, '{}', 'MA_FYVQKP2J0HW3', false, '2026-04-20 12:00:00+00', '2027-01-02 12:07:46.696769+00', NULL, 1, '2026-04-20 00:00:00+00', '2026-04-19', NULL);
INSERT INTO public.tenants_user VALUES
	(1, '!bKUoqIyMaL5U2XXdl6RBjJ0RK4tVxVpdq1U4BQPo', NULL, 'admin@example.com', '', 'admin', true, '2026-03-01 08:00:00+00', 0, NULL, NULL, '', 0, NULL),
	(2, '!BoGINHLZPqQKsIs8IRB5etYdWqlOC1WxN9tIcah8', NULL, 'viewer@example.com', '', 'viewer', true, '2026-03-01 08:00:00+00', 0, NULL, NULL, '', 0, NULL),
	(3, '!JNIltYe383tI9gS93vdqcr7TZuJZZoJBKuKZPCAu', NULL, 'partner@example.com', '', 'partner', true, '2026-03-01 08:00:00+00', 0, 1, NULL, '', 0, NULL),
	(4, '!QmMBgEzuuZsQWBWxDxkOhdXCshnNVgQ4bS3qa8lq', NULL, 'staff@acme.example', '', 'tenant', true, '2026-03-01 08:00:00+00', 0, NULL, 1, '', 0, NULL);
SELECT pg_catalog.setval('public.auth_group_id_seq', 1, false);
SELECT pg_catalog.setval('public.auth_group_permissions_id_seq', 1, false);
SELECT pg_catalog.setval('public.auth_permission_id_seq', 552, true);
SELECT pg_catalog.setval('public.cdrs_accountaddition_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_alsoheld_id_seq', 2, true);
SELECT pg_catalog.setval('public.cdrs_callimport_id_seq', 6, true);
SELECT pg_catalog.setval('public.cdrs_cdr_id_seq', 28, true);
SELECT pg_catalog.setval('public.cdrs_cdradjustment_id_seq', 2, true);
SELECT pg_catalog.setval('public.cdrs_columnmapping_id_seq', 2, true);
SELECT pg_catalog.setval('public.cdrs_fetchedfile_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_fetchedrows_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_inboxtally_id_seq', 5, true);
SELECT pg_catalog.setval('public.cdrs_rerate_id_seq', 3, true);
SELECT pg_catalog.setval('public.cdrs_rerateline_id_seq', 3, true);
SELECT pg_catalog.setval('public.cdrs_source_id_seq', 2, true);
SELECT pg_catalog.setval('public.cdrs_sourcerule_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_sparerow_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_waitingrow_id_seq', 4, true);
SELECT pg_catalog.setval('public.cdrs_wholesaleadjustment_id_seq', 1, true);
SELECT pg_catalog.setval('public.console_bookscheck_id_seq', 1, true);
SELECT pg_catalog.setval('public.django_admin_log_id_seq', 1, false);
SELECT pg_catalog.setval('public.django_content_type_id_seq', 138, true);
SELECT pg_catalog.setval('public.django_migrations_id_seq', 82, true);
SELECT pg_catalog.setval('public.events_event_id_seq', 67, true);
SELECT pg_catalog.setval('public.events_feed_id_seq', 1, false);
SELECT pg_catalog.setval('public.events_webhookdelivery_id_seq', 19, true);
SELECT pg_catalog.setval('public.events_webhookendpoint_id_seq', 1, true);
SELECT pg_catalog.setval('public.invoices_accountingbatch_id_seq', 1, true);
SELECT pg_catalog.setval('public.invoices_accountingsetup_id_seq', 1, true);
SELECT pg_catalog.setval('public.invoices_billingprofile_tax_rates_id_seq', 1, true);
SELECT pg_catalog.setval('public.invoices_billingrun_id_seq', 2, true);
SELECT pg_catalog.setval('public.invoices_commissionrate_id_seq', 1, true);
SELECT pg_catalog.setval('public.invoices_exporteditem_id_seq', 24, true);
SELECT pg_catalog.setval('public.invoices_invoice_id_seq', 11, true);
SELECT pg_catalog.setval('public.invoices_invoicesettings_id_seq', 1, false);
SELECT pg_catalog.setval('public.invoices_numbering_id_seq', 1, false);
SELECT pg_catalog.setval('public.invoices_payment_id_seq', 4, true);
SELECT pg_catalog.setval('public.invoices_prepayment_id_seq', 4, true);
SELECT pg_catalog.setval('public.invoices_taxrate_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_discount_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_entry_id_seq', 91, true);
SELECT pg_catalog.setval('public.ledger_itemchange_id_seq', 2, true);
SELECT pg_catalog.setval('public.ledger_minimumspend_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_numberassignment_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_paddleevent_id_seq', 3, true);
SELECT pg_catalog.setval('public.ledger_plan_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_planmonth_id_seq', 4, true);
SELECT pg_catalog.setval('public.ledger_price_id_seq', 2, true);
SELECT pg_catalog.setval('public.ledger_pricerise_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_pricerisenotice_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_product_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_promisedcredit_id_seq', 17, true);
SELECT pg_catalog.setval('public.ledger_recurringitem_id_seq', 4, true);
SELECT pg_catalog.setval('public.ledger_rentalsettings_id_seq', 1, false);
SELECT pg_catalog.setval('public.ledger_stockednumber_id_seq', 3, true);
SELECT pg_catalog.setval('public.ledger_subscription_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_tallyrow_id_seq', 26, true);
SELECT pg_catalog.setval('public.ledger_tokenrule_id_seq', 1, true);
SELECT pg_catalog.setval('public.otp_static_staticdevice_id_seq', 1, true);
SELECT pg_catalog.setval('public.otp_static_statictoken_id_seq', 1, true);
SELECT pg_catalog.setval('public.otp_totp_totpdevice_id_seq', 1, true);
SELECT pg_catalog.setval('public.payments_attempt_id_seq', 3, true);
SELECT pg_catalog.setval('public.payments_bankbooking_id_seq', 1, true);
SELECT pg_catalog.setval('public.payments_bankline_id_seq', 2, true);
SELECT pg_catalog.setval('public.payments_booking_id_seq', 3, true);
SELECT pg_catalog.setval('public.payments_dunningaction_id_seq', 1, true);
SELECT pg_catalog.setval('public.payments_dunninghold_id_seq', 1, true);
SELECT pg_catalog.setval('public.payments_dunningpolicy_id_seq', 1, false);
SELECT pg_catalog.setval('public.payments_dunningstep_id_seq', 4, true);
SELECT pg_catalog.setval('public.payments_gatewayaccount_id_seq', 1, true);
SELECT pg_catalog.setval('public.payments_gatewayevent_id_seq', 20, true);
SELECT pg_catalog.setval('public.payments_movement_id_seq', 5, true);
SELECT pg_catalog.setval('public.payments_payer_id_seq', 2, true);
SELECT pg_catalog.setval('public.payments_plannedcharge_id_seq', 1, true);
SELECT pg_catalog.setval('public.payments_savedmethod_id_seq', 1, true);
SELECT pg_catalog.setval('public.payments_share_id_seq', 1, true);
SELECT pg_catalog.setval('public.payments_statementimport_id_seq', 1, true);
SELECT pg_catalog.setval('public.payments_statementupload_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_areacode_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_deck_id_seq', 3, true);
SELECT pg_catalog.setval('public.rating_deckrecipe_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_exchangerate_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_holiday_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_pricenotice_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_rate_id_seq', 14, true);
SELECT pg_catalog.setval('public.rating_rateimport_id_seq', 4, true);
SELECT pg_catalog.setval('public.rating_ratescontact_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_replacedrate_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_supplier_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_tenantdeck_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_timeband_id_seq', 1, true);
SELECT pg_catalog.setval('public.reports_alert_id_seq', 1, true);
SELECT pg_catalog.setval('public.reports_alertdelivery_id_seq', 1, true);
SELECT pg_catalog.setval('public.reports_alertrecipient_id_seq', 1, true);
SELECT pg_catalog.setval('public.reports_alertrule_id_seq', 1, true);
SELECT pg_catalog.setval('public.reports_alertwatch_id_seq', 1, false);
SELECT pg_catalog.setval('public.reports_dailypeak_id_seq', 1, false);
SELECT pg_catalog.setval('public.reports_difference_id_seq', 4, true);
SELECT pg_catalog.setval('public.reports_export_id_seq', 1, false);
SELECT pg_catalog.setval('public.reports_feedfile_id_seq', 1, true);
SELECT pg_catalog.setval('public.reports_leak_id_seq', 4, true);
SELECT pg_catalog.setval('public.reports_leakcall_id_seq', 6, true);
SELECT pg_catalog.setval('public.reports_leakwatch_id_seq', 1, false);
SELECT pg_catalog.setval('public.reports_reconciliation_id_seq', 1, true);
SELECT pg_catalog.setval('public.reports_rezonedtenant_id_seq', 1, false);
SELECT pg_catalog.setval('public.reports_rollupchange_id_seq', 38, true);
SELECT pg_catalog.setval('public.reports_rollupzone_id_seq', 1, true);
SELECT pg_catalog.setval('public.reports_supplierfeed_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_apikey_id_seq', 3, true);
SELECT pg_catalog.setval('public.tenants_auditentry_id_seq', 142, true);
SELECT pg_catalog.setval('public.tenants_branding_id_seq', 1, false);
SELECT pg_catalog.setval('public.tenants_domain_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_extension_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_keptrequest_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_partner_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_seller_id_seq', 2, true);
SELECT pg_catalog.setval('public.tenants_signinattempt_id_seq', 1, false);
SELECT pg_catalog.setval('public.tenants_signinpolicy_id_seq', 1, false);
SELECT pg_catalog.setval('public.tenants_suspension_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_tenant_id_seq', 7, true);
SELECT pg_catalog.setval('public.tenants_user_id_seq', 4, true);
ALTER TABLE ONLY public.api_request_count
    ADD CONSTRAINT api_request_count_pkey PRIMARY KEY (key_id, is_write);
ALTER TABLE ONLY public.auth_group
    ADD CONSTRAINT auth_group_name_key UNIQUE (name);
ALTER TABLE ONLY public.auth_group_permissions
    ADD CONSTRAINT auth_group_permissions_group_id_permission_id_0cd325b0_uniq UNIQUE (group_id, permission_id);
ALTER TABLE ONLY public.auth_group_permissions
    ADD CONSTRAINT auth_group_permissions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.auth_group
    ADD CONSTRAINT auth_group_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.auth_permission
    ADD CONSTRAINT auth_permission_content_type_id_codename_01ab375a_uniq UNIQUE (content_type_id, codename);
ALTER TABLE ONLY public.auth_permission
    ADD CONSTRAINT auth_permission_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_accountingbatch
    ADD CONSTRAINT batch_number_is_given_once UNIQUE (setup_id, number);
ALTER TABLE ONLY public.cdrs_accountaddition
    ADD CONSTRAINT cdrs_accountaddition_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_accountchange
    ADD CONSTRAINT cdrs_accountchange_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.cdrs_alsoheld
    ADD CONSTRAINT cdrs_alsoheld_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_callimport
    ADD CONSTRAINT cdrs_callimport_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_cdr
    ADD CONSTRAINT cdrs_cdr_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_cdradjustment
    ADD CONSTRAINT cdrs_cdradjustment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_columnmapping
    ADD CONSTRAINT cdrs_columnmapping_fingerprint_key UNIQUE (fingerprint);
ALTER TABLE ONLY public.cdrs_columnmapping
    ADD CONSTRAINT cdrs_columnmapping_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_correctedtalk
    ADD CONSTRAINT cdrs_correctedtalk_pkey PRIMARY KEY (call_id);
ALTER TABLE ONLY public.cdrs_fetchedfile
    ADD CONSTRAINT cdrs_fetchedfile_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_fetchedimport
    ADD CONSTRAINT cdrs_fetchedimport_pkey PRIMARY KEY (call_import_id);
ALTER TABLE ONLY public.cdrs_fetchedrows
    ADD CONSTRAINT cdrs_fetchedrows_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_fetchstate
    ADD CONSTRAINT cdrs_fetchstate_pkey PRIMARY KEY (source_id);
ALTER TABLE ONLY public.cdrs_inboxtally
    ADD CONSTRAINT cdrs_inboxtally_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_rerate
    ADD CONSTRAINT cdrs_rerate_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_rerateline
    ADD CONSTRAINT cdrs_rerateline_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_source
    ADD CONSTRAINT cdrs_source_name_key UNIQUE (name);
ALTER TABLE ONLY public.cdrs_source
    ADD CONSTRAINT cdrs_source_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_sourcerule
    ADD CONSTRAINT cdrs_sourcerule_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_sparerow
    ADD CONSTRAINT cdrs_sparerow_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_sparerow
    ADD CONSTRAINT cdrs_sparerow_reading_key UNIQUE (reading);
ALTER TABLE ONLY public.cdrs_waitingrow
    ADD CONSTRAINT cdrs_waitingrow_identity_key UNIQUE (identity);
ALTER TABLE ONLY public.cdrs_waitingrow
    ADD CONSTRAINT cdrs_waitingrow_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cdrs_wholesaleadjustment
    ADD CONSTRAINT cdrs_wholesaleadjustment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.console_bookscheck
    ADD CONSTRAINT console_bookscheck_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_dunningaction
    ADD CONSTRAINT debtor_gets_one_step_a_day UNIQUE (tenant_id, taken_on);
ALTER TABLE ONLY public.rating_tenantdeck
    ADD CONSTRAINT deck_is_once_in_a_stack UNIQUE (tenant_id, deck_id);
ALTER TABLE ONLY public.django_admin_log
    ADD CONSTRAINT django_admin_log_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.django_content_type
    ADD CONSTRAINT django_content_type_app_label_model_76bd3d3b_uniq UNIQUE (app_label, model);
ALTER TABLE ONLY public.django_content_type
    ADD CONSTRAINT django_content_type_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.django_migrations
    ADD CONSTRAINT django_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.django_session
    ADD CONSTRAINT django_session_pkey PRIMARY KEY (session_key);
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT document_key_is_used_once UNIQUE (tenant_id, idempotency_key);
ALTER TABLE ONLY public.ledger_entry
    ADD CONSTRAINT entry_sequence_is_unique_in_its_account UNIQUE (tenant_id, sequence);
ALTER TABLE ONLY public.events_webhookdelivery
    ADD CONSTRAINT event_has_one_delivery_each UNIQUE (endpoint_id, event_id);
ALTER TABLE ONLY public.events_event
    ADD CONSTRAINT events_event_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.events_event
    ADD CONSTRAINT events_event_position_key UNIQUE ("position");
ALTER TABLE ONLY public.events_feed
    ADD CONSTRAINT events_feed_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.events_webhookdelivery
    ADD CONSTRAINT events_webhookdelivery_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.events_webhookendpoint
    ADD CONSTRAINT events_webhookendpoint_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_extension
    ADD CONSTRAINT extension_number_is_unique_in_its_tenant UNIQUE (tenant_id, extension_number);
ALTER TABLE ONLY public.cdrs_fetchedfile
    ADD CONSTRAINT fetched_file_is_noted_once UNIQUE (source_id, name);
ALTER TABLE ONLY public.payments_gatewayevent
    ADD CONSTRAINT gateway_event_is_kept_once UNIQUE (account_id, remote_id);
ALTER TABLE ONLY public.payments_movement
    ADD CONSTRAINT gateway_movement_is_booked_once UNIQUE (attempt_id, key);
ALTER TABLE ONLY public.invoices_accountingbatch
    ADD CONSTRAINT invoices_accountingbatch_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_accountingsetup
    ADD CONSTRAINT invoices_accountingsetup_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_billingprofile_tax_rates
    ADD CONSTRAINT invoices_billingprofile__billingprofile_id_taxrat_e021ac35_uniq UNIQUE (billingprofile_id, taxrate_id);
ALTER TABLE ONLY public.invoices_billingprofile
    ADD CONSTRAINT invoices_billingprofile_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.invoices_billingprofile_tax_rates
    ADD CONSTRAINT invoices_billingprofile_tax_rates_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_billingrun
    ADD CONSTRAINT invoices_billingrun_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_closing
    ADD CONSTRAINT invoices_closing_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.invoices_commissionrate
    ADD CONSTRAINT invoices_commissionrate_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_exporteditem
    ADD CONSTRAINT invoices_exporteditem_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_invoicesettings
    ADD CONSTRAINT invoices_invoicesettings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_invoicesettings
    ADD CONSTRAINT invoices_invoicesettings_seller_id_key UNIQUE (seller_id);
ALTER TABLE ONLY public.invoices_numbering
    ADD CONSTRAINT invoices_numbering_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_numbering
    ADD CONSTRAINT invoices_numbering_seller_id_key UNIQUE (seller_id);
ALTER TABLE ONLY public.invoices_payment
    ADD CONSTRAINT invoices_payment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_prepayment
    ADD CONSTRAINT invoices_prepayment_entry_id_key UNIQUE (entry_id);
ALTER TABLE ONLY public.invoices_prepayment
    ADD CONSTRAINT invoices_prepayment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_receivable
    ADD CONSTRAINT invoices_receivable_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.invoices_taxrate
    ADD CONSTRAINT invoices_taxrate_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_exporteditem
    ADD CONSTRAINT item_is_exported_once UNIQUE (setup_id, source, source_id);
ALTER TABLE ONLY public.payments_dunningstep
    ADD CONSTRAINT ladder_has_one_step_a_day UNIQUE (seller_id, days_overdue);
ALTER TABLE ONLY public.reports_leakcall
    ADD CONSTRAINT leak_is_found_once UNIQUE (call_id, kind);
ALTER TABLE ONLY public.ledger_account
    ADD CONSTRAINT ledger_account_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.ledger_discount
    ADD CONSTRAINT ledger_discount_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_entry
    ADD CONSTRAINT ledger_entry_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_itemchange
    ADD CONSTRAINT ledger_itemchange_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_minimumspend
    ADD CONSTRAINT ledger_minimumspend_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_numberassignment
    ADD CONSTRAINT ledger_numberassignment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_paddleevent
    ADD CONSTRAINT ledger_paddleevent_event_id_key UNIQUE (event_id);
ALTER TABLE ONLY public.ledger_paddleevent
    ADD CONSTRAINT ledger_paddleevent_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_plan
    ADD CONSTRAINT ledger_plan_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_planmonth
    ADD CONSTRAINT ledger_planmonth_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_price
    ADD CONSTRAINT ledger_price_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_pricerise
    ADD CONSTRAINT ledger_pricerise_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_pricerisenotice
    ADD CONSTRAINT ledger_pricerisenotice_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_product
    ADD CONSTRAINT ledger_product_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_promisedcredit
    ADD CONSTRAINT ledger_promisedcredit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_recurringitem
    ADD CONSTRAINT ledger_recurringitem_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_rentalsettings
    ADD CONSTRAINT ledger_rentalsettings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_rentalsettings
    ADD CONSTRAINT ledger_rentalsettings_seller_id_key UNIQUE (seller_id);
ALTER TABLE ONLY public.ledger_stockednumber
    ADD CONSTRAINT ledger_stockednumber_number_key UNIQUE (number);
ALTER TABLE ONLY public.ledger_stockednumber
    ADD CONSTRAINT ledger_stockednumber_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_subscription
    ADD CONSTRAINT ledger_subscription_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_tally
    ADD CONSTRAINT ledger_tally_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.ledger_tallyrow
    ADD CONSTRAINT ledger_tallyrow_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_tokenrule
    ADD CONSTRAINT ledger_tokenrule_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_savedmethod
    ADD CONSTRAINT method_is_saved_once UNIQUE (payer_id, remote_id);
ALTER TABLE ONLY public.ledger_planmonth
    ADD CONSTRAINT month_is_granted_once UNIQUE (tenant_id, month, pool);
ALTER TABLE ONLY public.reports_alertrule
    ADD CONSTRAINT one_alert_rule_of_a_kind UNIQUE NULLS NOT DISTINCT (kind, tenant_id, seller_id);
ALTER TABLE ONLY public.rating_tenantdeck
    ADD CONSTRAINT one_deck_at_each_position UNIQUE (tenant_id, "position") DEFERRABLE;
ALTER TABLE ONLY public.rating_exchangerate
    ADD CONSTRAINT one_exchange_rate_a_day_for_a_pair UNIQUE (from_currency, to_currency, valid_from);
ALTER TABLE ONLY public.rating_holiday
    ADD CONSTRAINT one_holiday_a_day_in_a_country UNIQUE (date, country);
ALTER TABLE ONLY public.reports_dailypeak
    ADD CONSTRAINT one_peak_a_day UNIQUE (scope, day);
ALTER TABLE ONLY public.otp_static_staticdevice
    ADD CONSTRAINT otp_static_staticdevice_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otp_static_statictoken
    ADD CONSTRAINT otp_static_statictoken_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.otp_totp_totpdevice
    ADD CONSTRAINT otp_totp_totpdevice_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_commissionrate
    ADD CONSTRAINT partner_has_one_commission_a_month UNIQUE (partner_id, first_month);
ALTER TABLE ONLY public.invoices_payment
    ADD CONSTRAINT payment_is_recorded_once UNIQUE (tenant_id, idempotency_key);
ALTER TABLE ONLY public.payments_attempt
    ADD CONSTRAINT payments_attempt_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_attempt
    ADD CONSTRAINT payments_attempt_reference_key UNIQUE (reference);
ALTER TABLE ONLY public.payments_bankbooking
    ADD CONSTRAINT payments_bankbooking_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_bankline
    ADD CONSTRAINT payments_bankline_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_booking
    ADD CONSTRAINT payments_booking_payment_id_key UNIQUE (payment_id);
ALTER TABLE ONLY public.payments_booking
    ADD CONSTRAINT payments_booking_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_booking
    ADD CONSTRAINT payments_booking_top_up_id_key UNIQUE (top_up_id);
ALTER TABLE ONLY public.payments_dunningaction
    ADD CONSTRAINT payments_dunningaction_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_dunninghold
    ADD CONSTRAINT payments_dunninghold_invoice_id_key UNIQUE (invoice_id);
ALTER TABLE ONLY public.payments_dunninghold
    ADD CONSTRAINT payments_dunninghold_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_dunningpolicy
    ADD CONSTRAINT payments_dunningpolicy_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_dunningpolicy
    ADD CONSTRAINT payments_dunningpolicy_seller_id_key UNIQUE (seller_id);
ALTER TABLE ONLY public.payments_dunningstep
    ADD CONSTRAINT payments_dunningstep_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_gatewayaccount
    ADD CONSTRAINT payments_gatewayaccount_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_gatewayevent
    ADD CONSTRAINT payments_gatewayevent_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_ladderplace
    ADD CONSTRAINT payments_ladderplace_pkey PRIMARY KEY (invoice_id);
ALTER TABLE ONLY public.payments_movement
    ADD CONSTRAINT payments_movement_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_payer
    ADD CONSTRAINT payments_payer_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_plannedcharge
    ADD CONSTRAINT payments_plannedcharge_invoice_id_key UNIQUE (invoice_id);
ALTER TABLE ONLY public.payments_plannedcharge
    ADD CONSTRAINT payments_plannedcharge_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_savedmethod
    ADD CONSTRAINT payments_savedmethod_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_share
    ADD CONSTRAINT payments_share_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_statementimport
    ADD CONSTRAINT payments_statementimport_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.payments_statementupload
    ADD CONSTRAINT payments_statementupload_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_pricenotice
    ADD CONSTRAINT price_notice_is_sent_once UNIQUE (rate_import_id, tenant_id, is_withdrawal, recall);
ALTER TABLE ONLY public.ledger_product
    ADD CONSTRAINT product_name_is_unique_in_its_seller UNIQUE (seller_id, name);
ALTER TABLE ONLY public.rating_areacode
    ADD CONSTRAINT rating_areacode_code_key UNIQUE (code);
ALTER TABLE ONLY public.rating_areacode
    ADD CONSTRAINT rating_areacode_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_deck
    ADD CONSTRAINT rating_deck_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_deckrecipe
    ADD CONSTRAINT rating_deckrecipe_deck_id_key UNIQUE (deck_id);
ALTER TABLE ONLY public.rating_deckrecipe
    ADD CONSTRAINT rating_deckrecipe_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_exchangerate
    ADD CONSTRAINT rating_exchangerate_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_holiday
    ADD CONSTRAINT rating_holiday_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_pricenotice
    ADD CONSTRAINT rating_pricenotice_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_rate
    ADD CONSTRAINT rating_rate_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_rateimport
    ADD CONSTRAINT rating_rateimport_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_ratescontact
    ADD CONSTRAINT rating_ratescontact_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_replacedrate
    ADD CONSTRAINT rating_replacedrate_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_supplier
    ADD CONSTRAINT rating_supplier_deck_id_key UNIQUE (deck_id);
ALTER TABLE ONLY public.rating_supplier
    ADD CONSTRAINT rating_supplier_name_key UNIQUE (name);
ALTER TABLE ONLY public.rating_supplier
    ADD CONSTRAINT rating_supplier_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_tenantdeck
    ADD CONSTRAINT rating_tenantdeck_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rating_timeband
    ADD CONSTRAINT rating_timeband_name_key UNIQUE (name);
ALTER TABLE ONLY public.rating_timeband
    ADD CONSTRAINT rating_timeband_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_recurringitem
    ADD CONSTRAINT recurring_item_is_added_once UNIQUE (tenant_id, idempotency_key);
ALTER TABLE ONLY public.reports_alert
    ADD CONSTRAINT reports_alert_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_alertdelivery
    ADD CONSTRAINT reports_alertdelivery_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_alertrecipient
    ADD CONSTRAINT reports_alertrecipient_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_alertrule
    ADD CONSTRAINT reports_alertrule_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_alertwatch
    ADD CONSTRAINT reports_alertwatch_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_dailypeak
    ADD CONSTRAINT reports_dailypeak_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_difference
    ADD CONSTRAINT reports_difference_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_export
    ADD CONSTRAINT reports_export_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_feedfile
    ADD CONSTRAINT reports_feedfile_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_feedfile
    ADD CONSTRAINT reports_feedfile_rate_import_id_key UNIQUE (rate_import_id);
ALTER TABLE ONLY public.reports_feedstate
    ADD CONSTRAINT reports_feedstate_pkey PRIMARY KEY (feed_id);
ALTER TABLE ONLY public.reports_foldedaccount
    ADD CONSTRAINT reports_foldedaccount_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.reports_leak
    ADD CONSTRAINT reports_leak_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_leakcall
    ADD CONSTRAINT reports_leakcall_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_leakwatch
    ADD CONSTRAINT reports_leakwatch_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_operatorrollup
    ADD CONSTRAINT reports_operatorrollup_pkey PRIMARY KEY (grain, day, currency, tenant_id, hour, supplier_id, country, destination, direction, hangup_cause);
ALTER TABLE ONLY public.reports_postponedcall
    ADD CONSTRAINT reports_postponedcall_pkey PRIMARY KEY (call_id);
ALTER TABLE ONLY public.reports_reconciliation
    ADD CONSTRAINT reports_reconciliation_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_rezonedtenant
    ADD CONSTRAINT reports_rezonedtenant_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_rollupchange
    ADD CONSTRAINT reports_rollupchange_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_rollupzone
    ADD CONSTRAINT reports_rollupzone_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_supplierfeed
    ADD CONSTRAINT reports_supplierfeed_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_tenantrollup
    ADD CONSTRAINT reports_tenantrollup_pkey PRIMARY KEY (tenant_id, grain, day, operator_day, operator_hour, extension, hour, supplier_id, country, destination, direction, hangup_cause, currency);
ALTER TABLE ONLY public.cdrs_rerateline
    ADD CONSTRAINT rerate_lists_a_change_once UNIQUE (rerate_id, key);
ALTER TABLE ONLY public.ledger_pricerisenotice
    ADD CONSTRAINT rise_notice_is_sent_once UNIQUE (rise_id, tenant_id, is_withdrawal);
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT seller_gives_a_number_once UNIQUE (number, issuer_id);
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT seller_gives_a_serial_once UNIQUE (issuer_id, serial);
ALTER TABLE ONLY public.ledger_plan
    ADD CONSTRAINT seller_has_one_plan_of_a_name UNIQUE (seller_id, name);
ALTER TABLE ONLY public.ledger_price
    ADD CONSTRAINT seller_has_one_price_in_a_currency UNIQUE (seller_id, currency, cost_type);
ALTER TABLE ONLY public.invoices_billingrun
    ADD CONSTRAINT seller_has_one_run_for_a_period UNIQUE (seller_id, first_day, last_day);
ALTER TABLE ONLY public.invoices_accountingsetup
    ADD CONSTRAINT seller_sets_a_program_up_once UNIQUE (seller_id, program);
ALTER TABLE ONLY public.invoices_taxrate
    ADD CONSTRAINT tax_changes_once_a_day UNIQUE (seller_id, name, valid_from);
ALTER TABLE ONLY public.payments_payer
    ADD CONSTRAINT tenant_is_one_customer_at_a_gateway UNIQUE (tenant_id, account_id);
ALTER TABLE ONLY public.tenants_suspension
    ADD CONSTRAINT tenant_is_suspended_once_for_a_reason UNIQUE (tenant_id, reason, made_by);
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY public.tenants_auditentry
    ADD CONSTRAINT tenants_auditentry_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_branding
    ADD CONSTRAINT tenants_branding_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_branding
    ADD CONSTRAINT tenants_branding_seller_id_key UNIQUE (seller_id);
ALTER TABLE ONLY public.tenants_domain
    ADD CONSTRAINT tenants_domain_domain_key UNIQUE (domain);
ALTER TABLE ONLY public.tenants_domain
    ADD CONSTRAINT tenants_domain_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_extension
    ADD CONSTRAINT tenants_extension_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_keptrequest
    ADD CONSTRAINT tenants_keptrequest_name_key UNIQUE (name);
ALTER TABLE ONLY public.tenants_keptrequest
    ADD CONSTRAINT tenants_keptrequest_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_partner
    ADD CONSTRAINT tenants_partner_auth_id_key UNIQUE (auth_id);
ALTER TABLE ONLY public.tenants_partner
    ADD CONSTRAINT tenants_partner_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_seller
    ADD CONSTRAINT tenants_seller_name_key UNIQUE (name);
ALTER TABLE ONLY public.tenants_seller
    ADD CONSTRAINT tenants_seller_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_seller
    ADD CONSTRAINT tenants_seller_wholesale_tenant_id_key UNIQUE (wholesale_tenant_id);
ALTER TABLE ONLY public.tenants_signinattempt
    ADD CONSTRAINT tenants_signinattempt_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_signinpolicy
    ADD CONSTRAINT tenants_signinpolicy_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_suspension
    ADD CONSTRAINT tenants_suspension_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_tenant
    ADD CONSTRAINT tenants_tenant_auth_id_key UNIQUE (auth_id);
ALTER TABLE ONLY public.tenants_tenant
    ADD CONSTRAINT tenants_tenant_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_tenant
    ADD CONSTRAINT tenants_tenant_schema_name_key UNIQUE (schema_name);
ALTER TABLE ONLY public.tenants_tenant
    ADD CONSTRAINT tenants_tenant_slug_key UNIQUE (slug);
ALTER TABLE ONLY public.tenants_user
    ADD CONSTRAINT tenants_user_email_key UNIQUE (email);
ALTER TABLE ONLY public.tenants_user
    ADD CONSTRAINT tenants_user_pkey PRIMARY KEY (id);
CREATE INDEX alert_by_subject ON public.reports_alert USING btree (subject, kind);
CREATE INDEX alert_delivery_due ON public.reports_alertdelivery USING btree (due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX assignment_by_number ON public.ledger_numberassignment USING btree (number);
CREATE INDEX attempt_by_time ON public.payments_attempt USING btree (created_at);
CREATE INDEX attempt_to_tell_of ON public.payments_attempt USING btree (id) WHERE is_notice_due;
CREATE INDEX attempt_too_small ON public.payments_attempt USING btree (account_id) WHERE ((failure)::text = 'too_small'::text);
CREATE INDEX attempt_watched ON public.payments_attempt USING btree (account_id) WHERE is_watched;
CREATE INDEX audit_by_tenant ON public.tenants_auditentry USING btree (tenant_id, id);
CREATE INDEX audit_by_type ON public.tenants_auditentry USING btree (object_type, id);
CREATE INDEX auth_group_permissions_group_id_b120cbf9 ON public.auth_group_permissions USING btree (group_id);
CREATE INDEX auth_group_permissions_permission_id_84c5c92e ON public.auth_group_permissions USING btree (permission_id);
CREATE INDEX auth_permission_content_type_id_2f476e4b ON public.auth_permission USING btree (content_type_id);
CREATE INDEX bank_line_by_day ON public.payments_bankline USING btree (seller_id, day);
CREATE INDEX bank_line_by_payer ON public.payments_bankline USING btree (payer_account) WHERE ((state)::text = 'matched'::text);
CREATE INDEX bank_line_open ON public.payments_bankline USING btree (seller_id) WHERE ((state)::text = ANY ((ARRAY['new'::character varying, 'waiting'::character varying])::text[]));
CREATE INDEX call_by_number_ending ON public.cdrs_cdr USING btree (public.cdrs_number_ending((direction)::text, (caller_number)::text, (destination_number)::text) COLLATE "C");
CREATE INDEX call_by_tenant_time ON public.cdrs_cdr USING btree (tenant_id, started_at, id);
CREATE INDEX call_by_time ON public.cdrs_cdr USING btree (started_at, id);
CREATE UNIQUE INDEX call_has_one_usage_entry_in_an_account ON public.ledger_entry USING btree (call_id, tenant_id) WHERE ((call_id IS NOT NULL) AND ((kind)::text = 'call'::text));
CREATE UNIQUE INDEX call_is_stored_once ON public.cdrs_cdr USING btree (uuid, tenant_id) WHERE (voided_at IS NULL);
CREATE INDEX call_unrated_at_wholesale ON public.cdrs_cdr USING btree (wholesale_tenant_id, started_at) WHERE ((voided_at IS NULL) AND (wholesale_unrated_reason IS NOT NULL));
CREATE INDEX cdrs_accountaddition_tenant_id_2180a6bd ON public.cdrs_accountaddition USING btree (tenant_id);
CREATE INDEX cdrs_accountchange_plan_id_b94b18d7 ON public.cdrs_accountchange USING btree (plan_id);
CREATE INDEX cdrs_alsoheld_call_import_id_21293d27 ON public.cdrs_alsoheld USING btree (call_import_id);
CREATE INDEX cdrs_alsoheld_last_call_id_776e8d46 ON public.cdrs_alsoheld USING btree (last_call_id);
CREATE INDEX cdrs_callimport_source_id_16c2b15f ON public.cdrs_callimport USING btree (source_id);
CREATE INDEX cdrs_callimport_tenant_id_8ef22729 ON public.cdrs_callimport USING btree (tenant_id);
CREATE INDEX cdrs_cdradjustment_cdr_id_7f8fcf91 ON public.cdrs_cdradjustment USING btree (cdr_id);
CREATE INDEX cdrs_fetchedfile_fetched_import_id_f173b8dd ON public.cdrs_fetchedfile USING btree (fetched_import_id);
CREATE INDEX cdrs_fetchedimport_source_id_a3c86096 ON public.cdrs_fetchedimport USING btree (source_id);
CREATE INDEX cdrs_fetchedrows_fetched_import_id_bf848c84 ON public.cdrs_fetchedrows USING btree (fetched_import_id);
CREATE INDEX cdrs_rerate_seller_id_49702e30 ON public.cdrs_rerate USING btree (seller_id);
CREATE INDEX cdrs_rerate_tenant_id_68ae63c2 ON public.cdrs_rerate USING btree (tenant_id);
CREATE INDEX cdrs_source_tenant_id_4c4eb2e1 ON public.cdrs_source USING btree (tenant_id);
CREATE INDEX cdrs_sourcerule_tenant_id_f6ec15aa ON public.cdrs_sourcerule USING btree (tenant_id);
CREATE INDEX cdrs_sparerow_identity_42a07712 ON public.cdrs_sparerow USING btree (identity);
CREATE INDEX cdrs_sparerow_source_id_23142239 ON public.cdrs_sparerow USING btree (source_id);
CREATE INDEX cdrs_sparerow_tenant_id_7f0f3f94 ON public.cdrs_sparerow USING btree (tenant_id);
CREATE INDEX cdrs_sparerow_uuid_53cf5791 ON public.cdrs_sparerow USING btree (uuid);
CREATE INDEX cdrs_waitingrow_call_import_id_666d8309 ON public.cdrs_waitingrow USING btree (call_import_id);
CREATE INDEX cdrs_waitingrow_source_id_73ee2906 ON public.cdrs_waitingrow USING btree (source_id);
CREATE INDEX cdrs_waitingrow_tenant_id_2223c001 ON public.cdrs_waitingrow USING btree (tenant_id);
CREATE INDEX cdrs_wholesaleadjustment_cdr_id_7132f5e1 ON public.cdrs_wholesaleadjustment USING btree (cdr_id);
CREATE UNIQUE INDEX clue_names_one_tenant ON public.cdrs_sourcerule USING btree (source_id, clue, lower((value)::text));
CREATE INDEX delivery_by_endpoint ON public.events_webhookdelivery USING btree (endpoint_id, id);
CREATE INDEX delivery_due ON public.events_webhookdelivery USING btree (endpoint_id, due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX difference_by_verdict ON public.reports_difference USING btree (reconciliation_id, verdict);
CREATE INDEX django_admin_log_content_type_id_c4bce8eb ON public.django_admin_log USING btree (content_type_id);
CREATE INDEX django_admin_log_user_id_c564eba6 ON public.django_admin_log USING btree (user_id);
CREATE INDEX django_session_expire_date_a5c62663 ON public.django_session USING btree (expire_date);
CREATE INDEX document_by_day_of_issue ON public.invoices_invoice USING btree (issued_on);
CREATE UNIQUE INDEX domain_has_one_seller ON public.tenants_seller USING btree (domain) WHERE (NOT ((domain)::text = ''::text));
CREATE INDEX dunning_action_by_day ON public.payments_dunningaction USING btree (taken_on);
CREATE INDEX dunning_action_to_send ON public.payments_dunningaction USING btree (id) WHERE ((delivery)::text = 'waiting'::text);
CREATE INDEX entry_by_corrected_charge ON public.ledger_entry USING btree (corrects_id) WHERE (corrects_id IS NOT NULL);
CREATE INDEX entry_by_credit_note ON public.ledger_entry USING btree (source_id, sequence) WHERE ((kind)::text = 'credit_note'::text);
CREATE INDEX entry_by_tenant ON public.ledger_entry USING btree (tenant_id, id);
CREATE INDEX entry_of_money_or_write_off ON public.ledger_entry USING btree (tenant_id) WHERE ((kind)::text = ANY ((ARRAY['opening'::character varying, 'paddle_purchase'::character varying, 'paddle_refund'::character varying, 'paddle_subscription'::character varying, 'payment'::character varying, 'top_up'::character varying, 'top_up_reversal'::character varying, 'write_off'::character varying])::text[]));
CREATE INDEX entry_of_promise ON public.ledger_entry USING btree (tenant_id) WHERE ((kind)::text = 'credit_promise'::text);
CREATE INDEX entry_opening_a_plan_month ON public.ledger_entry USING btree (started_at, tenant_id) WHERE ((kind)::text = ANY ((ARRAY['plan_fee'::character varying, 'allowance'::character varying])::text[]));
CREATE INDEX entry_other_than_a_call ON public.ledger_entry USING btree (tenant_id, sequence) WHERE (NOT ((kind)::text = 'call'::text));
CREATE INDEX entry_relieving_a_call ON public.ledger_entry USING btree (call_id) WHERE ((call_id IS NOT NULL) AND ((NOT ((kind)::text = 'call'::text)) OR (covered_credit > 0) OR (allowance_credit < 0)));
CREATE INDEX entry_waiting ON public.ledger_entry USING btree (tenant_id) WHERE ((status)::text = ANY ((ARRAY['progressing'::character varying, 'pending'::character varying])::text[]));
CREATE UNIQUE INDEX episode_has_one_alert ON public.reports_alert USING btree (kind, subject, seller_id) WHERE (ended_at IS NULL);
CREATE INDEX event_by_customer ON public.events_event USING btree (customer_id, "position");
CREATE INDEX event_by_once_key ON public.events_event USING btree (once_key) WHERE (once_key IS NOT NULL);
CREATE INDEX event_by_seller ON public.events_event USING btree (seller_id, "position");
CREATE INDEX event_to_publish ON public.events_event USING btree (id) WHERE ("position" IS NULL);
CREATE INDEX events_webhookdelivery_event_id_c8fd55d9 ON public.events_webhookdelivery USING btree (event_id);
CREATE INDEX events_webhookdelivery_tenant_id_65e520bd ON public.events_webhookdelivery USING btree (tenant_id);
CREATE INDEX events_webhookendpoint_seller_id_0cd92c0a ON public.events_webhookendpoint USING btree (seller_id);
CREATE INDEX events_webhookendpoint_tenant_id_6d8f14d8 ON public.events_webhookendpoint USING btree (tenant_id);
CREATE UNIQUE INDEX external_id_names_one_tenant_of_a_seller ON public.tenants_tenant USING btree (external_id, seller_id) WHERE (external_id IS NOT NULL);
CREATE INDEX gateway_event_waiting ON public.payments_gatewayevent USING btree (account_id) WHERE (NOT is_handled);
CREATE UNIQUE INDEX gateway_payment_has_one_attempt ON public.payments_attempt USING btree (payment_id, account_id) WHERE (NOT ((payment_id)::text = ''::text));
CREATE UNIQUE INDEX idempotency_key_is_used_once ON public.ledger_entry USING btree (tenant_id, idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE UNIQUE INDEX invoice_has_one_successor ON public.invoices_invoice USING btree (tenant_id, previous_ends_at) WHERE (((kind)::text = ANY ((ARRAY['invoice'::character varying, 'statement'::character varying])::text[])) AND (previous_ends_at IS NOT NULL));
CREATE UNIQUE INDEX invoice_is_collected_once_at_a_time ON public.payments_share USING btree (invoice_id) WHERE is_held;
CREATE INDEX invoice_not_sent ON public.invoices_invoice USING btree (tenant_id) WHERE (email_problem IS NOT NULL);
CREATE INDEX invoice_to_send ON public.invoices_invoice USING btree (serial) WHERE ((delivery)::text = 'waiting'::text);
CREATE INDEX invoice_unpaid ON public.invoices_invoice USING btree (due_on) WHERE (amount_due > (0)::numeric);
CREATE INDEX invoices_accountingbatch_setup_id_2d41d423 ON public.invoices_accountingbatch USING btree (setup_id);
CREATE INDEX invoices_accountingsetup_seller_id_84b74589 ON public.invoices_accountingsetup USING btree (seller_id);
CREATE INDEX invoices_billingprofile_tax_rates_billingprofile_id_821273be ON public.invoices_billingprofile_tax_rates USING btree (billingprofile_id);
CREATE INDEX invoices_billingprofile_tax_rates_taxrate_id_e16f6004 ON public.invoices_billingprofile_tax_rates USING btree (taxrate_id);
CREATE INDEX invoices_billingrun_seller_id_2f8b8074 ON public.invoices_billingrun USING btree (seller_id);
CREATE INDEX invoices_commissionrate_partner_id_50a83d68 ON public.invoices_commissionrate USING btree (partner_id);
CREATE INDEX invoices_exporteditem_batch_id_4aa5f1dd ON public.invoices_exporteditem USING btree (batch_id);
CREATE INDEX invoices_invoice_corrects_id_0fb1cf8b ON public.invoices_invoice USING btree (corrects_id);
CREATE INDEX invoices_invoice_issuer_id_fe677815 ON public.invoices_invoice USING btree (issuer_id);
CREATE INDEX invoices_invoice_partner_id_0f360b39 ON public.invoices_invoice USING btree (partner_id);
CREATE INDEX invoices_invoice_run_id_f6211bdf ON public.invoices_invoice USING btree (run_id);
CREATE INDEX invoices_invoice_tenant_id_db016140 ON public.invoices_invoice USING btree (tenant_id);
CREATE INDEX invoices_payment_invoice_id_d69b2c32 ON public.invoices_payment USING btree (invoice_id);
CREATE INDEX invoices_payment_tenant_id_48e6df65 ON public.invoices_payment USING btree (tenant_id);
CREATE INDEX invoices_prepayment_tenant_id_68be5881 ON public.invoices_prepayment USING btree (tenant_id);
CREATE INDEX invoices_taxrate_seller_id_cba0db93 ON public.invoices_taxrate USING btree (seller_id);
CREATE INDEX item_change_waiting ON public.ledger_itemchange USING btree (starts_on) WHERE (NOT is_booked);
CREATE INDEX ledger_discount_product_id_b786bcee ON public.ledger_discount USING btree (product_id);
CREATE INDEX ledger_discount_tenant_id_f434bc2c ON public.ledger_discount USING btree (tenant_id);
CREATE INDEX ledger_itemchange_item_id_6ef6cbab ON public.ledger_itemchange USING btree (item_id);
CREATE INDEX ledger_itemchange_rise_id_dafd7a67 ON public.ledger_itemchange USING btree (rise_id);
CREATE INDEX ledger_itemchange_tenant_id_9654038e ON public.ledger_itemchange USING btree (tenant_id);
CREATE INDEX ledger_minimumspend_tenant_id_fb8370cd ON public.ledger_minimumspend USING btree (tenant_id);
CREATE INDEX ledger_numberassignment_tenant_id_7692c30e ON public.ledger_numberassignment USING btree (tenant_id);
CREATE INDEX ledger_numberassignment_wholesale_id_64ad076f ON public.ledger_numberassignment USING btree (wholesale_id);
CREATE INDEX ledger_paddleevent_tenant_id_e67a4196 ON public.ledger_paddleevent USING btree (tenant_id);
CREATE INDEX ledger_paddleevent_transaction_id_e040b08e ON public.ledger_paddleevent USING btree (transaction_id);
CREATE INDEX ledger_plan_seller_id_8e8f6025 ON public.ledger_plan USING btree (seller_id);
CREATE INDEX ledger_price_seller_id_8f6f4f08 ON public.ledger_price USING btree (seller_id);
CREATE INDEX ledger_pricerise_product_id_58eda382 ON public.ledger_pricerise USING btree (product_id);
CREATE INDEX ledger_pricerisenotice_rise_id_d4a715a3 ON public.ledger_pricerisenotice USING btree (rise_id);
CREATE INDEX ledger_pricerisenotice_tenant_id_6c1486da ON public.ledger_pricerisenotice USING btree (tenant_id);
CREATE INDEX ledger_product_seller_id_606c86ee ON public.ledger_product USING btree (seller_id);
CREATE INDEX ledger_recurringitem_product_id_12b93e2b ON public.ledger_recurringitem USING btree (product_id);
CREATE INDEX ledger_recurringitem_tenant_id_e58aa238 ON public.ledger_recurringitem USING btree (tenant_id);
CREATE INDEX ledger_stockednumber_supplier_id_0646df26 ON public.ledger_stockednumber USING btree (supplier_id);
CREATE INDEX ledger_subscription_plan_id_6c31ddfc ON public.ledger_subscription USING btree (plan_id);
CREATE INDEX ledger_subscription_tenant_id_6b5a88f5 ON public.ledger_subscription USING btree (tenant_id);
CREATE INDEX ledger_tokenrule_plan_id_3108ad9b ON public.ledger_tokenrule USING btree (plan_id);
CREATE INDEX long_leg ON public.cdrs_cdr USING btree (started_at) WHERE ((channels IS NOT NULL) AND ((duration_seconds > 900) OR (ring_seconds > 900)));
CREATE UNIQUE INDEX number_has_one_tenant ON public.ledger_numberassignment USING btree (number) WHERE ((ends_at IS NULL) AND (wholesale_id IS NULL));
CREATE UNIQUE INDEX number_is_resold_once ON public.ledger_numberassignment USING btree (wholesale_id) WHERE (ends_at IS NULL);
CREATE INDEX open_leak ON public.reports_leak USING btree (tenant_id, kind, "group") WHERE ((status)::text = 'open'::text);
CREATE INDEX otp_static_staticdevice_user_id_7f9cff2b ON public.otp_static_staticdevice USING btree (user_id);
CREATE INDEX otp_static_statictoken_device_id_74b7c7d1 ON public.otp_static_statictoken USING btree (device_id);
CREATE INDEX otp_static_statictoken_token_d0a51866 ON public.otp_static_statictoken USING btree (token);
CREATE INDEX otp_totp_totpdevice_user_id_0fb18292 ON public.otp_totp_totpdevice USING btree (user_id);
CREATE INDEX payments_attempt_account_id_c7e74704 ON public.payments_attempt USING btree (account_id);
CREATE INDEX payments_attempt_invoice_id_7ea22845 ON public.payments_attempt USING btree (invoice_id);
CREATE INDEX payments_attempt_method_id_da2cef39 ON public.payments_attempt USING btree (method_id);
CREATE INDEX payments_attempt_tenant_id_addb3dcf ON public.payments_attempt USING btree (tenant_id);
CREATE INDEX payments_bankbooking_line_id_27bf84a3 ON public.payments_bankbooking USING btree (line_id);
CREATE INDEX payments_bankbooking_payment_id_577d5efa ON public.payments_bankbooking USING btree (payment_id);
CREATE INDEX payments_bankbooking_tenant_id_103429e2 ON public.payments_bankbooking USING btree (tenant_id);
CREATE INDEX payments_bankbooking_top_up_id_cff5dd5c ON public.payments_bankbooking USING btree (top_up_id);
CREATE INDEX payments_bankline_original_id_7d1facfb ON public.payments_bankline USING btree (original_id);
CREATE INDEX payments_bankline_seller_id_5d22deaa ON public.payments_bankline USING btree (seller_id);
CREATE INDEX payments_bankline_statement_id_2217fa7d ON public.payments_bankline USING btree (statement_id);
CREATE INDEX payments_booking_attempt_id_d0c3851f ON public.payments_booking USING btree (attempt_id);
CREATE INDEX payments_booking_tenant_id_58c1fe7d ON public.payments_booking USING btree (tenant_id);
CREATE INDEX payments_dunningaction_tenant_id_dac75bd5 ON public.payments_dunningaction USING btree (tenant_id);
CREATE INDEX payments_dunninghold_tenant_id_406c4cc3 ON public.payments_dunninghold USING btree (tenant_id);
CREATE INDEX payments_dunningstep_seller_id_a0345f03 ON public.payments_dunningstep USING btree (seller_id);
CREATE INDEX payments_gatewayaccount_seller_id_fc06758c ON public.payments_gatewayaccount USING btree (seller_id);
CREATE INDEX payments_gatewayevent_account_id_eb63e732 ON public.payments_gatewayevent USING btree (account_id);
CREATE INDEX payments_movement_attempt_id_78b66818 ON public.payments_movement USING btree (attempt_id);
CREATE INDEX payments_movement_booked_at_9ceebef4 ON public.payments_movement USING btree (booked_at);
CREATE INDEX payments_payer_account_id_f8603d4d ON public.payments_payer USING btree (account_id);
CREATE INDEX payments_payer_method_id_dece5785 ON public.payments_payer USING btree (method_id);
CREATE INDEX payments_payer_tenant_id_e920cdf0 ON public.payments_payer USING btree (tenant_id);
CREATE INDEX payments_plannedcharge_payer_id_de35787c ON public.payments_plannedcharge USING btree (payer_id);
CREATE INDEX payments_plannedcharge_tenant_id_0102af84 ON public.payments_plannedcharge USING btree (tenant_id);
CREATE INDEX payments_savedmethod_payer_id_27b0fc84 ON public.payments_savedmethod USING btree (payer_id);
CREATE INDEX payments_savedmethod_remote_id_d21fe848 ON public.payments_savedmethod USING btree (remote_id);
CREATE INDEX payments_savedmethod_tenant_id_361cf748 ON public.payments_savedmethod USING btree (tenant_id);
CREATE INDEX payments_share_attempt_id_679d773d ON public.payments_share USING btree (attempt_id);
CREATE INDEX payments_share_invoice_id_45219c85 ON public.payments_share USING btree (invoice_id);
CREATE INDEX payments_share_tenant_id_6cb2f2b0 ON public.payments_share USING btree (tenant_id);
CREATE INDEX payments_statementimport_seller_id_98c75f30 ON public.payments_statementimport USING btree (seller_id);
CREATE INDEX payments_statementupload_seller_id_d7dcf222 ON public.payments_statementupload USING btree (seller_id);
CREATE UNIQUE INDEX product_has_one_coming_rise ON public.ledger_pricerise USING btree (product_id) WHERE ((NOT is_in_force) AND (NOT is_withdrawn));
CREATE INDEX promise_by_charge ON public.ledger_promisedcredit USING btree (tenant_id, charge_id);
CREATE INDEX rate_by_deck_prefix ON public.rating_rate USING btree (deck_id, prefix) WHERE (deck_id IS NOT NULL);
CREATE INDEX rate_by_tenant_prefix ON public.rating_rate USING btree (tenant_id, prefix) WHERE (tenant_id IS NOT NULL);
CREATE INDEX rating_deck_seller_id_00578211 ON public.rating_deck USING btree (seller_id);
CREATE INDEX rating_pricenotice_rate_import_id_919cc83b ON public.rating_pricenotice USING btree (rate_import_id);
CREATE INDEX rating_pricenotice_tenant_id_b58115c2 ON public.rating_pricenotice USING btree (tenant_id);
CREATE INDEX rating_rateimport_deck_id_4718cffa ON public.rating_rateimport USING btree (deck_id);
CREATE INDEX rating_rateimport_tenant_id_6022a4a0 ON public.rating_rateimport USING btree (tenant_id);
CREATE INDEX rating_ratescontact_tenant_id_beb97bc9 ON public.rating_ratescontact USING btree (tenant_id);
CREATE INDEX rating_replacedrate_rate_import_id_c796934e ON public.rating_replacedrate USING btree (rate_import_id);
CREATE INDEX rating_tenantdeck_deck_id_9327ef01 ON public.rating_tenantdeck USING btree (deck_id);
CREATE INDEX reports_alert_seller_id_2b723ef0 ON public.reports_alert USING btree (seller_id);
CREATE INDEX reports_alert_tenant_id_c7cc17f1 ON public.reports_alert USING btree (tenant_id);
CREATE INDEX reports_alertdelivery_alert_id_ccaf7c60 ON public.reports_alertdelivery USING btree (alert_id);
CREATE INDEX reports_alertdelivery_recipient_id_6541d303 ON public.reports_alertdelivery USING btree (recipient_id);
CREATE INDEX reports_alertrecipient_seller_id_ea4fa92c ON public.reports_alertrecipient USING btree (seller_id);
CREATE INDEX reports_alertrule_seller_id_b05786d5 ON public.reports_alertrule USING btree (seller_id);
CREATE INDEX reports_alertrule_tenant_id_4bb0299d ON public.reports_alertrule USING btree (tenant_id);
CREATE INDEX reports_export_tenant_id_f3d586df ON public.reports_export USING btree (tenant_id);
CREATE INDEX reports_export_user_id_98c65cdd ON public.reports_export USING btree (user_id);
CREATE INDEX reports_feedfile_bill_id_e2c4a0d8 ON public.reports_feedfile USING btree (bill_id);
CREATE INDEX reports_feedfile_feed_id_369156a5 ON public.reports_feedfile USING btree (feed_id);
CREATE INDEX reports_leak_rerate_id_de2a7c4c ON public.reports_leak USING btree (rerate_id);
CREATE INDEX reports_leak_tenant_id_4615bc95 ON public.reports_leak USING btree (tenant_id);
CREATE INDEX reports_leakcall_leak_id_608ee053 ON public.reports_leakcall USING btree (leak_id);
CREATE INDEX reports_reconciliation_supplier_id_6e01adfc ON public.reports_reconciliation USING btree (supplier_id);
CREATE INDEX reports_supplierfeed_supplier_id_fb146d72 ON public.reports_supplierfeed USING btree (supplier_id);
CREATE UNIQUE INDEX seller_collects_into_one_account ON public.payments_gatewayaccount USING btree (seller_id) WHERE is_current;
CREATE INDEX sign_ins_by_account ON public.tenants_signinattempt USING btree (account, created_at);
CREATE INDEX sign_ins_by_address ON public.tenants_signinattempt USING btree (address, created_at);
CREATE INDEX supplier_leg ON public.cdrs_cdr USING btree (started_at) WHERE ((leg_of IS NOT NULL) AND (supplier_id IS NOT NULL));
CREATE INDEX tally_by_month ON public.ledger_tallyrow USING btree (tenant_id, month);
CREATE UNIQUE INDEX tax_has_one_undated_rate ON public.invoices_taxrate USING btree (seller_id, name) WHERE (valid_from IS NULL);
CREATE UNIQUE INDEX tenant_has_one_draft ON public.invoices_invoice USING btree (tenant_id) WHERE (((kind)::text = ANY ((ARRAY['invoice'::character varying, 'statement'::character varying])::text[])) AND (serial IS NULL));
CREATE UNIQUE INDEX tenant_has_one_hold_of_a_kind ON public.payments_dunninghold USING btree (tenant_id, kind) WHERE (invoice_id IS NULL);
CREATE UNIQUE INDEX tenant_has_one_open_plan ON public.ledger_subscription USING btree (tenant_id) WHERE ((NOT is_bundle) AND (last_month IS NULL));
CREATE UNIQUE INDEX tenant_starts_one_top_up_at_a_time ON public.payments_attempt USING btree (tenant_id) WHERE (((purpose)::text = 'top_up'::text) AND ((state)::text = ANY ((ARRAY['sending'::character varying, 'open'::character varying])::text[])));
CREATE INDEX tenants_apikey_issuer_id_1b63781c ON public.tenants_apikey USING btree (issuer_id);
CREATE INDEX tenants_apikey_partner_id_784de897 ON public.tenants_apikey USING btree (partner_id);
CREATE INDEX tenants_apikey_seller_id_da566c66 ON public.tenants_apikey USING btree (seller_id);
CREATE INDEX tenants_apikey_tenant_id_93769949 ON public.tenants_apikey USING btree (tenant_id);
CREATE INDEX tenants_domain_tenant_id_3c778562 ON public.tenants_domain USING btree (tenant_id);
CREATE INDEX tenants_keptrequest_created_at_7aaeb0fe ON public.tenants_keptrequest USING btree (created_at);
CREATE INDEX tenants_suspension_tenant_id_49160a96 ON public.tenants_suspension USING btree (tenant_id);
CREATE INDEX tenants_tenant_partner_id_3a074b3c ON public.tenants_tenant USING btree (partner_id);
CREATE INDEX tenants_tenant_seller_id_d60ddf5d ON public.tenants_tenant USING btree (seller_id);
CREATE INDEX tenants_user_partner_id_7f906908 ON public.tenants_user USING btree (partner_id);
CREATE INDEX tenants_user_seller_id_a75b33f5 ON public.tenants_user USING btree (seller_id);
CREATE INDEX tenants_user_tenant_id_495ec4c6 ON public.tenants_user USING btree (tenant_id);
CREATE INDEX unrated_call ON public.cdrs_cdr USING btree (tenant_id, started_at) WHERE ((cost IS NULL) AND (voided_at IS NULL));
CREATE INDEX waiting_row_by_time ON public.cdrs_waitingrow USING btree (COALESCE(started_at, '1970-01-01 00:00:00+00'::timestamp with time zone)) WHERE (dismissed_at IS NULL);
CREATE TRIGGER adjustment_moves_net_cost AFTER INSERT ON public.cdrs_cdradjustment REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_apply_adjustments();
CREATE TRIGGER adjustment_moves_net_cost AFTER INSERT ON public.cdrs_wholesaleadjustment REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_apply_wholesale_adjustments();
CREATE TRIGGER adjustment_never_changes BEFORE DELETE OR UPDATE ON public.cdrs_cdradjustment FOR EACH ROW EXECUTE FUNCTION public.cdrs_refuse_change();
CREATE TRIGGER adjustment_never_changes BEFORE DELETE OR UPDATE ON public.cdrs_wholesaleadjustment FOR EACH ROW EXECUTE FUNCTION public.cdrs_refuse_change();
CREATE TRIGGER call_is_never_deleted BEFORE DELETE ON public.cdrs_cdr FOR EACH ROW EXECUTE FUNCTION public.cdrs_refuse_change();
CREATE TRIGGER call_keeps_its_billing_columns BEFORE UPDATE ON public.cdrs_cdr FOR EACH ROW EXECUTE FUNCTION public.cdrs_guard_call();
CREATE TRIGGER changed_calls_reach_rollups AFTER UPDATE ON public.cdrs_cdr REFERENCING OLD TABLE AS old_calls NEW TABLE AS new_calls FOR EACH STATEMENT EXECUTE FUNCTION public.reports_queue_changed_calls();
CREATE TRIGGER changed_rows_reach_inbox_tally AFTER UPDATE ON public.cdrs_cdr REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_cdr_tally();
CREATE TRIGGER changed_rows_reach_inbox_tally AFTER UPDATE ON public.cdrs_waitingrow REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_waitingrow_tally();
CREATE TRIGGER deleted_rows_reach_inbox_tally AFTER DELETE ON public.cdrs_cdr REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_cdr_tally();
CREATE TRIGGER deleted_rows_reach_inbox_tally AFTER DELETE ON public.cdrs_waitingrow REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_waitingrow_tally();
CREATE TRIGGER ended_access_stays_ended BEFORE UPDATE ON public.tenants_user FOR EACH ROW EXECUTE FUNCTION public.tenants_keep_access_ended();
CREATE TRIGGER finished_entry_is_immutable BEFORE DELETE OR UPDATE ON public.ledger_entry FOR EACH ROW WHEN (((old.status)::text = 'finished'::text)) EXECUTE FUNCTION public.ledger_refuse_change();
CREATE TRIGGER issued_document_is_frozen BEFORE DELETE OR UPDATE ON public.invoices_invoice FOR EACH ROW WHEN ((old.serial IS NOT NULL)) EXECUTE FUNCTION public.invoices_guard_document();
CREATE TRIGGER new_calls_reach_rollups AFTER INSERT ON public.cdrs_cdr REFERENCING NEW TABLE AS new_calls FOR EACH STATEMENT EXECUTE FUNCTION public.reports_queue_new_calls();
CREATE TRIGGER new_rows_reach_inbox_tally AFTER INSERT ON public.cdrs_cdr REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_cdr_tally();
CREATE TRIGGER new_rows_reach_inbox_tally AFTER INSERT ON public.cdrs_waitingrow REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_waitingrow_tally();
CREATE TRIGGER new_time_zone_reaches_rollups AFTER UPDATE ON public.tenants_tenant FOR EACH ROW EXECUTE FUNCTION public.reports_queue_rezoned_tenant();
CREATE TRIGGER stamps_change BEFORE UPDATE ON public.invoices_billingrun FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.invoices_invoice FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.invoices_payment FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_discount FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_minimumspend FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_numberassignment FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_recurringitem FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE INSERT OR UPDATE ON public.ledger_subscription FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE UPDATE ON public.tenants_extension FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE UPDATE ON public.tenants_partner FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE UPDATE ON public.tenants_seller FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_change BEFORE UPDATE ON public.tenants_tenant FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE TRIGGER stamps_tenant AFTER UPDATE OF billing_mode, credit_limit, max_simultaneous_calls, max_price_per_minute, max_daily_spend, max_hold_seconds ON public.ledger_account FOR EACH ROW WHEN ((((((((old.billing_mode)::text IS DISTINCT FROM (new.billing_mode)::text) OR (old.credit_limit IS DISTINCT FROM new.credit_limit)) OR (old.max_simultaneous_calls IS DISTINCT FROM new.max_simultaneous_calls)) OR (old.max_price_per_minute IS DISTINCT FROM new.max_price_per_minute)) OR (old.max_daily_spend IS DISTINCT FROM new.max_daily_spend)) OR (old.max_hold_seconds IS DISTINCT FROM new.max_hold_seconds))) EXECUTE FUNCTION public.tenants_stamp_tenant();
CREATE TRIGGER stamps_tenant AFTER INSERT OR DELETE OR UPDATE ON public.tenants_domain FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_tenant();
ALTER TABLE ONLY public.auth_group_permissions
    ADD CONSTRAINT auth_group_permissio_permission_id_84c5c92e_fk_auth_perm FOREIGN KEY (permission_id) REFERENCES public.auth_permission(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.auth_group_permissions
    ADD CONSTRAINT auth_group_permissions_group_id_b120cbf9_fk_auth_group_id FOREIGN KEY (group_id) REFERENCES public.auth_group(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.auth_permission
    ADD CONSTRAINT auth_permission_content_type_id_2f476e4b_fk_django_co FOREIGN KEY (content_type_id) REFERENCES public.django_content_type(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_accountaddition
    ADD CONSTRAINT cdrs_accountaddition_tenant_id_2180a6bd_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_accountchange
    ADD CONSTRAINT cdrs_accountchange_plan_id_b94b18d7_fk_ledger_plan_id FOREIGN KEY (plan_id) REFERENCES public.ledger_plan(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_accountchange
    ADD CONSTRAINT cdrs_accountchange_tenant_id_d8dd7f28_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_alsoheld
    ADD CONSTRAINT cdrs_alsoheld_call_import_id_21293d27_fk_cdrs_callimport_id FOREIGN KEY (call_import_id) REFERENCES public.cdrs_callimport(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_callimport
    ADD CONSTRAINT cdrs_callimport_source_id_16c2b15f_fk_cdrs_source_id FOREIGN KEY (source_id) REFERENCES public.cdrs_source(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_callimport
    ADD CONSTRAINT cdrs_callimport_tenant_id_8ef22729_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_fetchedfile
    ADD CONSTRAINT cdrs_fetchedfile_fetched_import_id_f173b8dd_fk_cdrs_fetc FOREIGN KEY (fetched_import_id) REFERENCES public.cdrs_fetchedimport(call_import_id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_fetchedfile
    ADD CONSTRAINT cdrs_fetchedfile_source_id_2e0dfa5a_fk_cdrs_source_id FOREIGN KEY (source_id) REFERENCES public.cdrs_source(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_fetchedimport
    ADD CONSTRAINT cdrs_fetchedimport_call_import_id_753fe8eb_fk_cdrs_call FOREIGN KEY (call_import_id) REFERENCES public.cdrs_callimport(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_fetchedimport
    ADD CONSTRAINT cdrs_fetchedimport_source_id_a3c86096_fk_cdrs_source_id FOREIGN KEY (source_id) REFERENCES public.cdrs_source(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_fetchedrows
    ADD CONSTRAINT cdrs_fetchedrows_fetched_import_id_bf848c84_fk_cdrs_fetc FOREIGN KEY (fetched_import_id) REFERENCES public.cdrs_fetchedimport(call_import_id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_fetchstate
    ADD CONSTRAINT cdrs_fetchstate_source_id_46989fbe_fk_cdrs_source_id FOREIGN KEY (source_id) REFERENCES public.cdrs_source(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_rerate
    ADD CONSTRAINT cdrs_rerate_seller_id_49702e30_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_rerate
    ADD CONSTRAINT cdrs_rerate_tenant_id_68ae63c2_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_rerateline
    ADD CONSTRAINT cdrs_rerateline_rerate_id_57b917d4_fk_cdrs_rerate_id FOREIGN KEY (rerate_id) REFERENCES public.cdrs_rerate(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_source
    ADD CONSTRAINT cdrs_source_tenant_id_4c4eb2e1_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_sourcerule
    ADD CONSTRAINT cdrs_sourcerule_source_id_165d26c8_fk_cdrs_source_id FOREIGN KEY (source_id) REFERENCES public.cdrs_source(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_sourcerule
    ADD CONSTRAINT cdrs_sourcerule_tenant_id_f6ec15aa_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_sparerow
    ADD CONSTRAINT cdrs_sparerow_source_id_23142239_fk_cdrs_source_id FOREIGN KEY (source_id) REFERENCES public.cdrs_source(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_sparerow
    ADD CONSTRAINT cdrs_sparerow_tenant_id_7f0f3f94_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_waitingrow
    ADD CONSTRAINT cdrs_waitingrow_call_import_id_666d8309_fk_cdrs_callimport_id FOREIGN KEY (call_import_id) REFERENCES public.cdrs_callimport(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_waitingrow
    ADD CONSTRAINT cdrs_waitingrow_source_id_73ee2906_fk_cdrs_source_id FOREIGN KEY (source_id) REFERENCES public.cdrs_source(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_waitingrow
    ADD CONSTRAINT cdrs_waitingrow_tenant_id_2223c001_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.django_admin_log
    ADD CONSTRAINT django_admin_log_content_type_id_c4bce8eb_fk_django_co FOREIGN KEY (content_type_id) REFERENCES public.django_content_type(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.django_admin_log
    ADD CONSTRAINT django_admin_log_user_id_c564eba6_fk_tenants_user_id FOREIGN KEY (user_id) REFERENCES public.tenants_user(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.events_webhookdelivery
    ADD CONSTRAINT events_webhookdelive_endpoint_id_f76dcfbe_fk_events_we FOREIGN KEY (endpoint_id) REFERENCES public.events_webhookendpoint(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.events_webhookdelivery
    ADD CONSTRAINT events_webhookdelivery_event_id_c8fd55d9_fk_events_event_id FOREIGN KEY (event_id) REFERENCES public.events_event(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.events_webhookdelivery
    ADD CONSTRAINT events_webhookdelivery_tenant_id_65e520bd_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.events_webhookendpoint
    ADD CONSTRAINT events_webhookendpoint_seller_id_0cd92c0a_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.events_webhookendpoint
    ADD CONSTRAINT events_webhookendpoint_tenant_id_6d8f14d8_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_accountingbatch
    ADD CONSTRAINT invoices_accountingb_setup_id_2d41d423_fk_invoices_ FOREIGN KEY (setup_id) REFERENCES public.invoices_accountingsetup(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_accountingsetup
    ADD CONSTRAINT invoices_accountings_seller_id_84b74589_fk_tenants_s FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_billingprofile_tax_rates
    ADD CONSTRAINT invoices_billingprof_billingprofile_id_821273be_fk_invoices_ FOREIGN KEY (billingprofile_id) REFERENCES public.invoices_billingprofile(tenant_id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_billingprofile_tax_rates
    ADD CONSTRAINT invoices_billingprof_taxrate_id_e16f6004_fk_invoices_ FOREIGN KEY (taxrate_id) REFERENCES public.invoices_taxrate(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_billingprofile
    ADD CONSTRAINT invoices_billingprofile_tenant_id_ffed8ed3_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_billingrun
    ADD CONSTRAINT invoices_billingrun_seller_id_2f8b8074_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_closing
    ADD CONSTRAINT invoices_closing_tenant_id_82d162ff_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_commissionrate
    ADD CONSTRAINT invoices_commissionr_partner_id_50a83d68_fk_tenants_p FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_exporteditem
    ADD CONSTRAINT invoices_exportedite_batch_id_4aa5f1dd_fk_invoices_ FOREIGN KEY (batch_id) REFERENCES public.invoices_accountingbatch(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_exporteditem
    ADD CONSTRAINT invoices_exportedite_setup_id_74f5ed2d_fk_invoices_ FOREIGN KEY (setup_id) REFERENCES public.invoices_accountingsetup(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_corrects_id_0fb1cf8b_fk_invoices_invoice_id FOREIGN KEY (corrects_id) REFERENCES public.invoices_invoice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_issuer_id_fe677815_fk_tenants_seller_id FOREIGN KEY (issuer_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_partner_id_0f360b39_fk_tenants_partner_id FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_run_id_f6211bdf_fk_invoices_billingrun_id FOREIGN KEY (run_id) REFERENCES public.invoices_billingrun(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_tenant_id_db016140_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoicesettings
    ADD CONSTRAINT invoices_invoicesett_seller_id_a582db1d_fk_tenants_s FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_numbering
    ADD CONSTRAINT invoices_numbering_seller_id_e3c8dd6a_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_payment
    ADD CONSTRAINT invoices_payment_invoice_id_d69b2c32_fk_invoices_invoice_id FOREIGN KEY (invoice_id) REFERENCES public.invoices_invoice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_payment
    ADD CONSTRAINT invoices_payment_tenant_id_48e6df65_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_prepayment
    ADD CONSTRAINT invoices_prepayment_tenant_id_68be5881_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_receivable
    ADD CONSTRAINT invoices_receivable_tenant_id_bcac53a9_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_taxrate
    ADD CONSTRAINT invoices_taxrate_seller_id_cba0db93_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_account
    ADD CONSTRAINT ledger_account_tenant_id_34d6fe45_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_discount
    ADD CONSTRAINT ledger_discount_product_id_b786bcee_fk_ledger_product_id FOREIGN KEY (product_id) REFERENCES public.ledger_product(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_discount
    ADD CONSTRAINT ledger_discount_tenant_id_f434bc2c_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_itemchange
    ADD CONSTRAINT ledger_itemchange_item_id_6ef6cbab_fk_ledger_recurringitem_id FOREIGN KEY (item_id) REFERENCES public.ledger_recurringitem(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_itemchange
    ADD CONSTRAINT ledger_itemchange_rise_id_dafd7a67_fk_ledger_pricerise_id FOREIGN KEY (rise_id) REFERENCES public.ledger_pricerise(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_itemchange
    ADD CONSTRAINT ledger_itemchange_tenant_id_9654038e_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_minimumspend
    ADD CONSTRAINT ledger_minimumspend_tenant_id_fb8370cd_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_numberassignment
    ADD CONSTRAINT ledger_numberassignm_wholesale_id_64ad076f_fk_ledger_nu FOREIGN KEY (wholesale_id) REFERENCES public.ledger_numberassignment(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_numberassignment
    ADD CONSTRAINT ledger_numberassignment_tenant_id_7692c30e_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_paddleevent
    ADD CONSTRAINT ledger_paddleevent_tenant_id_e67a4196_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_plan
    ADD CONSTRAINT ledger_plan_seller_id_8e8f6025_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_planmonth
    ADD CONSTRAINT ledger_planmonth_tenant_id_70dcb66a_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_price
    ADD CONSTRAINT ledger_price_seller_id_8f6f4f08_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_pricerise
    ADD CONSTRAINT ledger_pricerise_product_id_58eda382_fk_ledger_product_id FOREIGN KEY (product_id) REFERENCES public.ledger_product(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_pricerisenotice
    ADD CONSTRAINT ledger_pricerisenotice_rise_id_d4a715a3_fk_ledger_pricerise_id FOREIGN KEY (rise_id) REFERENCES public.ledger_pricerise(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_pricerisenotice
    ADD CONSTRAINT ledger_pricerisenotice_tenant_id_6c1486da_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_product
    ADD CONSTRAINT ledger_product_seller_id_606c86ee_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_recurringitem
    ADD CONSTRAINT ledger_recurringitem_product_id_12b93e2b_fk_ledger_product_id FOREIGN KEY (product_id) REFERENCES public.ledger_product(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_recurringitem
    ADD CONSTRAINT ledger_recurringitem_tenant_id_e58aa238_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_rentalsettings
    ADD CONSTRAINT ledger_rentalsettings_seller_id_f1547d19_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_stockednumber
    ADD CONSTRAINT ledger_stockednumber_supplier_id_0646df26_fk_rating_supplier_id FOREIGN KEY (supplier_id) REFERENCES public.rating_supplier(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_subscription
    ADD CONSTRAINT ledger_subscription_plan_id_6c31ddfc_fk_ledger_plan_id FOREIGN KEY (plan_id) REFERENCES public.ledger_plan(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_subscription
    ADD CONSTRAINT ledger_subscription_tenant_id_6b5a88f5_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_tally
    ADD CONSTRAINT ledger_tally_tenant_id_b477bd27_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_tallyrow
    ADD CONSTRAINT ledger_tallyrow_tenant_id_f6a5ee27_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_tokenrule
    ADD CONSTRAINT ledger_tokenrule_plan_id_3108ad9b_fk_ledger_plan_id FOREIGN KEY (plan_id) REFERENCES public.ledger_plan(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.otp_static_staticdevice
    ADD CONSTRAINT otp_static_staticdevice_user_id_7f9cff2b_fk_tenants_user_id FOREIGN KEY (user_id) REFERENCES public.tenants_user(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.otp_static_statictoken
    ADD CONSTRAINT otp_static_statictok_device_id_74b7c7d1_fk_otp_stati FOREIGN KEY (device_id) REFERENCES public.otp_static_staticdevice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.otp_totp_totpdevice
    ADD CONSTRAINT otp_totp_totpdevice_user_id_0fb18292_fk_tenants_user_id FOREIGN KEY (user_id) REFERENCES public.tenants_user(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_attempt
    ADD CONSTRAINT payments_attempt_account_id_c7e74704_fk_payments_ FOREIGN KEY (account_id) REFERENCES public.payments_gatewayaccount(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_attempt
    ADD CONSTRAINT payments_attempt_invoice_id_7ea22845_fk_invoices_invoice_id FOREIGN KEY (invoice_id) REFERENCES public.invoices_invoice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_attempt
    ADD CONSTRAINT payments_attempt_method_id_da2cef39_fk_payments_savedmethod_id FOREIGN KEY (method_id) REFERENCES public.payments_savedmethod(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_attempt
    ADD CONSTRAINT payments_attempt_tenant_id_addb3dcf_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_bankbooking
    ADD CONSTRAINT payments_bankbooking_line_id_27bf84a3_fk_payments_bankline_id FOREIGN KEY (line_id) REFERENCES public.payments_bankline(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_bankbooking
    ADD CONSTRAINT payments_bankbooking_payment_id_577d5efa_fk_invoices_payment_id FOREIGN KEY (payment_id) REFERENCES public.invoices_payment(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_bankbooking
    ADD CONSTRAINT payments_bankbooking_tenant_id_103429e2_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_bankline
    ADD CONSTRAINT payments_bankline_original_id_7d1facfb_fk_payments_bankline_id FOREIGN KEY (original_id) REFERENCES public.payments_bankline(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_bankline
    ADD CONSTRAINT payments_bankline_seller_id_5d22deaa_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_bankline
    ADD CONSTRAINT payments_bankline_statement_id_2217fa7d_fk_payments_ FOREIGN KEY (statement_id) REFERENCES public.payments_statementimport(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_booking
    ADD CONSTRAINT payments_booking_attempt_id_d0c3851f_fk_payments_attempt_id FOREIGN KEY (attempt_id) REFERENCES public.payments_attempt(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_booking
    ADD CONSTRAINT payments_booking_payment_id_f546a0d0_fk_invoices_payment_id FOREIGN KEY (payment_id) REFERENCES public.invoices_payment(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_booking
    ADD CONSTRAINT payments_booking_tenant_id_58c1fe7d_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_dunningaction
    ADD CONSTRAINT payments_dunningaction_tenant_id_dac75bd5_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_dunninghold
    ADD CONSTRAINT payments_dunninghold_invoice_id_2ec71f51_fk_invoices_invoice_id FOREIGN KEY (invoice_id) REFERENCES public.invoices_invoice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_dunninghold
    ADD CONSTRAINT payments_dunninghold_tenant_id_406c4cc3_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_dunningpolicy
    ADD CONSTRAINT payments_dunningpolicy_seller_id_778b6237_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_dunningstep
    ADD CONSTRAINT payments_dunningstep_seller_id_a0345f03_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_gatewayaccount
    ADD CONSTRAINT payments_gatewayaccount_seller_id_fc06758c_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_gatewayevent
    ADD CONSTRAINT payments_gatewayeven_account_id_eb63e732_fk_payments_ FOREIGN KEY (account_id) REFERENCES public.payments_gatewayaccount(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_ladderplace
    ADD CONSTRAINT payments_ladderplace_invoice_id_bb166bed_fk_invoices_invoice_id FOREIGN KEY (invoice_id) REFERENCES public.invoices_invoice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_movement
    ADD CONSTRAINT payments_movement_attempt_id_78b66818_fk_payments_attempt_id FOREIGN KEY (attempt_id) REFERENCES public.payments_attempt(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_payer
    ADD CONSTRAINT payments_payer_account_id_f8603d4d_fk_payments_ FOREIGN KEY (account_id) REFERENCES public.payments_gatewayaccount(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_payer
    ADD CONSTRAINT payments_payer_method_id_dece5785_fk_payments_savedmethod_id FOREIGN KEY (method_id) REFERENCES public.payments_savedmethod(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_payer
    ADD CONSTRAINT payments_payer_tenant_id_e920cdf0_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_plannedcharge
    ADD CONSTRAINT payments_plannedchar_invoice_id_3ce8d753_fk_invoices_ FOREIGN KEY (invoice_id) REFERENCES public.invoices_invoice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_plannedcharge
    ADD CONSTRAINT payments_plannedcharge_payer_id_de35787c_fk_payments_payer_id FOREIGN KEY (payer_id) REFERENCES public.payments_payer(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_plannedcharge
    ADD CONSTRAINT payments_plannedcharge_tenant_id_0102af84_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_savedmethod
    ADD CONSTRAINT payments_savedmethod_payer_id_27b0fc84_fk_payments_payer_id FOREIGN KEY (payer_id) REFERENCES public.payments_payer(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_savedmethod
    ADD CONSTRAINT payments_savedmethod_tenant_id_361cf748_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_share
    ADD CONSTRAINT payments_share_attempt_id_679d773d_fk_payments_attempt_id FOREIGN KEY (attempt_id) REFERENCES public.payments_attempt(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_share
    ADD CONSTRAINT payments_share_invoice_id_45219c85_fk_invoices_invoice_id FOREIGN KEY (invoice_id) REFERENCES public.invoices_invoice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_share
    ADD CONSTRAINT payments_share_tenant_id_6cb2f2b0_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_statementimport
    ADD CONSTRAINT payments_statementim_seller_id_98c75f30_fk_tenants_s FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.payments_statementupload
    ADD CONSTRAINT payments_statementup_seller_id_d7dcf222_fk_tenants_s FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_deck
    ADD CONSTRAINT rating_deck_seller_id_00578211_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_deckrecipe
    ADD CONSTRAINT rating_deckrecipe_deck_id_60eb8040_fk_rating_deck_id FOREIGN KEY (deck_id) REFERENCES public.rating_deck(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_pricenotice
    ADD CONSTRAINT rating_pricenotice_rate_import_id_919cc83b_fk_rating_ra FOREIGN KEY (rate_import_id) REFERENCES public.rating_rateimport(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_pricenotice
    ADD CONSTRAINT rating_pricenotice_tenant_id_b58115c2_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_rate
    ADD CONSTRAINT rating_rate_deck_id_5c45e1c3_fk_rating_deck_id FOREIGN KEY (deck_id) REFERENCES public.rating_deck(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_rate
    ADD CONSTRAINT rating_rate_tenant_id_64660f0b_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_rate
    ADD CONSTRAINT rating_rate_time_band_id_4a31d512_fk_rating_timeband_id FOREIGN KEY (time_band_id) REFERENCES public.rating_timeband(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_rateimport
    ADD CONSTRAINT rating_rateimport_deck_id_4718cffa_fk_rating_deck_id FOREIGN KEY (deck_id) REFERENCES public.rating_deck(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_rateimport
    ADD CONSTRAINT rating_rateimport_tenant_id_6022a4a0_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_ratescontact
    ADD CONSTRAINT rating_ratescontact_tenant_id_beb97bc9_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_supplier
    ADD CONSTRAINT rating_supplier_deck_id_5e9d7d97_fk_rating_deck_id FOREIGN KEY (deck_id) REFERENCES public.rating_deck(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_tenantdeck
    ADD CONSTRAINT rating_tenantdeck_deck_id_9327ef01_fk_rating_deck_id FOREIGN KEY (deck_id) REFERENCES public.rating_deck(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_tenantdeck
    ADD CONSTRAINT rating_tenantdeck_tenant_id_44e8b244_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alert
    ADD CONSTRAINT reports_alert_seller_id_2b723ef0_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alert
    ADD CONSTRAINT reports_alert_tenant_id_c7cc17f1_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alertdelivery
    ADD CONSTRAINT reports_alertdeliver_recipient_id_6541d303_fk_reports_a FOREIGN KEY (recipient_id) REFERENCES public.reports_alertrecipient(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alertdelivery
    ADD CONSTRAINT reports_alertdelivery_alert_id_ccaf7c60_fk_reports_alert_id FOREIGN KEY (alert_id) REFERENCES public.reports_alert(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alertrecipient
    ADD CONSTRAINT reports_alertrecipient_seller_id_ea4fa92c_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alertrule
    ADD CONSTRAINT reports_alertrule_seller_id_b05786d5_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alertrule
    ADD CONSTRAINT reports_alertrule_tenant_id_4bb0299d_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_difference
    ADD CONSTRAINT reports_difference_reconciliation_id_f46f0e94_fk_reports_r FOREIGN KEY (reconciliation_id) REFERENCES public.reports_reconciliation(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_export
    ADD CONSTRAINT reports_export_tenant_id_f3d586df_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_export
    ADD CONSTRAINT reports_export_user_id_98c65cdd_fk_tenants_user_id FOREIGN KEY (user_id) REFERENCES public.tenants_user(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_feedfile
    ADD CONSTRAINT reports_feedfile_bill_id_e2c4a0d8_fk_reports_reconciliation_id FOREIGN KEY (bill_id) REFERENCES public.reports_reconciliation(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_feedfile
    ADD CONSTRAINT reports_feedfile_feed_id_369156a5_fk_reports_supplierfeed_id FOREIGN KEY (feed_id) REFERENCES public.reports_supplierfeed(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_feedfile
    ADD CONSTRAINT reports_feedfile_rate_import_id_01486d75_fk_rating_ra FOREIGN KEY (rate_import_id) REFERENCES public.rating_rateimport(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_feedstate
    ADD CONSTRAINT reports_feedstate_feed_id_dc6638b4_fk_reports_supplierfeed_id FOREIGN KEY (feed_id) REFERENCES public.reports_supplierfeed(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_leak
    ADD CONSTRAINT reports_leak_rerate_id_de2a7c4c_fk_cdrs_rerate_id FOREIGN KEY (rerate_id) REFERENCES public.cdrs_rerate(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_leak
    ADD CONSTRAINT reports_leak_tenant_id_4615bc95_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_leakcall
    ADD CONSTRAINT reports_leakcall_leak_id_608ee053_fk_reports_leak_id FOREIGN KEY (leak_id) REFERENCES public.reports_leak(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_reconciliation
    ADD CONSTRAINT reports_reconciliati_supplier_id_6e01adfc_fk_rating_su FOREIGN KEY (supplier_id) REFERENCES public.rating_supplier(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_supplierfeed
    ADD CONSTRAINT reports_supplierfeed_supplier_id_fb146d72_fk_rating_supplier_id FOREIGN KEY (supplier_id) REFERENCES public.rating_supplier(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_issuer_id_1b63781c_fk_tenants_user_id FOREIGN KEY (issuer_id) REFERENCES public.tenants_user(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_partner_id_784de897_fk_tenants_partner_id FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_seller_id_da566c66_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_tenant_id_93769949_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_branding
    ADD CONSTRAINT tenants_branding_seller_id_546615ad_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_domain
    ADD CONSTRAINT tenants_domain_tenant_id_3c778562_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_extension
    ADD CONSTRAINT tenants_extension_tenant_id_0ec040ee_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_seller
    ADD CONSTRAINT tenants_seller_wholesale_tenant_id_8e655aa1_fk_tenants_t FOREIGN KEY (wholesale_tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_suspension
    ADD CONSTRAINT tenants_suspension_tenant_id_49160a96_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_tenant
    ADD CONSTRAINT tenants_tenant_partner_id_3a074b3c_fk_tenants_partner_id FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_tenant
    ADD CONSTRAINT tenants_tenant_seller_id_d60ddf5d_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_user
    ADD CONSTRAINT tenants_user_partner_id_7f906908_fk_tenants_partner_id FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_user
    ADD CONSTRAINT tenants_user_seller_id_a75b33f5_fk_tenants_seller_id FOREIGN KEY (seller_id) REFERENCES public.tenants_seller(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_user
    ADD CONSTRAINT tenants_user_tenant_id_495ec4c6_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
