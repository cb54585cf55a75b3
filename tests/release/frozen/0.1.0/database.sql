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
CREATE SCHEMA scoped;
COMMENT ON SCHEMA scoped IS 'b504a90caaa95aeb95e3b30d4a5c50ed09d71530c4dd28a91be6f0fbc43b85a5';
CREATE SCHEMA t1;
CREATE SCHEMA t2;
CREATE FUNCTION public.cdrs_apply_adjustments() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE public.cdrs_cdr SET correction = correction + sums.amount
    FROM (SELECT cdr_id, sum(amount) AS amount FROM added GROUP BY cdr_id) AS sums
    WHERE id = sums.cdr_id;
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
BEGIN
    IF (NEW.id, NEW.tenant_id, NEW.uuid, NEW.started_at, NEW.ended_at, NEW.duration_seconds, NEW.direction,
        NEW.disposition, NEW.from_switch, NEW.is_history)
       IS DISTINCT FROM
       (OLD.id, OLD.tenant_id, OLD.uuid, OLD.started_at, OLD.ended_at, OLD.duration_seconds, OLD.direction,
        OLD.disposition, OLD.from_switch, OLD.is_history)
    OR NEW.caller_number NOT IN (OLD.caller_number, '')
    OR NEW.destination_number NOT IN (OLD.destination_number, '')
    OR OLD.cost IS NOT NULL AND (
        NEW.number NOT IN (OLD.number, '')
        OR (NEW.cost, NEW.bill_seconds, NEW.terms, NEW.rate_prefix, NEW.rate_destination, NEW.kind, NEW.unrated_reason)
           IS DISTINCT FROM
           (OLD.cost, OLD.bill_seconds, OLD.terms, OLD.rate_prefix, OLD.rate_destination, OLD.kind, OLD.unrated_reason))
    OR OLD.buy_cost IS NOT NULL
        AND (NEW.buy_cost, NEW.buy_terms, NEW.supplier_id) IS DISTINCT FROM (OLD.buy_cost, OLD.buy_terms, OLD.supplier_id)
    OR OLD.exchange_rate IS NOT NULL AND NEW.exchange_rate IS DISTINCT FROM OLD.exchange_rate
    OR OLD.voided_at IS NOT NULL AND NEW.voided_at IS DISTINCT FROM OLD.voided_at
    -- Depth 1 is a statement of the caller's own, not the adjustment trigger below.
    OR NEW.correction <> OLD.correction AND pg_trigger_depth() = 1
    THEN
        RAISE integrity_constraint_violation
            USING MESSAGE = format('Call %s is a billing record: what it was billed on cannot be changed.', OLD.id),
                  HINT = 'Re-rate the call, or undo its import.';
    END IF;
    RETURN NEW;
END $$;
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
        rest.delivery := OLD.delivery;
        rest.emailed_at := OLD.emailed_at;
        rest.email_problem := OLD.email_problem;
        rest.reminders_sent := OLD.reminders_sent;
        rest.reminded_on := OLD.reminded_on;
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
CREATE FUNCTION public.ledger_refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    RAISE EXCEPTION 'Ledger entry % is finished and cannot be changed or deleted. Book a correction instead.', OLD.id
        USING ERRCODE = 'integrity_constraint_violation';
END
$$;
CREATE FUNCTION public.reports_call_facts() RETURNS TABLE(tenant_id bigint, started_at timestamp with time zone, supplier_id bigint, talk_seconds integer, country text, destination text, direction text, hangup_cause text, extension text, revenue numeric, buy_cost numeric, pdd numeric, mos numeric)
    LANGUAGE sql STABLE PARALLEL SAFE
    AS $$
        SELECT tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix), coalesce(rate_destination, '')::text,
               direction::text, coalesce(hangup_cause, '')::text,
               public.cdrs_extension(extension_id, direction, caller_number),
               net_cost, round(buy_cost * exchange_rate, 6), pdd, mos
        FROM public.cdrs_cdr WHERE voided_at IS NULL$$;
CREATE FUNCTION public.reports_queue_changed_calls() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
        BEGIN
            INSERT INTO public.reports_rollupchange (sign, tenant_id, started_at, supplier_id, talk_seconds, country, destination, direction,
        hangup_cause, extension, revenue, buy_cost, pdd, mos)
            SELECT -1, * FROM (
        SELECT tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix), coalesce(rate_destination, '')::text,
               direction::text, coalesce(hangup_cause, '')::text,
               public.cdrs_extension(extension_id, direction, caller_number),
               net_cost, round(buy_cost * exchange_rate, 6), pdd, mos
        FROM old_calls WHERE voided_at IS NULL EXCEPT ALL 
        SELECT tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix), coalesce(rate_destination, '')::text,
               direction::text, coalesce(hangup_cause, '')::text,
               public.cdrs_extension(extension_id, direction, caller_number),
               net_cost, round(buy_cost * exchange_rate, 6), pdd, mos
        FROM new_calls WHERE voided_at IS NULL) AS removed
            UNION ALL
            SELECT 1, * FROM (
        SELECT tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix), coalesce(rate_destination, '')::text,
               direction::text, coalesce(hangup_cause, '')::text,
               public.cdrs_extension(extension_id, direction, caller_number),
               net_cost, round(buy_cost * exchange_rate, 6), pdd, mos
        FROM new_calls WHERE voided_at IS NULL EXCEPT ALL 
        SELECT tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix), coalesce(rate_destination, '')::text,
               direction::text, coalesce(hangup_cause, '')::text,
               public.cdrs_extension(extension_id, direction, caller_number),
               net_cost, round(buy_cost * exchange_rate, 6), pdd, mos
        FROM old_calls WHERE voided_at IS NULL) AS added;
            RETURN NULL;
        END $$;
CREATE FUNCTION public.reports_queue_new_calls() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
        BEGIN
            INSERT INTO public.reports_rollupchange (sign, tenant_id, started_at, supplier_id, talk_seconds, country, destination, direction,
        hangup_cause, extension, revenue, buy_cost, pdd, mos) SELECT 1, * FROM (
        SELECT tenant_id, started_at, coalesce(supplier_id, 0),
               CASE WHEN disposition = 'ANSWERED' THEN duration_seconds ELSE 0 END,
               public.cdrs_country(kind, direction, number, rate_prefix), coalesce(rate_destination, '')::text,
               direction::text, coalesce(hangup_cause, '')::text,
               public.cdrs_extension(extension_id, direction, caller_number),
               net_cost, round(buy_cost * exchange_rate, 6), pdd, mos
        FROM new_calls WHERE voided_at IS NULL) AS added;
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
SET default_tablespace = '';
SET default_table_access_method = heap;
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
    columns text NOT NULL
);
ALTER TABLE public.cdrs_columnmapping ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.cdrs_columnmapping_id_seq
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
CREATE TABLE public.invoices_billingprofile (
    tenant_id bigint NOT NULL,
    legal_name character varying(255) NOT NULL,
    address text NOT NULL,
    tax_id character varying(50) NOT NULL,
    reference character varying(100) NOT NULL,
    payment_days smallint,
    tax_treatment character varying(20) NOT NULL,
    tax_note character varying(300) NOT NULL,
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
CREATE TABLE public.invoices_commissionrate (
    id bigint NOT NULL,
    first_month date NOT NULL,
    percent numeric(7,4) NOT NULL,
    partner_id bigint NOT NULL
);
ALTER TABLE public.invoices_commissionrate ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_commissionrate_id_seq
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
    tenant_id bigint NOT NULL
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
    is_standard boolean NOT NULL
);
ALTER TABLE public.invoices_taxrate ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.invoices_taxrate_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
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
    CONSTRAINT ledger_account_max_hold_seconds_check CHECK ((max_hold_seconds >= 0)),
    CONSTRAINT ledger_account_max_simultaneous_calls_check CHECK ((max_simultaneous_calls >= 0))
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
    tenant_id bigint NOT NULL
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
    unit_price numeric(17,6) NOT NULL
);
ALTER TABLE public.ledger_price ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.ledger_price_id_seq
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
CREATE TABLE public.ledger_subscription (
    id bigint NOT NULL,
    first_month date NOT NULL,
    last_month date,
    created_at timestamp with time zone NOT NULL,
    plan_id bigint NOT NULL,
    tenant_id bigint NOT NULL,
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
CREATE TABLE public.rating_deck (
    id bigint NOT NULL,
    name character varying(255) NOT NULL,
    kind character varying(4) NOT NULL,
    currency character varying(3) NOT NULL,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE public.rating_deck ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.rating_deck_id_seq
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
    country character varying(2) NOT NULL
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
    rate_import_id bigint NOT NULL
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
    CONSTRAINT rate_belongs_to_a_tenant_or_a_deck CHECK ((((deck_id IS NULL) AND (tenant_id IS NOT NULL)) OR ((deck_id IS NOT NULL) AND (tenant_id IS NULL)))),
    CONSTRAINT rate_increment_is_a_second_or_more CHECK ((billing_increment >= 1)),
    CONSTRAINT rate_is_never_negative CHECK (((connect_fee >= (0)::numeric) AND (cost_per_minute >= (0)::numeric) AND (first_cost_per_minute >= (0)::numeric))),
    CONSTRAINT rating_rate_billing_increment_check CHECK ((billing_increment >= 0)),
    CONSTRAINT rating_rate_first_increment_check CHECK ((first_increment >= 0))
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
CREATE TABLE public.rating_replacedrate (
    id bigint NOT NULL,
    rate_id bigint NOT NULL,
    effective_to timestamp with time zone,
    deleted_row jsonb,
    rate_import_id bigint NOT NULL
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
    tenant_id bigint NOT NULL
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
    on_holidays character varying(10) NOT NULL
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
    tenant_id bigint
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
    secret character varying(60) NOT NULL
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
    tenant_id bigint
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
    tenant_id bigint NOT NULL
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
    mos numeric(28,6)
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
    tenant_id bigint NOT NULL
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
    CONSTRAINT key_has_one_owner CHECK (((tenant_id IS NULL) OR (partner_id IS NULL))),
    CONSTRAINT only_the_operators_key_reads_cost_or_metrics CHECK ((((partner_id IS NULL) AND (tenant_id IS NULL)) OR (NOT (scopes && ARRAY['calls:read_cost'::character varying(30), 'metrics:read'::character varying(30)]))))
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
    logo_digest character varying(16) NOT NULL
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
    role character varying(10) NOT NULL,
    is_active boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    session_epoch integer NOT NULL,
    partner_id bigint,
    tenant_id bigint,
    CONSTRAINT only_a_partner_user_has_a_partner CHECK ((((partner_id IS NOT NULL) AND ((role)::text = 'partner'::text)) OR ((NOT ((role)::text = 'partner'::text)) AND (partner_id IS NULL)))),
    CONSTRAINT only_a_tenant_user_has_a_tenant CHECK (((((role)::text = 'tenant'::text) AND (tenant_id IS NOT NULL)) OR ((NOT ((role)::text = 'tenant'::text)) AND (tenant_id IS NULL)))),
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
    cdrs_callimport.undo_reason,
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
    cdrs_columnmapping.columns
   FROM public.cdrs_columnmapping
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.cdrs_rerate AS
 SELECT cdrs_rerate.id,
    cdrs_rerate.tenant_id,
    cdrs_rerate.started_from,
    cdrs_rerate.started_before,
    cdrs_rerate.prefix,
    cdrs_rerate.reason,
    cdrs_rerate.status,
    cdrs_rerate.calls_checked,
    cdrs_rerate.calls_without_rate,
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
    cdrs_source.country,
    cdrs_source.outside_line_prefix,
    cdrs_source.area_code,
    cdrs_source.inbound_contexts,
    cdrs_source.inbound_trunks,
    cdrs_source.outbound_contexts,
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
CREATE VIEW scoped.invoices_billingprofile AS
 SELECT invoices_billingprofile.tenant_id,
    invoices_billingprofile.legal_name,
    invoices_billingprofile.address,
    invoices_billingprofile.tax_id,
    invoices_billingprofile.reference,
    invoices_billingprofile.payment_days,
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
CREATE VIEW scoped.invoices_commissionrate AS
 SELECT invoices_commissionrate.id,
    invoices_commissionrate.partner_id,
    invoices_commissionrate.first_month,
    invoices_commissionrate.percent
   FROM public.invoices_commissionrate
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.invoices_invoice AS
 SELECT invoices_invoice.id,
    invoices_invoice.tenant_id,
    invoices_invoice.kind,
    NULL::bigint AS run_id,
    invoices_invoice.corrects_id,
    invoices_invoice.reason,
    invoices_invoice.idempotency_key,
    invoices_invoice.first_day,
    invoices_invoice.last_day,
    invoices_invoice.time_zone,
    invoices_invoice.currency,
    invoices_invoice.stored_lines,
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
    invoices_invoicesettings.legal_name,
    invoices_invoicesettings.tax_id,
    invoices_invoicesettings.address,
    invoices_invoicesettings.payment_instructions,
    invoices_invoicesettings.email,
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
    invoices_payment.tenant_id,
    invoices_payment.invoice_id,
    invoices_payment.amount,
    invoices_payment.received_on,
    invoices_payment.reference,
    invoices_payment.idempotency_key,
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
    invoices_taxrate.name,
    invoices_taxrate.percent,
    invoices_taxrate.is_standard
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
    ledger_account.created_at
   FROM public.ledger_account
  WHERE (ledger_account.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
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
    ledger_entry.idempotency_key,
    ledger_entry.request_digest,
    ledger_entry.corrects_id,
    ledger_entry.source_id,
    ledger_entry.allowance_month,
    ledger_entry.allowance_credit,
    ledger_entry.allowance_tokens,
    ledger_entry.expires_at,
    ledger_entry.updated_at,
    ledger_entry.deleted_at
   FROM public.ledger_entry
  WHERE (ledger_entry.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_numberassignment AS
 SELECT ledger_numberassignment.id,
    ledger_numberassignment.tenant_id,
    ledger_numberassignment.number,
    ledger_numberassignment.starts_at,
    ledger_numberassignment.ends_at,
    ledger_numberassignment.monthly_price,
    ledger_numberassignment.is_chargeable,
    ledger_numberassignment.is_virtual,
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
    ledger_plan.name,
    ledger_plan.currency,
    ledger_plan.monthly_fee,
    ledger_plan.monthly_tokens,
    ledger_plan.monthly_credit,
    ledger_plan.free_credit,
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
    ledger_planmonth.is_expired
   FROM public.ledger_planmonth
  WHERE (ledger_planmonth.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_price AS
 SELECT ledger_price.id,
    ledger_price.cost_type,
    ledger_price.currency,
    ledger_price.unit_price
   FROM public.ledger_price
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_recurringitem AS
 SELECT ledger_recurringitem.id,
    ledger_recurringitem.tenant_id,
    ledger_recurringitem.description,
    ledger_recurringitem.quantity,
    ledger_recurringitem.unit_price,
    ledger_recurringitem.starts_on,
    ledger_recurringitem.ends_on,
    ledger_recurringitem.timing,
    ledger_recurringitem.uncharged_from,
    ledger_recurringitem.idempotency_key,
    ledger_recurringitem.request_digest,
    ledger_recurringitem.created_at
   FROM public.ledger_recurringitem
  WHERE (ledger_recurringitem.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.ledger_subscription AS
 SELECT ledger_subscription.id,
    ledger_subscription.tenant_id,
    ledger_subscription.plan_id,
    ledger_subscription.first_month,
    ledger_subscription.last_month,
    ledger_subscription.created_at
   FROM public.ledger_subscription
  WHERE (ledger_subscription.tenant_id = (substr(("current_schema"())::text, 2))::bigint)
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
CREATE VIEW scoped.rating_deck AS
 SELECT rating_deck.id,
    rating_deck.name,
    rating_deck.kind,
    rating_deck.currency,
    rating_deck.created_at
   FROM public.rating_deck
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
    rating_pricenotice.sent_at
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
    rating_rate.updated_at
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
    rating_rateimport.rolled_back_at
   FROM public.rating_rateimport
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.rating_replacedrate AS
 SELECT rating_replacedrate.id,
    rating_replacedrate.rate_import_id,
    rating_replacedrate.rate_id,
    rating_replacedrate.effective_to,
    rating_replacedrate.deleted_row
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
    rating_tenantdeck.markup_percent
   FROM public.rating_tenantdeck
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_alert AS
 SELECT reports_alert.id,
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
    reports_alertrecipient.channel,
    reports_alertrecipient.name,
    reports_alertrecipient.address,
    reports_alertrecipient.secret
   FROM public.reports_alertrecipient
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_alertrule AS
 SELECT reports_alertrule.id,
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
    reports_operatorrollup.pdd_calls,
    reports_operatorrollup.pdd_total,
    reports_operatorrollup.mos_calls,
    reports_operatorrollup.mos_total,
    reports_operatorrollup.buy_cost,
    reports_operatorrollup.margin_calls,
    reports_operatorrollup.margin_revenue,
    reports_operatorrollup.margin,
    reports_operatorrollup.losses,
    reports_operatorrollup.tenant_id
   FROM public.reports_operatorrollup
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
    reports_rollupchange.mos
   FROM public.reports_rollupchange
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.reports_rollupzone AS
 SELECT reports_rollupzone.id,
    reports_rollupzone.name
   FROM public.reports_rollupzone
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
    reports_tenantrollup.pdd_calls,
    reports_tenantrollup.pdd_total,
    reports_tenantrollup.mos_calls,
    reports_tenantrollup.mos_total,
    NULL::numeric(28,6) AS buy_cost,
    NULL::integer AS margin_calls,
    NULL::numeric(28,6) AS margin_revenue,
    NULL::numeric(28,6) AS margin,
    NULL::integer AS losses,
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
    tenants_apikey.tenant_id,
    tenants_apikey.partner_id,
    tenants_apikey.token_hash,
    tenants_apikey.token_hint,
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
CREATE VIEW scoped.tenants_signinattempt AS
 SELECT tenants_signinattempt.id,
    tenants_signinattempt.account,
    tenants_signinattempt.address,
    tenants_signinattempt.succeeded,
    tenants_signinattempt.created_at
   FROM public.tenants_signinattempt
  WHERE false
  WITH CASCADED CHECK OPTION;
CREATE VIEW scoped.tenants_tenant AS
 SELECT tenants_tenant.id,
    tenants_tenant.schema_name,
    tenants_tenant.name,
    tenants_tenant.slug,
    tenants_tenant.status,
    tenants_tenant.email,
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
    tenants_user.is_active,
    tenants_user.created_at,
    tenants_user.session_epoch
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
	(41, 'Can add deck', 11, 'add_deck'),
	(42, 'Can change deck', 11, 'change_deck'),
	(43, 'Can delete deck', 11, 'delete_deck'),
	(44, 'Can view deck', 11, 'view_deck'),
	(45, 'Can add time band', 12, 'add_timeband'),
	(46, 'Can change time band', 12, 'change_timeband'),
	(47, 'Can delete time band', 12, 'delete_timeband'),
	(48, 'Can view time band', 12, 'view_timeband'),
	(49, 'Can add exchange rate', 13, 'add_exchangerate'),
	(50, 'Can change exchange rate', 13, 'change_exchangerate'),
	(51, 'Can delete exchange rate', 13, 'delete_exchangerate'),
	(52, 'Can view exchange rate', 13, 'view_exchangerate'),
	(53, 'Can add holiday', 14, 'add_holiday'),
	(54, 'Can change holiday', 14, 'change_holiday'),
	(55, 'Can delete holiday', 14, 'delete_holiday'),
	(56, 'Can view holiday', 14, 'view_holiday'),
	(57, 'Can add rate import', 15, 'add_rateimport'),
	(58, 'Can change rate import', 15, 'change_rateimport'),
	(59, 'Can delete rate import', 15, 'delete_rateimport'),
	(60, 'Can view rate import', 15, 'view_rateimport'),
	(61, 'Can add price notice', 16, 'add_pricenotice'),
	(62, 'Can change price notice', 16, 'change_pricenotice'),
	(63, 'Can delete price notice', 16, 'delete_pricenotice'),
	(64, 'Can view price notice', 16, 'view_pricenotice'),
	(65, 'Can add replaced rate', 17, 'add_replacedrate'),
	(66, 'Can change replaced rate', 17, 'change_replacedrate'),
	(67, 'Can delete replaced rate', 17, 'delete_replacedrate'),
	(68, 'Can view replaced rate', 17, 'view_replacedrate'),
	(69, 'Can add supplier', 18, 'add_supplier'),
	(70, 'Can change supplier', 18, 'change_supplier'),
	(71, 'Can delete supplier', 18, 'delete_supplier'),
	(72, 'Can view supplier', 18, 'view_supplier'),
	(73, 'Can add tenant deck', 19, 'add_tenantdeck'),
	(74, 'Can change tenant deck', 19, 'change_tenantdeck'),
	(75, 'Can delete tenant deck', 19, 'delete_tenantdeck'),
	(76, 'Can view tenant deck', 19, 'view_tenantdeck'),
	(77, 'Can add rate', 20, 'add_rate'),
	(78, 'Can change rate', 20, 'change_rate'),
	(79, 'Can delete rate', 20, 'delete_rate'),
	(80, 'Can view rate', 20, 'view_rate'),
	(81, 'Can add account', 21, 'add_account'),
	(82, 'Can change account', 21, 'change_account'),
	(83, 'Can delete account', 21, 'delete_account'),
	(84, 'Can view account', 21, 'view_account'),
	(85, 'Can add plan', 22, 'add_plan'),
	(86, 'Can change plan', 22, 'change_plan'),
	(87, 'Can delete plan', 22, 'delete_plan'),
	(88, 'Can view plan', 22, 'view_plan'),
	(89, 'Can add Paddle event', 23, 'add_paddleevent'),
	(90, 'Can change Paddle event', 23, 'change_paddleevent'),
	(91, 'Can delete Paddle event', 23, 'delete_paddleevent'),
	(92, 'Can view Paddle event', 23, 'view_paddleevent'),
	(93, 'Can add price', 24, 'add_price'),
	(94, 'Can change price', 24, 'change_price'),
	(95, 'Can delete price', 24, 'delete_price'),
	(96, 'Can view price', 24, 'view_price'),
	(97, 'Can add token rule', 25, 'add_tokenrule'),
	(98, 'Can change token rule', 25, 'change_tokenrule'),
	(99, 'Can delete token rule', 25, 'delete_tokenrule'),
	(100, 'Can view token rule', 25, 'view_tokenrule'),
	(101, 'Can add ledger entry', 26, 'add_entry'),
	(102, 'Can change ledger entry', 26, 'change_entry'),
	(103, 'Can delete ledger entry', 26, 'delete_entry'),
	(104, 'Can view ledger entry', 26, 'view_entry'),
	(105, 'Can add assigned number', 27, 'add_numberassignment'),
	(106, 'Can change assigned number', 27, 'change_numberassignment'),
	(107, 'Can delete assigned number', 27, 'delete_numberassignment'),
	(108, 'Can view assigned number', 27, 'view_numberassignment'),
	(109, 'Can add plan month', 28, 'add_planmonth'),
	(110, 'Can change plan month', 28, 'change_planmonth'),
	(111, 'Can delete plan month', 28, 'delete_planmonth'),
	(112, 'Can view plan month', 28, 'view_planmonth'),
	(113, 'Can add recurring item', 29, 'add_recurringitem'),
	(114, 'Can change recurring item', 29, 'change_recurringitem'),
	(115, 'Can delete recurring item', 29, 'delete_recurringitem'),
	(116, 'Can view recurring item', 29, 'view_recurringitem'),
	(117, 'Can add subscription', 30, 'add_subscription'),
	(118, 'Can change subscription', 30, 'change_subscription'),
	(119, 'Can delete subscription', 30, 'delete_subscription'),
	(120, 'Can view subscription', 30, 'view_subscription'),
	(121, 'Can add column mapping', 31, 'add_columnmapping'),
	(122, 'Can change column mapping', 31, 'change_columnmapping'),
	(123, 'Can delete column mapping', 31, 'delete_columnmapping'),
	(124, 'Can view column mapping', 31, 'view_columnmapping'),
	(125, 'Can add import', 32, 'add_callimport'),
	(126, 'Can change import', 32, 'change_callimport'),
	(127, 'Can delete import', 32, 'delete_callimport'),
	(128, 'Can view import', 32, 'view_callimport'),
	(129, 'Can add call', 33, 'add_cdr'),
	(130, 'Can change call', 33, 'change_cdr'),
	(131, 'Can delete call', 33, 'delete_cdr'),
	(132, 'Can view call', 33, 'view_cdr'),
	(133, 'Can add cdr adjustment', 34, 'add_cdradjustment'),
	(134, 'Can change cdr adjustment', 34, 'change_cdradjustment'),
	(135, 'Can delete cdr adjustment', 34, 'delete_cdradjustment'),
	(136, 'Can view cdr adjustment', 34, 'view_cdradjustment'),
	(137, 'Can add re-rating', 35, 'add_rerate'),
	(138, 'Can change re-rating', 35, 'change_rerate'),
	(139, 'Can delete re-rating', 35, 'delete_rerate'),
	(140, 'Can view re-rating', 35, 'view_rerate'),
	(141, 'Can add source', 36, 'add_source'),
	(142, 'Can change source', 36, 'change_source'),
	(143, 'Can delete source', 36, 'delete_source'),
	(144, 'Can view source', 36, 'view_source'),
	(145, 'Can add source rule', 37, 'add_sourcerule'),
	(146, 'Can change source rule', 37, 'change_sourcerule'),
	(147, 'Can delete source rule', 37, 'delete_sourcerule'),
	(148, 'Can view source rule', 37, 'view_sourcerule'),
	(149, 'Can add waiting row', 38, 'add_waitingrow'),
	(150, 'Can change waiting row', 38, 'change_waitingrow'),
	(151, 'Can delete waiting row', 38, 'delete_waitingrow'),
	(152, 'Can view waiting row', 38, 'view_waitingrow'),
	(153, 'Can add rerate line', 39, 'add_rerateline'),
	(154, 'Can change rerate line', 39, 'change_rerateline'),
	(155, 'Can delete rerate line', 39, 'delete_rerateline'),
	(156, 'Can view rerate line', 39, 'view_rerateline'),
	(157, 'Can add alert recipient', 40, 'add_alertrecipient'),
	(158, 'Can change alert recipient', 40, 'change_alertrecipient'),
	(159, 'Can delete alert recipient', 40, 'delete_alertrecipient'),
	(160, 'Can view alert recipient', 40, 'view_alertrecipient'),
	(161, 'Can add alert watch', 41, 'add_alertwatch'),
	(162, 'Can change alert watch', 41, 'change_alertwatch'),
	(163, 'Can delete alert watch', 41, 'delete_alertwatch'),
	(164, 'Can view alert watch', 41, 'view_alertwatch'),
	(165, 'Can add operator rollup', 42, 'add_operatorrollup'),
	(166, 'Can change operator rollup', 42, 'change_operatorrollup'),
	(167, 'Can delete operator rollup', 42, 'delete_operatorrollup'),
	(168, 'Can view operator rollup', 42, 'view_operatorrollup'),
	(169, 'Can add rezoned tenant', 43, 'add_rezonedtenant'),
	(170, 'Can change rezoned tenant', 43, 'change_rezonedtenant'),
	(171, 'Can delete rezoned tenant', 43, 'delete_rezonedtenant'),
	(172, 'Can view rezoned tenant', 43, 'view_rezonedtenant'),
	(173, 'Can add rollup change', 44, 'add_rollupchange'),
	(174, 'Can change rollup change', 44, 'change_rollupchange'),
	(175, 'Can delete rollup change', 44, 'delete_rollupchange'),
	(176, 'Can view rollup change', 44, 'view_rollupchange'),
	(177, 'Can add rollup zone', 45, 'add_rollupzone'),
	(178, 'Can change rollup zone', 45, 'change_rollupzone'),
	(179, 'Can delete rollup zone', 45, 'delete_rollupzone'),
	(180, 'Can view rollup zone', 45, 'view_rollupzone'),
	(181, 'Can add alert', 46, 'add_alert'),
	(182, 'Can change alert', 46, 'change_alert'),
	(183, 'Can delete alert', 46, 'delete_alert'),
	(184, 'Can view alert', 46, 'view_alert'),
	(185, 'Can add alert delivery', 47, 'add_alertdelivery'),
	(186, 'Can change alert delivery', 47, 'change_alertdelivery'),
	(187, 'Can delete alert delivery', 47, 'delete_alertdelivery'),
	(188, 'Can view alert delivery', 47, 'view_alertdelivery'),
	(189, 'Can add alert rule', 48, 'add_alertrule'),
	(190, 'Can change alert rule', 48, 'change_alertrule'),
	(191, 'Can delete alert rule', 48, 'delete_alertrule'),
	(192, 'Can view alert rule', 48, 'view_alertrule'),
	(193, 'Can add daily peak', 49, 'add_dailypeak'),
	(194, 'Can change daily peak', 49, 'change_dailypeak'),
	(195, 'Can delete daily peak', 49, 'delete_dailypeak'),
	(196, 'Can view daily peak', 49, 'view_dailypeak'),
	(197, 'Can add export', 50, 'add_export'),
	(198, 'Can change export', 50, 'change_export'),
	(199, 'Can delete export', 50, 'delete_export'),
	(200, 'Can view export', 50, 'view_export'),
	(201, 'Can add reconciliation', 51, 'add_reconciliation'),
	(202, 'Can change reconciliation', 51, 'change_reconciliation'),
	(203, 'Can delete reconciliation', 51, 'delete_reconciliation'),
	(204, 'Can view reconciliation', 51, 'view_reconciliation'),
	(205, 'Can add difference', 52, 'add_difference'),
	(206, 'Can change difference', 52, 'change_difference'),
	(207, 'Can delete difference', 52, 'delete_difference'),
	(208, 'Can view difference', 52, 'view_difference'),
	(209, 'Can add tenant rollup', 53, 'add_tenantrollup'),
	(210, 'Can change tenant rollup', 53, 'change_tenantrollup'),
	(211, 'Can delete tenant rollup', 53, 'delete_tenantrollup'),
	(212, 'Can view tenant rollup', 53, 'view_tenantrollup'),
	(213, 'Can add invoice settings', 54, 'add_invoicesettings'),
	(214, 'Can change invoice settings', 54, 'change_invoicesettings'),
	(215, 'Can delete invoice settings', 54, 'delete_invoicesettings'),
	(216, 'Can view invoice settings', 54, 'view_invoicesettings'),
	(217, 'Can add numbering', 55, 'add_numbering'),
	(218, 'Can change numbering', 55, 'change_numbering'),
	(219, 'Can delete numbering', 55, 'delete_numbering'),
	(220, 'Can view numbering', 55, 'view_numbering'),
	(221, 'Can add receivable', 56, 'add_receivable'),
	(222, 'Can change receivable', 56, 'change_receivable'),
	(223, 'Can delete receivable', 56, 'delete_receivable'),
	(224, 'Can view receivable', 56, 'view_receivable'),
	(225, 'Can add tax rate', 57, 'add_taxrate'),
	(226, 'Can change tax rate', 57, 'change_taxrate'),
	(227, 'Can delete tax rate', 57, 'delete_taxrate'),
	(228, 'Can view tax rate', 57, 'view_taxrate'),
	(229, 'Can add billing run', 58, 'add_billingrun'),
	(230, 'Can change billing run', 58, 'change_billingrun'),
	(231, 'Can delete billing run', 58, 'delete_billingrun'),
	(232, 'Can view billing run', 58, 'view_billingrun'),
	(233, 'Can add invoice', 59, 'add_invoice'),
	(234, 'Can change invoice', 59, 'change_invoice'),
	(235, 'Can delete invoice', 59, 'delete_invoice'),
	(236, 'Can view invoice', 59, 'view_invoice'),
	(237, 'Can add payment', 60, 'add_payment'),
	(238, 'Can change payment', 60, 'change_payment'),
	(239, 'Can delete payment', 60, 'delete_payment'),
	(240, 'Can view payment', 60, 'view_payment'),
	(241, 'Can add prepayment', 61, 'add_prepayment'),
	(242, 'Can change prepayment', 61, 'change_prepayment'),
	(243, 'Can delete prepayment', 61, 'delete_prepayment'),
	(244, 'Can view prepayment', 61, 'view_prepayment'),
	(245, 'Can add billing profile', 62, 'add_billingprofile'),
	(246, 'Can change billing profile', 62, 'change_billingprofile'),
	(247, 'Can delete billing profile', 62, 'delete_billingprofile'),
	(248, 'Can view billing profile', 62, 'view_billingprofile'),
	(249, 'Can add commission rate', 63, 'add_commissionrate'),
	(250, 'Can change commission rate', 63, 'change_commissionrate'),
	(251, 'Can delete commission rate', 63, 'delete_commissionrate'),
	(252, 'Can view commission rate', 63, 'view_commissionrate'),
	(253, 'Can add books check', 64, 'add_bookscheck'),
	(254, 'Can change books check', 64, 'change_bookscheck'),
	(255, 'Can delete books check', 64, 'delete_bookscheck'),
	(256, 'Can view books check', 64, 'view_bookscheck'),
	(257, 'Can add log entry', 65, 'add_logentry'),
	(258, 'Can change log entry', 65, 'change_logentry'),
	(259, 'Can delete log entry', 65, 'delete_logentry'),
	(260, 'Can view log entry', 65, 'view_logentry'),
	(261, 'Can add permission', 66, 'add_permission'),
	(262, 'Can change permission', 66, 'change_permission'),
	(263, 'Can delete permission', 66, 'delete_permission'),
	(264, 'Can view permission', 66, 'view_permission'),
	(265, 'Can add group', 67, 'add_group'),
	(266, 'Can change group', 67, 'change_group'),
	(267, 'Can delete group', 67, 'delete_group'),
	(268, 'Can view group', 67, 'view_group'),
	(269, 'Can add content type', 68, 'add_contenttype'),
	(270, 'Can change content type', 68, 'change_contenttype'),
	(271, 'Can delete content type', 68, 'delete_contenttype'),
	(272, 'Can view content type', 68, 'view_contenttype'),
	(273, 'Can add session', 69, 'add_session'),
	(274, 'Can change session', 69, 'change_session'),
	(275, 'Can delete session', 69, 'delete_session'),
	(276, 'Can view session', 69, 'view_session'),
	(277, 'Can add static device', 70, 'add_staticdevice'),
	(278, 'Can change static device', 70, 'change_staticdevice'),
	(279, 'Can delete static device', 70, 'delete_staticdevice'),
	(280, 'Can view static device', 70, 'view_staticdevice'),
	(281, 'Can add static token', 71, 'add_statictoken'),
	(282, 'Can change static token', 71, 'change_statictoken'),
	(283, 'Can delete static token', 71, 'delete_statictoken'),
	(284, 'Can view static token', 71, 'view_statictoken'),
	(285, 'Can add TOTP device', 72, 'add_totpdevice'),
	(286, 'Can change TOTP device', 72, 'change_totpdevice'),
	(287, 'Can delete TOTP device', 72, 'delete_totpdevice'),
	(288, 'Can view TOTP device', 72, 'view_totpdevice'),
	(289, 'Can add procrastinate event', 73, 'add_procrastinateevent'),
	(290, 'Can change procrastinate event', 73, 'change_procrastinateevent'),
	(291, 'Can delete procrastinate event', 73, 'delete_procrastinateevent'),
	(292, 'Can view procrastinate event', 73, 'view_procrastinateevent'),
	(293, 'Can add procrastinate job', 74, 'add_procrastinatejob'),
	(294, 'Can change procrastinate job', 74, 'change_procrastinatejob'),
	(295, 'Can delete procrastinate job', 74, 'delete_procrastinatejob'),
	(296, 'Can view procrastinate job', 74, 'view_procrastinatejob'),
	(297, 'Can add procrastinate periodic defer', 75, 'add_procrastinateperiodicdefer'),
	(298, 'Can change procrastinate periodic defer', 75, 'change_procrastinateperiodicdefer'),
	(299, 'Can delete procrastinate periodic defer', 75, 'delete_procrastinateperiodicdefer'),
	(300, 'Can view procrastinate periodic defer', 75, 'view_procrastinateperiodicdefer'),
	(301, 'Can add procrastinate worker', 76, 'add_procrastinateworker'),
	(302, 'Can change procrastinate worker', 76, 'change_procrastinateworker'),
	(303, 'Can delete procrastinate worker', 76, 'delete_procrastinateworker'),
	(304, 'Can view procrastinate worker', 76, 'view_procrastinateworker');
INSERT INTO public.cdrs_callimport VALUES
	(1, 'calls-11.csv', '', '{"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}', true, 'done', NULL, '', '{"cost": "0.0000", "rows": 1, "costs": {}, "format": "table", "stored": 1, "refused": [], "skipped": 0, "unrated": 1, "waiting": 0, "answered": 1, "timezone": "UTC", "warnings": ["The file gives no cost for 1 answered calls. They are kept without one."], "duplicates": 0, "refused_rows": 0, "talk_seconds": 61, "skipped_by_rule": {}, "waiting_by_cause": {}}', 100, 17, 17, '', 'system', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 1, NULL),
	(2, 'calls-12.csv', '', '{"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}', false, 'done', NULL, '', '{"cost": "0.0880", "rows": 1, "costs": {"USD": "0.0880"}, "format": "table", "stored": 1, "refused": [], "skipped": 0, "unrated": 0, "waiting": 0, "answered": 1, "timezone": "UTC", "warnings": [], "duplicates": 0, "refused_rows": 0, "talk_seconds": 61, "skipped_by_rule": {}, "waiting_by_cause": {}}', 100, 18, 18, '', 'system', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 1, NULL),
	(3, 'calls-13.csv', '', '{"columns": "start=When,destination=To,duration=Secs", "timezone": "UTC"}', false, 'undone', NULL, '', '{"cost": "0.0880", "rows": 1, "costs": {"USD": "0.0880"}, "format": "table", "stored": 1, "refused": [], "skipped": 0, "unrated": 0, "waiting": 0, "answered": 1, "timezone": "UTC", "warnings": [], "duplicates": 0, "refused_rows": 0, "talk_seconds": 61, "skipped_by_rule": {}, "waiting_by_cause": {}}', 100, 19, 19, 'Test calls', 'system', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 1, NULL);
INSERT INTO public.cdrs_cdr VALUES
	(1, '2026-03-10 09:00:00+00', NULL, 90, NULL, 'leg-0', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, 4.30, NULL, 'main', '{"caller_name": "Front desk"}', true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 90, 0.030000, NULL, 0.024000, '{"next": 60, "rate": "0.012", "prefix": "1", "destination": "USA"}', 1.00000000, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, 1, 1, 1, NULL),
	(2, '2026-03-10 10:00:00+00', NULL, 900, NULL, 'leg-1', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 900, 0.300000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, 1, NULL, 1, NULL),
	(4, '2026-03-10 12:00:00+00', NULL, 0, NULL, 'leg-3', '310', '+14085550199', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, 1, NULL, 1, NULL),
	(5, '2026-03-10 13:00:00+00', NULL, 0, NULL, 'leg-4', '310', '+14085550199', 'outbound', 'BUSY', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, 1, NULL, 1, NULL),
	(6, '2026-03-10 14:00:00+00', NULL, 0, NULL, 'leg-5', '310', '+14085550199', 'outbound', 'FAILED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, 1, NULL, 1, NULL),
	(7, '2026-03-10 15:00:00+00', NULL, 90, NULL, 'leg-6', '310', '311', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'internal', '', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, 1, NULL, 1, NULL),
	(8, '2026-03-10 16:00:00+00', NULL, 90, NULL, 'leg-7', '+442079460000', '+12125550100', 'inbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '12125550100', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, NULL, NULL, 1, NULL),
	(9, '2026-03-10 17:00:00+00', NULL, 90, NULL, 'leg-8', '310', '+19005550100', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '19005550100', '1900', 'Premium', NULL, 0, NULL, 'blocked', NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, 1, NULL, 1, NULL),
	(10, '2026-03-10 18:00:00+00', NULL, 90, NULL, 'leg-9', '310', '+61255501234', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '61255501234', NULL, NULL, NULL, 0, NULL, 'no_rate', NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, 1, NULL, 1, NULL),
	(11, '2026-03-10 09:00:00+00', NULL, 90, NULL, 'leg-0', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, 4.30, NULL, 'main', '{"caller_name": "Front desk"}', true, 'pstn', '14085550199', '1', 'USA', '{"deck": "Retail", "next": 60, "rate": "0.033", "markup": "10"}', 120, 0.066000, NULL, 0.024000, '{"next": 60, "rate": "0.012", "prefix": "1", "destination": "USA"}', 0.90000000, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.14856+00', NULL, NULL, 1, 2, NULL),
	(12, '2026-03-10 10:00:00+00', NULL, 900, NULL, 'leg-1', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"deck": "Retail", "next": 60, "rate": "0.033", "markup": "10"}', 900, 0.495000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.14856+00', NULL, NULL, NULL, 2, NULL),
	(13, '2026-03-10 11:00:00+00', NULL, 90, NULL, 'leg-2', '310', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, 'main', NULL, true, 'pstn', '442079460000', '44', 'UK', '{"deck": "Retail", "next": 60, "rate": "0.055", "markup": "10"}', 120, 0.110000, NULL, 0.040000, '{"next": 60, "rate": "0.02", "prefix": "44", "destination": "UK"}', 0.90000000, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.14856+00', NULL, NULL, 1, 2, NULL),
	(14, '2026-03-10 12:00:00+00', NULL, 0, NULL, 'leg-3', '310', '+14085550199', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"deck": "Retail", "next": 60, "rate": "0.033", "markup": "10"}', 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.14856+00', NULL, NULL, NULL, 2, NULL),
	(15, '2026-03-14 09:00:00+00', NULL, 125, NULL, 'weekend', '+14155550100', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'pstn', '14085550199', '1', 'USA, weekend', '{"band": "Weekend", "next": 60, "rate": "0.01"}', 180, 0.030000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.15687+00', NULL, NULL, NULL, 1, NULL),
	(3, '2026-03-10 11:00:00+00', NULL, 90, NULL, 'leg-2', '310', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, 'main', NULL, true, 'pstn', '442079460000', '44', 'UK', '{"next": 6, "rate": "0.1", "first": 30}', 90, 0.150000, NULL, 0.040000, '{"next": 60, "rate": "0.02", "prefix": "44", "destination": "UK"}', 1.00000000, -0.030000, DEFAULT, false, NULL, '2026-12-25 03:24:08.13007+00', NULL, 1, 1, 1, NULL),
	(16, '2026-03-10 09:00:00+00', NULL, 90, NULL, 'leg-20', '310', '+14085550199', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, 'acme', NULL, NULL, true, 'pstn', '14085550199', '1', 'USA', '{"next": 6, "rate": "0.02"}', 90, 0.030000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.254703+00', NULL, 1, NULL, 1, 1),
	(17, '2026-03-11 10:00:00+00', NULL, 61, NULL, '2026-03-11T10:00:00-d73538337f61547f', '', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '442079460000', NULL, NULL, NULL, 61, NULL, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, true, NULL, '2026-12-25 03:24:08.275001+00', 1, NULL, NULL, 1, NULL),
	(18, '2026-03-12 10:00:00+00', NULL, 61, NULL, '2026-03-12T10:00:00-f46689cb1506ead8', '', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '442079460000', '44', 'UK', '{"next": 6, "rate": "0.08", "first": 30}', 66, 0.088000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.293239+00', 2, NULL, NULL, 1, NULL),
	(19, '2026-03-13 10:00:00+00', NULL, 61, NULL, '2026-03-13T10:00:00-88528db510421e59', '', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '442079460000', '44', 'UK', '{"next": 6, "rate": "0.08", "first": 30}', 66, 0.088000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, '2026-03-20 08:00:00+00', '2026-12-25 03:24:08.312398+00', 3, NULL, NULL, 1, NULL),
	(20, '2026-03-10 09:00:00+00', NULL, 125, NULL, 'late', '+14155550100', '+442079460000', 'outbound', 'ANSWERED', NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'pstn', '442079460000', '44', 'UK', '{"next": 6, "rate": "0.08", "first": 30}', 126, 0.168000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.630743+00', NULL, NULL, NULL, 1, NULL),
	(21, '2026-04-02 11:55:00+00', NULL, 0, NULL, 'leg-30', '310', '+881612345678', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '881612345678', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.684198+00', NULL, 1, NULL, 1, NULL),
	(22, '2026-04-02 11:54:00+00', NULL, 0, NULL, 'leg-31', '310', '+881612345678', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '881612345678', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.684198+00', NULL, 1, NULL, 1, NULL),
	(23, '2026-04-02 11:53:00+00', NULL, 0, NULL, 'leg-32', '310', '+881612345678', 'outbound', 'NO_ANSWER', NULL, NULL, NULL, NULL, NULL, NULL, NULL, true, 'pstn', '881612345678', NULL, NULL, NULL, 0, 0.000000, NULL, NULL, NULL, NULL, 0.000000, DEFAULT, false, NULL, '2026-12-25 03:24:08.684198+00', NULL, 1, NULL, 1, NULL);
INSERT INTO public.cdrs_cdradjustment VALUES
	(1, -0.030000, 90, '{"next": 6, "rate": "0.08", "first": 30, "prefix": "44", "destination": "UK"}', 'The contract says 0.08', '2026-12-25 03:24:08.205804+00', 3, 1);
INSERT INTO public.cdrs_columnmapping VALUES
	(1, '075d49d88a48a088ac61797bbd0acdba', 'start=Call time,destination=Called number,duration=Duration'),
	(2, '4067764163440cde6d37f519c6385402', 'start=When,destination=To,duration=Secs');
INSERT INTO public.cdrs_rerate VALUES
	(1, NULL, NULL, '', 'The contract says 0.08', 'applied', 8, 2, 'system', '2026-03-20 08:00:00+00', 1);
INSERT INTO public.cdrs_rerateline VALUES
	(1, 'cd188324c4daadd0', 'USD', '{"next": 6, "rate": "0.1", "first": 30, "prefix": "44", "destination": "UK"}', '{"next": 6, "rate": "0.08", "first": 30, "prefix": "44", "destination": "UK"}', false, 1, 0.150000, -0.030000, false, 1);
INSERT INTO public.cdrs_source VALUES
	(1, 'sbc', false, true, '', 'UTC', '', '', '', '', '', '', '', '{}', '{}', '{}', '', NULL, '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', NULL);
INSERT INTO public.cdrs_sourcerule VALUES
	(1, 'account_code', 'acme', 1, 1);
INSERT INTO public.cdrs_waitingrow VALUES
	(1, 'c93b0d06c0c0607d066ed6eeab506450', 'unreadable', '', '', true, 3, 'It has too few cells.', 'a,b', NULL, NULL, 0, NULL, false, '2026-12-25 03:24:08.25908+00', NULL, 1, NULL),
	(2, 'd0dbf2ccb8139e621803767918c1adb1', 'no_tenant', 'account_code', 'stranger', true, 0, 'No rule of its source names a tenant for this call.', '', '{"line": 0, "uuid": "leg-21", "started_at": "2026-03-10 09:00:00+00:00", "disposition": "ANSWERED", "account_code": "stranger", "caller_number": "310", "duration_seconds": 90, "destination_number": "+14085550199"}', '2026-03-10 09:00:00+00', 90, NULL, false, '2026-12-25 03:24:08.25908+00', NULL, 1, NULL);
INSERT INTO public.console_bookscheck VALUES
	(1, '2026-04-02 12:00:00+00', '2026-04-02 12:00:00+00', '[{"name": "Balances and snapshots follow from the entries", "faults": []}, {"name": "Each answered, priced call has its one entry", "faults": []}, {"name": "Invoices agree with the ledger", "faults": []}, {"name": "Reports agree with the calls", "faults": []}]', 0);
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
	(11, 'rating', 'deck'),
	(12, 'rating', 'timeband'),
	(13, 'rating', 'exchangerate'),
	(14, 'rating', 'holiday'),
	(15, 'rating', 'rateimport'),
	(16, 'rating', 'pricenotice'),
	(17, 'rating', 'replacedrate'),
	(18, 'rating', 'supplier'),
	(19, 'rating', 'tenantdeck'),
	(20, 'rating', 'rate'),
	(21, 'ledger', 'account'),
	(22, 'ledger', 'plan'),
	(23, 'ledger', 'paddleevent'),
	(24, 'ledger', 'price'),
	(25, 'ledger', 'tokenrule'),
	(26, 'ledger', 'entry'),
	(27, 'ledger', 'numberassignment'),
	(28, 'ledger', 'planmonth'),
	(29, 'ledger', 'recurringitem'),
	(30, 'ledger', 'subscription'),
	(31, 'cdrs', 'columnmapping'),
	(32, 'cdrs', 'callimport'),
	(33, 'cdrs', 'cdr'),
	(34, 'cdrs', 'cdradjustment'),
	(35, 'cdrs', 'rerate'),
	(36, 'cdrs', 'source'),
	(37, 'cdrs', 'sourcerule'),
	(38, 'cdrs', 'waitingrow'),
	(39, 'cdrs', 'rerateline'),
	(40, 'reports', 'alertrecipient'),
	(41, 'reports', 'alertwatch'),
	(42, 'reports', 'operatorrollup'),
	(43, 'reports', 'rezonedtenant'),
	(44, 'reports', 'rollupchange'),
	(45, 'reports', 'rollupzone'),
	(46, 'reports', 'alert'),
	(47, 'reports', 'alertdelivery'),
	(48, 'reports', 'alertrule'),
	(49, 'reports', 'dailypeak'),
	(50, 'reports', 'export'),
	(51, 'reports', 'reconciliation'),
	(52, 'reports', 'difference'),
	(53, 'reports', 'tenantrollup'),
	(54, 'invoices', 'invoicesettings'),
	(55, 'invoices', 'numbering'),
	(56, 'invoices', 'receivable'),
	(57, 'invoices', 'taxrate'),
	(58, 'invoices', 'billingrun'),
	(59, 'invoices', 'invoice'),
	(60, 'invoices', 'payment'),
	(61, 'invoices', 'prepayment'),
	(62, 'invoices', 'billingprofile'),
	(63, 'invoices', 'commissionrate'),
	(64, 'console', 'bookscheck'),
	(65, 'admin', 'logentry'),
	(66, 'auth', 'permission'),
	(67, 'auth', 'group'),
	(68, 'contenttypes', 'contenttype'),
	(69, 'sessions', 'session'),
	(70, 'otp_static', 'staticdevice'),
	(71, 'otp_static', 'statictoken'),
	(72, 'otp_totp', 'totpdevice'),
	(73, 'procrastinate', 'procrastinateevent'),
	(74, 'procrastinate', 'procrastinatejob'),
	(75, 'procrastinate', 'procrastinateperiodicdefer'),
	(76, 'procrastinate', 'procrastinateworker');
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
	(19, 'rating', '0001_initial', '2026-03-01 00:00:00+00'),
	(20, 'cdrs', '0001_initial', '2026-03-01 00:00:00+00'),
	(21, 'console', '0001_initial', '2026-03-01 00:00:00+00'),
	(22, 'ledger', '0001_initial', '2026-03-01 00:00:00+00'),
	(23, 'invoices', '0001_initial', '2026-03-01 00:00:00+00'),
	(24, 'otp_static', '0001_initial', '2026-03-01 00:00:00+00'),
	(25, 'otp_static', '0002_throttling', '2026-03-01 00:00:00+00'),
	(26, 'otp_static', '0003_add_timestamps', '2026-03-01 00:00:00+00'),
	(27, 'otp_totp', '0001_initial', '2026-03-01 00:00:00+00'),
	(28, 'otp_totp', '0002_auto_20190420_0723', '2026-03-01 00:00:00+00'),
	(29, 'otp_totp', '0003_add_timestamps', '2026-03-01 00:00:00+00'),
	(71, 'reports', '0001_initial', '2026-03-01 00:00:00+00'),
	(72, 'sessions', '0001_initial', '2026-03-01 00:00:00+00');
INSERT INTO public.invoices_billingprofile VALUES
	(2, '', '', '', '', NULL, 'own_rates', '');
INSERT INTO public.invoices_billingprofile_tax_rates VALUES
	(1, 2, 1);
INSERT INTO public.invoices_billingrun VALUES
	(1, '2026-03-01', '2026-03-31', '', 0, 2, '', false, '2026-04-02 12:00:00+00'),
	(2, '2026-04-01', '2026-04-30', '', 0, 1, '', false, '2026-04-02 12:00:00+00');
INSERT INTO public.invoices_commissionrate VALUES
	(1, '2026-03-01', 10.0000, 1);
INSERT INTO public.invoices_invoice VALUES
	(2, 'statement', '', NULL, '2026-03-01', '2026-03-31', 'Europe/Berlin', 'EUR', '[["calls", "UK", "", 1, 90, 110000], ["calls", "USA", "", 2, 990, 560000], ["adjustments", "Credit adjustment: Bank fee", "", null, null, 1250000]]', '[]', 'Tax is charged on top-ups, and not again here.', 1.920, 1.920, 0.000, 1.920, '[["Opening balance", 0], ["Top-up, 1 Mar 2026", 50000000], ["Paddle purchase, 20 Mar 2026", 10000000], ["Usage and charges", -1920000], ["Closing balance", 58080000]]', '["Top-ups of 50.00 EUR have no tax receipt, and bear no tax."]', 1921000, 671000, 58079000, 1921000, '2026-03-31 22:00:00+00', 6, NULL, 0, 1, 7, '2026-04-02 12:00:00+00', 2, 'INV-00002', '2026-04-02', NULL, 0.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Müller GmbH", "tax_id": "", "address": "", "reference": ""}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, NULL, 1, 1, 2),
	(3, 'credit_note', 'Goodwill', 'request:goodwill', '2026-03-01', '2026-03-31', 'America/New_York', 'USD', '[["adjustments", "Part of INV-00001", "", null, null, -6000000]]', '[["VAT", "20.0000", "-6.00", "-1.20"]]', '', -6.000, 0.000, -1.200, -7.200, '[]', '[]', 0, 0, 0, -7200000, NULL, 0, NULL, 0, 1, 1, '2026-04-02 12:00:00+00', 3, 'INV-00003', '2026-04-02', NULL, 0.000, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Acme", "tax_id": "", "address": "", "reference": ""}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, 1, NULL, NULL, 1),
	(1, 'invoice', '', NULL, '2026-03-01', '2026-03-31', 'America/New_York', 'USD', '[["plan", "Seat, 1 to 31 March 2026", "", 3, null, 36000000], ["plan", "Ten minutes, March 2026", "", 1, null, 19000000], ["numbers", "Number +12125550100", "", 1, null, 5000000], ["calls", "Call between extensions", "", 1, 90, 0], ["calls", "Incoming call", "", 1, 90, 0], ["calls", "UK", "", 2, 151, 210000], ["calls", "USA", "", 3, 1080, 360000], ["calls", "USA, weekend", "", 1, 125, 30000], ["usage", "SMS", "", 20, null, 900000], ["allowance", "Included in the plan", "", null, null, -190000], ["one_off", "Installation", "", 1, null, 40000000], ["adjustments", "Refund: Late", "", null, null, -15000000]]', '[["VAT", "20.0000", "86.310000", "17.26"]]', '', 86.310, 0.000, 17.260, 103.570, '[]', '["Not billed: 2 calls without a price."]', 86308000, 1308000, -86308000, 103570000, '2026-04-01 04:00:00+00', 22, NULL, 0, 1, 19, '2026-04-02 12:00:00+00', 1, 'INV-00001', '2026-04-02', '2026-04-16', 103.570, '{"name": "Dialtone Ltd", "email": "", "footer": "", "tax_id": "GB000000000", "address": "", "payment_instructions": ""}', '{"name": "Acme", "tax_id": "", "address": "", "reference": ""}', 66.370, 7.200, '', '', NULL, NULL, 0, NULL, NULL, NULL, 1, 1),
	(4, 'invoice', '', NULL, '2026-04-01', '2026-04-30', 'America/New_York', 'USD', '[["plan", "Seat, 1 to 30 April 2026", "", 3, null, 36000000], ["plan", "Ten minutes, April 2026", "", 1, null, 19000000], ["numbers", "Number renewal +12125550100", "", 1, null, 2500000], ["calls", "UK", "2026-03", 1, 125, 170000]]', '[["VAT", "20.0000", "57.670000", "11.53"]]', '', 57.670, 0.000, 11.530, 69.200, '[]', '["Not billed: 2 calls without a price.", "The period has not ended. The rest of it will go on the next invoice."]', 57668000, 168000, -124038000, 0, '2026-05-01 04:00:00+00', 30, '2026-04-01 04:00:00+00', 22, 19, 31, '2026-04-02 12:00:00+00', NULL, NULL, NULL, NULL, 0.000, '{}', '{}', 0.000, 0.000, '', '', NULL, NULL, 0, NULL, NULL, NULL, 2, 1);
INSERT INTO public.invoices_invoicesettings VALUES
	(1, 'Dialtone Ltd', 'GB000000000', '', '', '', '', 14, 'a4', NULL, 7, false, true);
INSERT INTO public.invoices_numbering VALUES
	(1, 'INV-{number}', 5, 1, 3, false, '[]');
INSERT INTO public.invoices_payment VALUES
	(1, 30.000, '2026-04-02', 'Transfer', 'part', NULL, 1, 1),
	(2, 10.000, '2026-04-02', 'Bounced cheque', 'cheque', '2026-04-02', NULL, 1);
INSERT INTO public.invoices_prepayment VALUES
	(1, 50000000, 5, 2);
INSERT INTO public.invoices_receivable VALUES
	(2, -58.079000),
	(1, 66.370000);
INSERT INTO public.invoices_taxrate VALUES
	(1, 'VAT', 20.0000, true);
INSERT INTO public.ledger_account VALUES
	(1, 'postpaid', 500.000000, NULL, NULL, NULL, 3600, -124038000, 10, 30, NULL, 0, true, false, '2026-12-25 03:24:08.030023+00'),
	(2, 'prepaid', NULL, NULL, NULL, NULL, 3600, 58079000, 0, 6, NULL, 0, false, true, '2026-12-25 03:24:08.079964+00');
INSERT INTO public.ledger_entry VALUES
	(1, 1, -19000000, -19000000, 0, 0, 19000000, 0, NULL, '2026-03-01 05:00:00+00', '2026-04-01 04:00:00+00', '2026-03-01 08:00:00+00', 0, 1, 0, 'plan_fee', 'finished', '', 'Ten minutes, March 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(2, 2, 0, -19000000, 10, 10, 0, 0, NULL, '2026-03-01 05:00:00+00', '2026-04-01 04:00:00+00', '2026-03-01 08:00:00+00', 0, 0, 0, 'allowance', 'finished', '', 'Ten minutes, March 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(3, 3, -5000000, -24000000, 0, 10, 5000000, 0, NULL, '2026-03-01 08:00:00+00', '2026-04-01 04:00:00+00', '2026-03-01 08:00:00+00', 0, 1, 0, 'number', 'finished', 'number', '+12125550100', 'number:1:0', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(4, 4, -36000000, -60000000, 0, 10, 12000000, 0, NULL, '2026-03-01 05:00:00+00', '2026-04-01 04:00:00+00', '2026-03-01 08:00:00+00', 0, 3, 0, 'recurring', 'finished', '', 'Seat, 1 to 31 March 2026', 'recurring:1:2026-03-01', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(5, 1, 50000000, 50000000, 0, 0, 0, 0, NULL, '2026-03-01 08:00:00+00', NULL, '2026-03-01 08:00:00+00', 0, 0, 0, 'top_up', 'finished', '', '', 'request:first', '46a92a51518c658c5ec2bfb34e430ca6', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2),
	(6, 5, 0, -60000000, -2, 8, 20000, 30000, 1, '2026-03-10 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, -2, NULL, NULL, NULL, NULL, 1),
	(7, 6, -140000, -60140000, -8, 0, 20000, 160000, 2, '2026-03-10 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 900, 15, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, -8, NULL, NULL, NULL, NULL, 1),
	(8, 7, -150000, -60290000, 0, 0, 100000, 0, 3, '2026-03-10 11:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1),
	(9, 8, 0, -60290000, 0, 0, 0, 0, 7, '2026-03-10 15:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_extension', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1),
	(10, 9, 0, -60290000, 0, 0, 0, 0, 8, '2026-03-10 16:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_incoming', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1),
	(11, 2, -66000, 49934000, 0, 0, 33000, 0, 11, '2026-03-10 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2),
	(12, 3, -495000, 49439000, 0, 0, 33000, 0, 12, '2026-03-10 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 900, 15, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2),
	(13, 4, -110000, 49329000, 0, 0, 55000, 0, 13, '2026-03-10 11:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2),
	(14, 10, -30000, -60320000, 0, 0, 10000, 0, 15, '2026-03-14 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 125, 3, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1),
	(15, 11, 30000, -60290000, 0, 0, 0, 0, 3, '2026-03-10 11:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'rerating', 'finished', 'call_pstn_outgoing', 'The contract says 0.08', NULL, NULL, 1, '2026-03-01', 0, 0, NULL, NULL, NULL, 8, 1),
	(16, 12, -30000, -60320000, 0, 0, 20000, 0, 16, '2026-03-10 09:00:00+00', NULL, '2026-03-20 08:00:00+00', 90, 2, 1, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1),
	(17, 13, -88000, -60408000, 0, 0, 80000, 0, 18, '2026-03-12 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 61, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1),
	(18, 14, -88000, -60496000, 0, 0, 80000, 0, 19, '2026-03-13 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 61, 2, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1),
	(19, 15, 88000, -60408000, 0, 0, 0, 0, 19, '2026-03-13 10:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'reversal', 'finished', 'call_pstn_outgoing', 'Import undone: Test calls', NULL, NULL, 3, '2026-03-01', 0, 0, NULL, NULL, NULL, 18, 1),
	(20, 16, -900000, -61308000, 0, 0, 45000, 0, NULL, '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', '2026-03-20 08:00:00+00', 0, 20, 0, 'usage', 'finished', 'sms', '', 'request:reminders', '02e56083f345efd1eb17472488c65718', NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1),
	(21, 17, -40000000, -101308000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'one_off', 'finished', '', 'Installation', 'request:install', '550f13c55debb7914a1902e559ae902a', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(22, 18, 15000000, -86308000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'refund', 'finished', '', 'Late', 'request:late', '41b6baa259c07ee50224a739ae41be0d', NULL, NULL, 0, 0, NULL, NULL, NULL, 21, 1),
	(23, 5, -1250000, 48079000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'credit_adjustment', 'finished', '', 'Bank fee', 'request:fee', 'a2d543feeb1103f49aa569fffa495dd7', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2),
	(24, 6, 10000000, 58079000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'paddle_purchase', 'finished', '', 'txn_1', 'paddle:txn_1', 'fe06881bd7122c4563c74fe5fd2715b8', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2),
	(25, NULL, -4000000, 58079000, 0, 0, 0, 0, NULL, '2026-03-20 08:00:00+00', NULL, '2026-03-20 08:00:00+00', 0, 0, 0, 'paddle_refund', 'pending', '', 'adj_1 of txn_1', 'paddle:adj_1', NULL, 24, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2),
	(26, 19, -19000000, -105308000, 0, 0, 19000000, 0, NULL, '2026-04-01 04:00:00+00', '2026-05-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 1, 0, 'plan_fee', 'finished', '', 'Ten minutes, April 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(27, 20, 0, -105308000, 10, 10, 0, 0, NULL, '2026-04-01 04:00:00+00', '2026-05-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 0, 0, 'allowance', 'finished', '', 'Ten minutes, April 2026', NULL, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(28, 21, -2500000, -107808000, 0, 10, 2500000, 0, NULL, '2026-04-01 04:00:00+00', '2026-05-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 1, 0, 'number_renewal', 'finished', 'number_renew', '+12125550100', 'number:1:1', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(29, 22, -36000000, -143808000, 0, 10, 12000000, 0, NULL, '2026-04-01 04:00:00+00', '2026-05-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 3, 0, 'recurring', 'finished', '', 'Seat, 1 to 30 April 2026', 'recurring:1:2026-04-01', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(30, 23, -2000, -143810000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'rounding', 'finished', '', 'Invoice INV-00001', 'invoice:1:rounding', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(31, 24, -17260000, -161070000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Invoice INV-00001', 'invoice:1:tax', NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(32, 25, 6000000, -155070000, 0, 10, 0, 0, NULL, '2026-03-01 05:00:00+00', '2026-04-01 04:00:00+00', '2026-04-02 12:00:00+00', 0, 0, 0, 'credit_note', 'finished', '', 'INV-00001: Goodwill', NULL, NULL, 3, NULL, 0, 0, NULL, NULL, NULL, 1, 1),
	(33, 26, 1200000, -153870000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'tax', 'finished', '', 'Credit note INV-00003', 'invoice:3:tax', NULL, 3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(34, 27, 30000000, -123870000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Invoice INV-00001, Transfer', 'payment:1', '60d628a64f8378764298ebaf28ff1cd3', 1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(35, 28, 10000000, -113870000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Bounced cheque', 'payment:2', '6a843eabcc0dd6c1fff0dfaa8927644d', 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(36, 29, -10000000, -123870000, 0, 10, 0, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 0, 0, 0, 'payment', 'finished', '', 'Reversal of payment Bounced cheque', 'payment:2:reversal', 'c2d77e197f67c2bb90e453db8b8bfa43', 2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1),
	(37, 30, -168000, -124038000, 0, 10, 80000, 0, 20, '2026-03-10 09:00:00+00', NULL, '2026-04-02 12:00:00+00', 125, 3, 0, 'call', 'finished', 'call_pstn_outgoing', '', NULL, NULL, NULL, '2026-03-01', 0, 0, NULL, NULL, NULL, NULL, 1),
	(38, NULL, -3960000, 58079000, 0, 0, 66000, 0, NULL, '2026-04-02 12:00:00+00', NULL, '2026-04-02 12:00:00+00', 3600, 60, 0, 'call', 'progressing', 'call_pstn_outgoing', '', 'call:ringing', '3ff5dec7012d6db620fdf892caa18219', NULL, NULL, NULL, NULL, '2026-04-02 13:05:00+00', NULL, NULL, NULL, 2);
INSERT INTO public.ledger_numberassignment VALUES
	(1, '12125550100', '2026-03-01 08:00:00+00', NULL, 2.500000, false, false, 1, '2026-05-01 04:00:00+00', '2026-03-01 08:00:00+00', 1);
INSERT INTO public.ledger_paddleevent VALUES
	(1, 'evt_0', 'transaction.completed', 'txn_1', '{"event_id": "evt_0", "event_type": "transaction.completed", "data": {"currency_code": "EUR", "details": {"totals": {"total": "1200", "tax": "200"}}, "id": "txn_1", "custom_data": {"tenant_id": 2}}}', 'booked', '', '2026-03-20 08:00:00+00', 2),
	(2, 'evt_1', 'transaction.completed', 'txn_2', '{"event_id": "evt_1", "event_type": "transaction.completed", "data": {"currency_code": "EUR", "details": {"totals": {"total": "1200", "tax": "200"}}, "id": "txn_2"}}', 'unmatched', 'custom_data.tenant_id names no tenant. Choose the tenant that paid.', '2026-03-20 08:00:00+00', NULL),
	(3, 'evt_2', 'adjustment.created', 'txn_1', '{"event_id": "evt_2", "event_type": "adjustment.created", "data": {"currency_code": "EUR", "action": "refund", "totals": {"total": "480", "tax": "80"}, "id": "adj_1", "transaction_id": "txn_1", "status": "pending_approval"}}', 'ignored', 'This refund is booked when Paddle approves it.', '2026-03-20 08:00:00+00', 2);
INSERT INTO public.ledger_plan VALUES
	(1, 'Ten minutes', 'USD', 19.000000, 10, 0.000000, 0.000000, '2026-03-01 08:00:00+00');
INSERT INTO public.ledger_planmonth VALUES
	(1, '2026-03-01', 0, 0, true, 1),
	(4, '2026-04-01', 10, 0, false, 1);
INSERT INTO public.ledger_price VALUES
	(1, 'sms', 'USD', 0.045000),
	(2, 'sms', 'EUR', 0.045000);
INSERT INTO public.ledger_recurringitem VALUES
	(1, 'Seat', 3, 12.000000, '2026-03-01', NULL, 'advance', '2026-05-01', NULL, '6ed9d6263d7d18398af63bbec860c701', '2026-03-01 08:00:00+00', 1);
INSERT INTO public.ledger_subscription VALUES
	(1, '2026-03-01', NULL, '2026-03-01 08:00:00+00', 1, 1);
INSERT INTO public.ledger_tokenrule VALUES
	(1, 'call_pstn_outgoing', '{1}', 1, 60, 1);
INSERT INTO public.otp_static_staticdevice VALUES
	(1, 'Recovery codes', true, 1, 0, NULL, '2026-03-01 08:00:00+00', NULL);
INSERT INTO public.otp_static_statictoken VALUES
	(1, 'example', 1);
INSERT INTO public.otp_totp_totpdevice VALUES
	(1, 'Authenticator', true, '0000000000000000000000000000000000000000', 30, 0, 6, 1, 0, -1, 1, 0, NULL, '2026-03-01 08:00:00+00', NULL);
INSERT INTO public.rating_deck VALUES
	(1, 'Carrier One', 'buy', 'USD', '2026-03-01 08:00:00+00'),
	(2, 'Retail', 'sell', 'EUR', '2026-03-01 08:00:00+00');
INSERT INTO public.rating_exchangerate VALUES
	(1, 'USD', 'EUR', '2026-01-01', 0.90000000);
INSERT INTO public.rating_holiday VALUES
	(1, '2026-12-25', 'Christmas Day', '');
INSERT INTO public.rating_pricenotice VALUES
	(1, false, 'due', NULL, 2, 3);
INSERT INTO public.rating_rate VALUES
	(1, '1', 'USA', 0.01200000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 1, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 1, NULL, NULL),
	(2, '44', 'UK', 0.02000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 1, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 1, NULL, NULL),
	(3, '1', 'USA', 0.03000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 2, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 2, NULL, NULL),
	(5, '49', 'Germany', 0.02000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, 2, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 2, NULL, NULL),
	(4, '44', 'UK', 0.05000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, '2026-03-15 00:00:00+00', 2, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 2, NULL, NULL),
	(6, '44', 'UK', 0.06000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', '2026-03-15 00:00:00+00', NULL, 3, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 2, NULL, NULL),
	(7, '1', 'USA', 0.02000000, 6, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL),
	(8, '1', 'USA, weekend', 0.01000000, 60, NULL, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, 1),
	(10, '1900', 'Premium', 0.00000000, 60, NULL, NULL, 0.00000000, 'blocked', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL),
	(9, '44', 'UK', 0.08000000, 6, 30, NULL, 0.00000000, 'active', 'outbound', false, '{}', NULL, NULL, NULL, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL);
INSERT INTO public.rating_rateimport VALUES
	(1, '', 'rates.csv', 'update', NULL, 0, false, '{}', true, 'applied', 0, '', '[]', NULL, '{"mode": "update", "added": 2, "moves": {"added": [{"after": {"prefix": "44", "status": "active", "increments": "60/60", "connect_fee": null, "cost_per_minute": "0.0200"}, "before": null, "prefix": "44", "starts": null, "percent": null, "conditions": "", "destination": "UK"}, {"after": {"prefix": "1", "status": "active", "increments": "60/60", "connect_fee": null, "cost_per_minute": "0.0120"}, "before": null, "prefix": "1", "starts": null, "percent": null, "conditions": "", "destination": "USA"}], "dearer": [], "altered": [], "cheaper": [], "removed": []}, "dearer": 0, "altered": 0, "changed": 0, "cheaper": 0, "reading": ["Read as UTF-8 text separated by commas, with the header on line 1.", "The prefixes are in \"Prefix\".", "The file names no currency.", "The price per minute is in \"Rate\".", "The file updates its own prefixes: the others stay as they are.", "Rows without increments are billed 60/60.", "Rows without a date apply to all time, as there were no rates before."], "refused": [], "removed": 0, "currency": "USD", "warnings": [], "held_back": 0, "increment": "60/60", "unchanged": 0, "refused_count": 0, "effective_from": null}', '', '{"layout": "prefix,destination,rate", "lacks_country": "no"}', '', 'system', '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 1, NULL),
	(2, '', 'rates.csv', 'update', NULL, 0, false, '{}', true, 'applied', 0, '', '[]', NULL, '{"mode": "update", "added": 3, "moves": {"added": [{"after": {"prefix": "44", "status": "active", "increments": "60/60", "connect_fee": null, "cost_per_minute": "0.0500"}, "before": null, "prefix": "44", "starts": null, "percent": null, "conditions": "", "destination": "UK"}, {"after": {"prefix": "1", "status": "active", "increments": "60/60", "connect_fee": null, "cost_per_minute": "0.0300"}, "before": null, "prefix": "1", "starts": null, "percent": null, "conditions": "", "destination": "USA"}, {"after": {"prefix": "49", "status": "active", "increments": "60/60", "connect_fee": null, "cost_per_minute": "0.0200"}, "before": null, "prefix": "49", "starts": null, "percent": null, "conditions": "", "destination": "Germany"}], "dearer": [], "altered": [], "cheaper": [], "removed": []}, "dearer": 0, "altered": 0, "changed": 0, "cheaper": 0, "reading": ["Read as UTF-8 text separated by commas, with the header on line 1.", "The prefixes are in \"Prefix\".", "The file names no currency.", "The price per minute is in \"Rate\".", "The file updates its own prefixes: the others stay as they are.", "Rows without increments are billed 60/60.", "Rows without a date apply to all time, as there were no rates before."], "refused": [], "removed": 0, "currency": "EUR", "warnings": [], "held_back": 0, "increment": "60/60", "unchanged": 0, "refused_count": 0, "effective_from": null}', '', '{"layout": "prefix,destination,rate", "lacks_country": "no"}', '', 'system', '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 2, NULL),
	(3, '', 'rates.csv', 'update', '2026-03-15 00:00:00+00', 0, true, '{}', true, 'applied', 0, '', '[]', NULL, '{"mode": "update", "added": 0, "moves": {"added": [], "dearer": [{"after": {"prefix": "44", "status": "active", "increments": "60/60", "connect_fee": null, "cost_per_minute": "0.0600"}, "before": {"prefix": "44", "status": "active", "increments": "60/60", "connect_fee": null, "cost_per_minute": "0.0500"}, "prefix": "44", "starts": "2026-03-15T00:00:00+00:00", "percent": "20.0", "conditions": "", "destination": "UK"}], "altered": [], "cheaper": [], "removed": []}, "dearer": 1, "altered": 0, "changed": 1, "cheaper": 0, "reading": ["Read as UTF-8 text separated by commas, with the header on line 1.", "The prefixes are in \"Prefix\".", "The file names no currency.", "The price per minute is in \"Rate\".", "The file updates its own prefixes: the others stay as they are.", "Rows without increments are billed 60/60.", "Rows without a date apply from 15 Mar 2026, 00:00:00 UTC."], "refused": [], "removed": 0, "currency": "EUR", "warnings": [], "held_back": 0, "increment": "60/60", "unchanged": 0, "refused_count": 0, "effective_from": "2026-03-15T00:00:00+00:00"}', '', '{"layout": "prefix,destination,rate", "lacks_country": "no"}', 'rate-imports/a77a7e8676f2470687010af37060aed5', 'system', '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL, 2, NULL);
INSERT INTO public.rating_replacedrate VALUES
	(1, 4, NULL, NULL, 3);
INSERT INTO public.rating_supplier VALUES
	(1, 'Carrier One', '{main}', '{}', 'half_up', 4, '2026-03-01 08:00:00+00', 1);
INSERT INTO public.rating_tenantdeck VALUES
	(1, 10.0000, 2, 2);
INSERT INTO public.rating_timeband VALUES
	(1, 'Weekend', '{6,7}', '00:00:00', '00:00:00', 'as_usual');
INSERT INTO public.reports_alert VALUES
	(1, 'high_risk', 'tenant 1', 'Acme tried 3 calls to high-risk prefixes in the hour to 2 Apr 2026, 07:55:00 EDT.', '/calls/?tenant=1&since=2026-04-02T10%3A55&until=2026-04-02T11%3A55&direction=outbound', 21, 3.000000, false, '2026-04-02 12:00:00+00', '2026-04-02 12:00:00+00', NULL, NULL, '', 1);
INSERT INTO public.reports_alertdelivery VALUES
	(1, '70183242-e0c9-4158-82c1-e3bbfc8f89ab', 'noc@example.com', false, 0, '2026-04-02 12:00:00+00', NULL, '', 1, 1);
INSERT INTO public.reports_alertrecipient VALUES
	(1, 'email', 'noc@example.com', 'noc@example.com', '');
INSERT INTO public.reports_alertrule VALUES
	(1, 'low_balance', true, 5.00, NULL, '', false, false, 2);
INSERT INTO public.reports_alertwatch VALUES
	(1, 0, 23, 996);
INSERT INTO public.reports_difference VALUES
	(1, 'only_theirs', 3, NULL, '2026-03-10 15:00:00+00', '', '+442079460000', 60, NULL, 0.02000000, 0.00000000, 0.02000000, 1),
	(2, 'only_ours', NULL, 11, '2026-03-10 09:00:00+00', '310', '+14085550199', NULL, 90, NULL, 0.02400000, 0.02400000, 1),
	(3, 'only_ours', NULL, 3, '2026-03-10 11:00:00+00', '310', '+442079460000', NULL, 90, NULL, 0.04000000, 0.04000000, 1),
	(4, 'only_ours', NULL, 13, '2026-03-10 11:00:00+00', '310', '+442079460000', NULL, 90, NULL, 0.04000000, 0.04000000, 1);
INSERT INTO public.reports_operatorrollup VALUES
	('hour', '2026-03-13', 'USD', 10, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-10', 'EUR', 0, 0, '1', 'USA', '', '', 2, 1, 900, 0, 0.495000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-10', 'EUR', 9, 0, '', '', '', '', 1, 1, 90, 0, 0.066000, 0, 0.000000, 1, 4.300000, 0.021600, 1, 0.066000, 0.044400, 0, 0),
	('hour', '2026-03-10', 'EUR', 12, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-10', 'EUR', 10, 0, '', '', '', '', 1, 1, 900, 0, 0.495000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('total', '2026-03-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-10', 'USD', 15, 0, '', '', '', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('total', '2026-03-10', 'EUR', 0, 0, '', '', '', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, 0),
	('route', '2026-03-10', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 125, 0, 0.168000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('outcome', '2026-03-13', 'USD', 0, 0, '', '', 'outbound', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-10', 'USD', 11, 0, '', '', '', '', 1, 1, 90, 0, 0.120000, 0, 0.000000, 0, 0.000000, 0.040000, 1, 0.120000, 0.080000, 0, 0),
	('hour', '2026-03-10', 'USD', 13, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-10', 'USD', 0, 1, '1', 'USA', '', '', 1, 1, 90, 0, 0.030000, 0, 0.000000, 1, 4.300000, 0.024000, 1, 0.030000, 0.006000, 0, 0),
	('total', '2026-04-02', 'USD', 0, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('total', '2026-03-12', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('outcome', '2026-03-12', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-11', 'USD', 10, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-13', 'USD', 0, 0, '44', 'UK', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-14', 'USD', 0, 0, '1', 'USA, weekend', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'Premium', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-04-02', 'USD', 11, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-10', 'USD', 10, 0, '', '', '', '', 1, 1, 900, 0, 0.300000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-14', 'USD', 9, 0, '', '', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-10', 'USD', 18, 0, '', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-10', 'USD', 16, 0, '', '', '', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('total', '2026-03-11', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'USA', '', '', 5, 2, 990, 0, 0.330000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-10', 'EUR', 0, 1, '1', 'USA', '', '', 1, 1, 90, 0, 0.066000, 0, 0.000000, 1, 4.300000, 0.021600, 1, 0.066000, 0.044400, 0, 0),
	('hour', '2026-03-10', 'EUR', 11, 0, '', '', '', '', 1, 1, 90, 0, 0.110000, 0, 0.000000, 0, 0.000000, 0.036000, 1, 0.110000, 0.074000, 0, 0),
	('hour', '2026-03-10', 'USD', 14, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'outbound', '', 11, 8, 1565, 2, 0.648000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, 0),
	('hour', '2026-03-10', 'USD', 12, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('outcome', '2026-03-10', 'EUR', 0, 0, '', '', 'outbound', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, 0),
	('outcome', '2026-03-14', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-10', 'USD', 0, 1, '44', 'UK', '', '', 1, 1, 90, 0, 0.120000, 0, 0.000000, 0, 0.000000, 0.040000, 1, 0.120000, 0.080000, 0, 0),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'inbound', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-04-02', 'USD', 0, 0, '881', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-10', 'USD', 9, 0, '', '', '', '', 3, 3, 305, 0, 0.228000, 0, 0.000000, 1, 4.300000, 0.024000, 1, 0.030000, 0.006000, 0, 0),
	('hour', '2026-03-10', 'USD', 17, 0, '', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-11', 'USD', 0, 0, '44', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('outcome', '2026-03-11', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-10', 'EUR', 0, 1, '44', 'UK', '', '', 1, 1, 90, 0, 0.110000, 0, 0.000000, 0, 0.000000, 0.036000, 1, 0.110000, 0.074000, 0, 0),
	('route', '2026-03-12', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('total', '2026-03-10', 'USD', 0, 0, '', '', '', '', 12, 9, 1655, 2, 0.648000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, 0),
	('route', '2026-03-10', 'USD', 0, 0, '61', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('total', '2026-03-14', 'USD', 0, 0, '', '', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('outcome', '2026-04-02', 'USD', 0, 0, '', '', 'outbound', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('route', '2026-03-10', 'USD', 0, 0, '', '', '', '', 2, 2, 180, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('hour', '2026-03-12', 'USD', 10, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 0),
	('tenant', '2026-03-10', 'EUR', 0, 0, '', '', '', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, 2),
	('tenant', '2026-03-10', 'USD', 0, 0, '', '', '', '', 12, 9, 1655, 2, 0.648000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, 1),
	('tenant', '2026-03-11', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1),
	('tenant', '2026-03-12', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1),
	('tenant', '2026-03-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1),
	('tenant', '2026-03-14', 'USD', 0, 0, '', '', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1),
	('tenant', '2026-04-02', 'USD', 0, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 1);
INSERT INTO public.reports_reconciliation VALUES
	(1, 'march.csv', '', '{"columns": "proposed", "timezone": "UTC"}', 'done', NULL, '', '{"to": "2026-03-11T00:00:00+00:00", "from": "2026-03-10T00:00:00+00:00", "charged": "0.0440", "refused": [], "currency": "USD", "disputed": "0.0200", "timezone": "UTC", "verdicts": {"twice": {"calls": 0, "charged": "0.0000", "at_stake": "0.0000", "unpriced": 0}, "agrees": {"calls": 1, "charged": "0.0240", "at_stake": "0.0000", "unpriced": 0}, "longer": {"calls": 0, "charged": "0.0000", "at_stake": "0.0000", "unpriced": 0}, "only_ours": {"calls": 3, "charged": "0.0000", "at_stake": "0.1040", "unpriced": 0}, "above_rate": {"calls": 0, "charged": "0.0000", "at_stake": "0.0000", "unpriced": 0}, "only_theirs": {"calls": 1, "charged": "0.0200", "at_stake": "0.0200", "unpriced": 0}}, "warnings": [], "has_prices": false, "refused_rows": 0, "offset_seconds": 0, "uncharged_rows": 0, "timed_from_dialling": false}', '2026-03-20 08:00:00+00', 1);
INSERT INTO public.reports_rollupzone VALUES
	(1, 'UTC');
INSERT INTO public.reports_tenantrollup VALUES
	('extension', '2026-03-10', 'USD', 0, 0, '', '', '', '', 2, 2, 215, 0, 0.168000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1),
	('extension', '2026-03-10', 'USD', 0, 0, '', '', '', '', 10, 7, 1440, 2, 0.480000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, 'id-1', '2026-03-10', 0, 1),
	('total', '2026-03-10', 'USD', 0, 0, '', '', '', '', 12, 9, 1655, 2, 0.648000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, '', '2026-03-10', 0, 1),
	('extension', '2026-03-11', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 0, 1),
	('total', '2026-03-11', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 0, 1),
	('extension', '2026-03-12', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 0, 1),
	('total', '2026-03-12', 'USD', 0, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 0, 1),
	('extension', '2026-03-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 0, 1),
	('total', '2026-03-13', 'USD', 0, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 0, 1),
	('extension', '2026-03-14', 'USD', 0, 0, '', '', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 0, 1),
	('total', '2026-03-14', 'USD', 0, 0, '', '', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 0, 1),
	('extension', '2026-04-02', 'USD', 0, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, 'id-1', '2026-04-02', 0, 1),
	('total', '2026-04-02', 'USD', 0, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 0, 1),
	('extension', '2026-03-10', 'EUR', 0, 0, '', '', '', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, '310', '2026-03-10', 0, 2),
	('total', '2026-03-10', 'EUR', 0, 0, '', '', '', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, '', '2026-03-10', 0, 2),
	('route', '2026-03-14', 'USD', 0, 0, '1', 'USA, weekend', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 0, 1),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'USA', '', '', 5, 2, 990, 0, 0.330000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1),
	('route', '2026-03-13', 'USD', 0, 0, '44', 'UK', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 0, 1),
	('route', '2026-03-10', 'USD', 0, 1, '1', 'USA', '', '', 1, 1, 90, 0, 0.030000, 0, 0.000000, 1, 4.300000, 0.024000, 1, 0.030000, 0.006000, 0, '', '2026-03-10', 0, 1),
	('route', '2026-03-10', 'USD', 0, 0, '1', 'Premium', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1),
	('route', '2026-03-10', 'EUR', 0, 1, '1', 'USA', '', '', 1, 1, 90, 0, 0.066000, 0, 0.000000, 1, 4.300000, 0.021600, 1, 0.066000, 0.044400, 0, '', '2026-03-10', 0, 2),
	('route', '2026-03-10', 'USD', 0, 0, '61', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1),
	('route', '2026-04-02', 'USD', 0, 0, '881', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 0, 1),
	('route', '2026-03-10', 'EUR', 0, 1, '44', 'UK', '', '', 1, 1, 90, 0, 0.110000, 0, 0.000000, 0, 0.000000, 0.036000, 1, 0.110000, 0.074000, 0, '', '2026-03-10', 0, 2),
	('route', '2026-03-10', 'USD', 0, 0, '', '', '', '', 2, 2, 180, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1),
	('route', '2026-03-12', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 0, 1),
	('route', '2026-03-10', 'USD', 0, 0, '44', 'UK', '', '', 1, 1, 125, 0, 0.168000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1),
	('route', '2026-03-10', 'EUR', 0, 0, '1', 'USA', '', '', 2, 1, 900, 0, 0.495000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 2),
	('route', '2026-03-10', 'USD', 0, 1, '44', 'UK', '', '', 1, 1, 90, 0, 0.120000, 0, 0.000000, 0, 0.000000, 0.040000, 1, 0.120000, 0.080000, 0, '', '2026-03-10', 0, 1),
	('route', '2026-03-11', 'USD', 0, 0, '44', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 0, 1),
	('hour', '2026-03-10', 'USD', 12, 0, '', '', '', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 16, 1),
	('hour', '2026-03-10', 'USD', 9, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 13, 1),
	('hour', '2026-03-12', 'USD', 6, 0, '', '', '', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 10, 1),
	('hour', '2026-03-10', 'USD', 5, 0, '', '', '', '', 3, 3, 305, 0, 0.228000, 0, 0.000000, 1, 4.300000, 0.024000, 1, 0.030000, 0.006000, 0, '', '2026-03-10', 9, 1),
	('hour', '2026-03-10', 'USD', 7, 0, '', '', '', '', 1, 1, 90, 0, 0.120000, 0, 0.000000, 0, 0.000000, 0.040000, 1, 0.120000, 0.080000, 0, '', '2026-03-10', 11, 1),
	('hour', '2026-04-02', 'USD', 7, 0, '', '', '', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 11, 1),
	('hour', '2026-03-10', 'USD', 11, 0, '', '', '', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 15, 1),
	('hour', '2026-03-10', 'USD', 6, 0, '', '', '', '', 1, 1, 900, 0, 0.300000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 10, 1),
	('hour', '2026-03-10', 'EUR', 12, 0, '', '', '', '', 1, 1, 90, 0, 0.110000, 0, 0.000000, 0, 0.000000, 0.036000, 1, 0.110000, 0.074000, 0, '', '2026-03-10', 11, 2),
	('hour', '2026-03-10', 'USD', 13, 0, '', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 17, 1),
	('hour', '2026-03-10', 'USD', 8, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 12, 1),
	('hour', '2026-03-10', 'USD', 14, 0, '', '', '', '', 1, 1, 90, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 18, 1),
	('hour', '2026-03-13', 'USD', 6, 0, '', '', '', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 10, 1),
	('hour', '2026-03-10', 'USD', 10, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 14, 1),
	('hour', '2026-03-11', 'USD', 6, 0, '', '', '', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 10, 1),
	('hour', '2026-03-10', 'EUR', 10, 0, '', '', '', '', 1, 1, 90, 0, 0.066000, 0, 0.000000, 1, 4.300000, 0.021600, 1, 0.066000, 0.044400, 0, '', '2026-03-10', 9, 2),
	('hour', '2026-03-10', 'EUR', 11, 0, '', '', '', '', 1, 1, 900, 0, 0.495000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 10, 2),
	('hour', '2026-03-10', 'EUR', 13, 0, '', '', '', '', 1, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 12, 2),
	('hour', '2026-03-14', 'USD', 5, 0, '', '', '', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 9, 1),
	('outcome', '2026-03-11', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 61, 1, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-11', 0, 1),
	('outcome', '2026-03-10', 'EUR', 0, 0, '', '', 'outbound', '', 4, 3, 1080, 0, 0.671000, 0, 0.000000, 1, 4.300000, 0.057600, 2, 0.176000, 0.118400, 0, '', '2026-03-10', 0, 2),
	('outcome', '2026-03-12', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 61, 0, 0.088000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-12', 0, 1),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'inbound', '', 1, 1, 90, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-10', 0, 1),
	('outcome', '2026-04-02', 'USD', 0, 0, '', '', 'outbound', '', 3, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-04-02', 0, 1),
	('outcome', '2026-03-13', 'USD', 0, 0, '', '', 'outbound', '', 0, 0, 0, 0, 0.000000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-13', 0, 1),
	('outcome', '2026-03-10', 'USD', 0, 0, '', '', 'outbound', '', 11, 8, 1565, 2, 0.648000, 0, 0.000000, 1, 4.300000, 0.064000, 2, 0.150000, 0.086000, 0, '', '2026-03-10', 0, 1),
	('outcome', '2026-03-14', 'USD', 0, 0, '', '', 'outbound', '', 1, 1, 125, 0, 0.030000, 0, 0.000000, 0, 0.000000, 0.000000, 0, 0.000000, 0.000000, 0, '', '2026-03-14', 0, 1);
INSERT INTO public.tenants_apikey VALUES
	(1, 'Reader', '{calls:read}', '9932ea1542bdc16b70463750c7e98c71a387d3fa7d1b8a93f66c1a8dd25b8213', 'bp_c6b2a5', '2026-03-01 08:00:00+00', NULL, NULL, NULL, NULL, NULL),
	(2, 'Reader', '{calls:read}', 'b286fb918f0b977b4208678866a6c68199db2a53ca2a6d9d484c63ef33d7e9a8', 'bp_4d7f40', '2026-03-01 08:00:00+00', NULL, NULL, NULL, NULL, 1),
	(3, 'Reader', '{calls:read}', '97d5e811abef3608c2a5ce0cc9858748c5b5cadf3354fd2ce1e9696cd1497555', 'bp_1c5c64', '2026-03-01 08:00:00+00', NULL, NULL, NULL, 1, NULL);
INSERT INTO public.tenants_auditentry VALUES
	(1, '2026-03-01 08:00:00+00', 'system', 'created', 'partner', 1, NULL, NULL, '{"id": 1, "name": "Northern Resellers", "email": "", "auth_id": "PA_QSIOWPYAI1XR"}'),
	(2, '2026-03-01 08:00:00+00', 'system', 'created', 'tenant', 1, 1, NULL, '{"id": 1, "name": "Acme", "slug": "acme", "email": "ap@acme.example", "status": "active", "auth_id": "MA_61X6L27RTWC4", "country": "US", "is_demo": false, "currency": "USD", "settings": {}, "timezone": "America/New_York", "partner_id": null, "schema_name": "t1", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(3, '2026-03-01 08:00:00+00', 'system', 'created', 'tenant', 2, 2, NULL, '{"id": 2, "name": "Müller GmbH", "slug": "muller-gmbh", "email": "", "status": "active", "auth_id": "MA_2X3PMV69FMMF", "country": "DE", "is_demo": false, "currency": "EUR", "settings": {}, "timezone": "Europe/Berlin", "partner_id": 1, "schema_name": "t2", "rounding_mode": "half_up", "max_extensions": null, "rounding_places": 4}'),
	(4, '2026-03-01 08:00:00+00', 'system', 'created', 'domain', 1, 1, NULL, '{"id": 1, "domain": "billing.acme.example", "tenant_id": 1, "is_primary": true}'),
	(5, '2026-03-01 08:00:00+00', 'system', 'created', 'extension', 1, 1, NULL, '{"id": 1, "email": "", "status": "active", "tenant_id": 1, "display_name": "Front desk", "extension_number": "310", "voicemail_enabled": false}'),
	(6, '2026-03-01 08:00:00+00', 'system', 'created', 'user', 1, NULL, NULL, '{"id": 1, "name": "", "role": "admin", "email": "admin@example.com", "password": "(hidden)", "is_active": true, "tenant_id": null, "partner_id": null}'),
	(7, '2026-03-01 08:00:00+00', 'system', 'created', 'user', 2, NULL, NULL, '{"id": 2, "name": "", "role": "viewer", "email": "viewer@example.com", "password": "(hidden)", "is_active": true, "tenant_id": null, "partner_id": null}'),
	(8, '2026-03-01 08:00:00+00', 'system', 'created', 'user', 3, NULL, NULL, '{"id": 3, "name": "", "role": "partner", "email": "partner@example.com", "password": "(hidden)", "is_active": true, "tenant_id": null, "partner_id": 1}'),
	(9, '2026-03-01 08:00:00+00', 'system', 'created', 'user', 4, 1, NULL, '{"id": 4, "name": "", "role": "tenant", "email": "staff@acme.example", "password": "(hidden)", "is_active": true, "tenant_id": 1, "partner_id": null}'),
	(10, '2026-03-01 08:00:00+00', 'system', 'created', 'apikey', 1, NULL, NULL, '{"id": 1, "name": "Reader", "scopes": ["calls:read"], "tenant_id": null, "expires_at": null, "partner_id": null, "revoked_at": null, "token_hash": "(hidden)", "token_hint": "bp_c6b2a5"}'),
	(11, '2026-03-01 08:00:00+00', 'system', 'created', 'apikey', 2, 1, NULL, '{"id": 2, "name": "Reader", "scopes": ["calls:read"], "tenant_id": 1, "expires_at": null, "partner_id": null, "revoked_at": null, "token_hash": "(hidden)", "token_hint": "bp_4d7f40"}'),
	(12, '2026-03-01 08:00:00+00', 'system', 'created', 'apikey', 3, NULL, NULL, '{"id": 3, "name": "Reader", "scopes": ["calls:read"], "tenant_id": null, "expires_at": null, "partner_id": 1, "revoked_at": null, "token_hash": "(hidden)", "token_hint": "bp_1c5c64"}'),
	(13, '2026-03-01 08:00:00+00', 'system', 'created', 'branding', 1, NULL, NULL, '{"id": 1, "name": "Dialtone", "colour": "#225588", "logo_digest": ""}'),
	(14, '2026-03-01 08:00:00+00', 'system', 'created', 'signinpolicy', 1, NULL, NULL, '{"id": 1, "two_factor": "optional"}'),
	(15, '2026-03-01 08:00:00+00', 'system', 'created', 'commissionrate', 1, NULL, NULL, '{"id": 1, "percent": "10.0000", "partner_id": 1, "first_month": "2026-03-01"}'),
	(16, '2026-03-01 08:00:00+00', 'system', 'created', 'deck', 1, NULL, NULL, '{"id": 1, "kind": "buy", "name": "Carrier One", "currency": "USD"}'),
	(17, '2026-03-01 08:00:00+00', 'system', 'created', 'supplier', 1, NULL, NULL, '{"id": 1, "name": "Carrier One", "trunks": ["main"], "deck_id": 1, "addresses": [], "rounding_mode": "half_up", "rounding_places": 4}'),
	(18, '2026-03-01 08:00:00+00', 'system', 'imported rates', 'rateimport', 1, NULL, NULL, '{"file": "rates.csv", "into": "Carrier One", "mode": "update", "added": 2, "changed": 0, "removed": 0, "unchanged": 0, "refused_count": 0, "effective_from": null}'),
	(19, '2026-03-01 08:00:00+00', 'system', 'created', 'exchangerate', 1, NULL, NULL, '{"id": 1, "rate": "0.90000000", "valid_from": "2026-01-01", "to_currency": "EUR", "from_currency": "USD"}'),
	(20, '2026-03-01 08:00:00+00', 'system', 'created', 'deck', 2, NULL, NULL, '{"id": 2, "kind": "sell", "name": "Retail", "currency": "EUR"}'),
	(21, '2026-03-01 08:00:00+00', 'system', 'created', 'tenantdeck', 1, 2, NULL, '{"id": 1, "deck_id": 2, "tenant_id": 2, "markup_percent": "10.0000"}'),
	(22, '2026-03-01 08:00:00+00', 'system', 'imported rates', 'rateimport', 2, NULL, NULL, '{"file": "rates.csv", "into": "Retail", "mode": "update", "added": 3, "changed": 0, "removed": 0, "unchanged": 0, "refused_count": 0, "effective_from": null}'),
	(23, '2026-03-01 08:00:00+00', 'system', 'imported rates', 'rateimport', 3, NULL, NULL, '{"file": "rates.csv", "into": "Retail", "mode": "update", "added": 0, "changed": 1, "removed": 0, "unchanged": 0, "refused_count": 0, "effective_from": "2026-03-15T00:00:00+00:00"}'),
	(24, '2026-03-01 08:00:00+00', 'system', 'created', 'timeband', 1, NULL, NULL, '{"id": 1, "ends": "00:00:00", "name": "Weekend", "starts": "00:00:00", "weekdays": [6, 7], "on_holidays": "as_usual"}'),
	(25, '2026-03-01 08:00:00+00', 'system', 'created', 'holiday', 1, NULL, NULL, '{"id": 1, "date": "2026-12-25", "name": "Christmas Day", "country": ""}'),
	(26, '2026-03-01 08:00:00+00', 'system', 'created', 'rate', 7, 1, NULL, '{"id": 7, "prefix": "1", "status": "active", "deck_id": null, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "USA", "effective_to": null, "time_band_id": null, "is_short_code": false, "effective_from": null, "cost_per_minute": "0.02000000", "first_increment": null, "origin_prefixes": [], "billing_increment": 6, "first_cost_per_minute": null}'),
	(27, '2026-03-01 08:00:00+00', 'system', 'created', 'rate', 8, 1, NULL, '{"id": 8, "prefix": "1", "status": "active", "deck_id": null, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "USA, weekend", "effective_to": null, "time_band_id": 1, "is_short_code": false, "effective_from": null, "cost_per_minute": "0.01000000", "first_increment": null, "origin_prefixes": [], "billing_increment": 60, "first_cost_per_minute": null}'),
	(28, '2026-03-01 08:00:00+00', 'system', 'created', 'rate', 9, 1, NULL, '{"id": 9, "prefix": "44", "status": "active", "deck_id": null, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "UK", "effective_to": null, "time_band_id": null, "is_short_code": false, "effective_from": null, "cost_per_minute": "0.10000000", "first_increment": 30, "origin_prefixes": [], "billing_increment": 6, "first_cost_per_minute": null}'),
	(29, '2026-03-01 08:00:00+00', 'system', 'created', 'rate', 10, 1, NULL, '{"id": 10, "prefix": "1900", "status": "blocked", "deck_id": null, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "Premium", "effective_to": null, "time_band_id": null, "is_short_code": false, "effective_from": null, "cost_per_minute": "0E-8", "first_increment": null, "origin_prefixes": [], "billing_increment": 60, "first_cost_per_minute": null}'),
	(30, '2026-03-01 08:00:00+00', 'system', 'created', 'price', 1, NULL, NULL, '{"id": 1, "currency": "USD", "cost_type": "sms", "unit_price": "0.045000"}'),
	(31, '2026-03-01 08:00:00+00', 'system', 'created', 'price', 2, NULL, NULL, '{"id": 2, "currency": "EUR", "cost_type": "sms", "unit_price": "0.045000"}'),
	(32, '2026-03-01 08:00:00+00', 'system', 'created', 'plan', 1, NULL, NULL, '{"id": 1, "name": "Ten minutes", "currency": "USD", "free_credit": "0.000000", "monthly_fee": "19.000000", "monthly_credit": "0.000000", "monthly_tokens": 10}'),
	(33, '2026-03-01 08:00:00+00', 'system', 'created', 'tokenrule', 1, NULL, NULL, '{"id": 1, "plan_id": 1, "prefixes": ["1"], "cost_type": "call_pstn_outgoing", "unit_seconds": 60, "tokens_per_unit": 1}'),
	(34, '2026-03-01 08:00:00+00', 'system', 'created', 'subscription', 1, 1, NULL, '{"id": 1, "plan_id": 1, "tenant_id": 1, "last_month": null, "first_month": "2026-03-01"}'),
	(35, '2026-03-01 08:00:00+00', 'system', 'created', 'numberassignment', 1, 1, NULL, '{"id": 1, "number": "12125550100", "ends_at": null, "starts_at": "2026-03-01T08:00:00Z", "tenant_id": 1, "is_virtual": false, "is_chargeable": false, "monthly_price": "2.500000"}'),
	(36, '2026-03-01 08:00:00+00', 'system', 'created', 'recurringitem', 1, 1, NULL, '{"id": 1, "timing": "advance", "ends_on": null, "quantity": 3, "starts_on": "2026-03-01", "tenant_id": 1, "unit_price": "12.000000", "description": "Seat"}'),
	(37, '2026-03-01 08:00:00+00', 'system', 'changed', 'account', 1, 1, '{"tenant_id": 1, "billing_mode": "postpaid", "credit_limit": null, "max_daily_spend": null, "max_hold_seconds": 3600, "max_price_per_minute": null, "max_simultaneous_calls": null}', '{"tenant_id": 1, "billing_mode": "postpaid", "credit_limit": "500.000000", "max_daily_spend": null, "max_hold_seconds": 3600, "max_price_per_minute": null, "max_simultaneous_calls": null}'),
	(38, '2026-03-01 08:00:00+00', 'system', 'changed', 'account', 2, 2, '{"tenant_id": 2, "billing_mode": "postpaid", "credit_limit": null, "max_daily_spend": null, "max_hold_seconds": 3600, "max_price_per_minute": null, "max_simultaneous_calls": null}', '{"tenant_id": 2, "billing_mode": "prepaid", "credit_limit": null, "max_daily_spend": null, "max_hold_seconds": 3600, "max_price_per_minute": null, "max_simultaneous_calls": null}'),
	(39, '2026-03-01 08:00:00+00', 'system', 'booked', 'entry', 5, 2, NULL, '{"kind": "top_up", "amount": "50.000000", "tokens": 0, "description": ""}'),
	(40, '2026-03-20 08:00:00+00', 'system', 'changed', 'rate', 9, 1, '{"id": 9, "prefix": "44", "status": "active", "deck_id": null, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "UK", "effective_to": null, "time_band_id": null, "is_short_code": false, "effective_from": null, "cost_per_minute": "0.10000000", "first_increment": 30, "origin_prefixes": [], "billing_increment": 6, "first_cost_per_minute": null}', '{"id": 9, "prefix": "44", "status": "active", "deck_id": null, "direction": "outbound", "import_id": null, "tenant_id": 1, "connect_fee": "0E-8", "destination": "UK", "effective_to": null, "time_band_id": null, "is_short_code": false, "effective_from": null, "cost_per_minute": "0.08000000", "first_increment": 30, "origin_prefixes": [], "billing_increment": 6, "first_cost_per_minute": null}'),
	(41, '2026-03-20 08:00:00+00', 'system', 'applied', 'rerate', 1, 1, NULL, '{"reason": "The contract says 0.08", "differences": [{"calls": 1, "currency": "USD", "new_cost": "0.120000", "old_cost": "0.150000", "difference": "-0.030000"}]}'),
	(42, '2026-03-20 08:00:00+00', 'system', 'created', 'source', 1, NULL, NULL, '{"id": 1, "name": "sbc", "format": "", "columns": "", "country": "", "timezone": "UTC", "area_code": "", "tenant_id": null, "date_order": "", "decimal_mark": "", "password_hash": "(hidden)", "inbound_trunks": [], "inbound_contexts": [], "outbound_contexts": [], "silent_after_hours": null, "outside_line_prefix": "", "account_code_is_tenant": false, "finds_tenant_by_number": true, "duration_includes_ringing": ""}'),
	(43, '2026-03-20 08:00:00+00', 'system', 'created', 'sourcerule', 1, 1, NULL, '{"id": 1, "clue": "account_code", "value": "acme", "source_id": 1, "tenant_id": 1}'),
	(44, '2026-03-20 08:00:00+00', 'system', 'imported', 'callimport', 1, 1, NULL, '{"file": "calls-11.csv", "rows": 1, "stored": 1}'),
	(45, '2026-03-20 08:00:00+00', 'system', 'imported', 'callimport', 2, 1, NULL, '{"file": "calls-12.csv", "rows": 1, "stored": 1}'),
	(46, '2026-03-20 08:00:00+00', 'system', 'imported', 'callimport', 3, 1, NULL, '{"file": "calls-13.csv", "rows": 1, "stored": 1}'),
	(47, '2026-03-20 08:00:00+00', 'system', 'undone', 'callimport', 3, 1, NULL, '{"file": "calls-13.csv", "reason": "Test calls"}'),
	(48, '2026-03-20 08:00:00+00', 'system', 'booked', 'entry', 21, 1, NULL, '{"kind": "one_off", "amount": "-40.000000", "tokens": 0, "description": "Installation"}'),
	(49, '2026-03-20 08:00:00+00', 'system', 'booked', 'entry', 22, 1, NULL, '{"kind": "refund", "amount": "15.000000", "tokens": 0, "description": "Late"}'),
	(50, '2026-03-20 08:00:00+00', 'system', 'booked', 'entry', 23, 2, NULL, '{"kind": "credit_adjustment", "amount": "-1.250000", "tokens": 0, "description": "Bank fee"}'),
	(51, '2026-04-02 12:00:00+00', 'system', 'created', 'invoicesettings', 1, NULL, NULL, '{"id": 1, "email": "", "paper": "a4", "footer": "", "tax_id": "GB000000000", "address": "", "legal_name": "Dialtone Ltd", "billing_day": null, "sends_email": true, "payment_days": 14, "reminder_days": 7, "issues_on_schedule": false, "payment_instructions": ""}'),
	(52, '2026-04-02 12:00:00+00', 'system', 'created', 'taxrate', 1, NULL, NULL, '{"id": 1, "name": "VAT", "percent": "20.0000", "is_standard": true}'),
	(53, '2026-04-02 12:00:00+00', 'system', 'created', 'billingprofile', 2, 2, NULL, '{"tax_id": "", "address": "", "tax_note": "", "reference": "", "tenant_id": 2, "legal_name": "", "payment_days": null, "tax_treatment": "own_rates"}'),
	(54, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 1, 1, NULL, '{"kind": "invoice", "total": "103.57 USD", "number": "INV-00001"}'),
	(55, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 2, 2, NULL, '{"kind": "statement", "total": "1.92 EUR", "number": "INV-00002"}'),
	(56, '2026-04-02 12:00:00+00', 'system', 'issued', 'invoice', 3, 1, NULL, '{"kind": "credit_note", "total": "-7.20 USD", "number": "INV-00003"}'),
	(57, '2026-04-02 12:00:00+00', 'system', 'created', 'payment', 1, 1, NULL, '{"id": 1, "amount": "30.000", "reference": "Transfer", "tenant_id": 1, "invoice_id": 1, "received_on": "2026-04-02", "reversed_on": null, "idempotency_key": "part"}'),
	(58, '2026-04-02 12:00:00+00', 'system', 'created', 'payment', 2, 1, NULL, '{"id": 2, "amount": "10.000", "reference": "Bounced cheque", "tenant_id": 1, "invoice_id": null, "received_on": "2026-04-02", "reversed_on": null, "idempotency_key": "cheque"}'),
	(59, '2026-04-02 12:00:00+00', 'system', 'changed', 'payment', 2, 1, '{"id": 2, "amount": "10.000", "reference": "Bounced cheque", "tenant_id": 1, "invoice_id": null, "received_on": "2026-04-02", "reversed_on": null, "idempotency_key": "cheque"}', '{"id": 2, "amount": "10.000", "reference": "Bounced cheque", "tenant_id": 1, "invoice_id": null, "received_on": "2026-04-02", "reversed_on": "2026-04-02", "idempotency_key": "cheque"}'),
	(60, '2026-04-02 12:00:00+00', 'system', 'created', 'alertrule', 1, 2, NULL, '{"id": 1, "kind": "low_balance", "minimum": null, "prefixes": "", "suspends": false, "tenant_id": 2, "threshold": "5.00", "is_enabled": true, "tells_tenant": false}'),
	(61, '2026-04-02 12:00:00+00', 'system', 'created', 'alertrecipient', 1, NULL, NULL, '{"id": 1, "name": "noc@example.com", "secret": "(hidden)", "address": "(hidden)", "channel": "email"}');
INSERT INTO public.tenants_branding VALUES
	(1, 'Dialtone', '#225588', '\x', '');
INSERT INTO public.tenants_domain VALUES
	(1, 'billing.acme.example', true, 1);
INSERT INTO public.tenants_extension VALUES
	(1, '310', 'Front desk', 'active', '', false, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 1);
INSERT INTO public.tenants_partner VALUES
	(1, 'Northern Resellers', '', 'PA_QSIOWPYAI1XR', '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00');
INSERT INTO public.tenants_signinpolicy VALUES
	(1, 'optional');
INSERT INTO public.tenants_tenant VALUES
	(1, 't1', 'Acme', 'acme', 'active', 'ap@acme.example', 'US', 'America/New_York', 'USD', 'half_up', 4, NULL, '{}', 'MA_61X6L27RTWC4', false, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', NULL),
	(2, 't2', 'Müller GmbH', 'muller-gmbh', 'active', '', 'DE', 'Europe/Berlin', 'EUR', 'half_up', 4, NULL, '{}', 'MA_2X3PMV69FMMF', false, '2026-03-01 08:00:00+00', '2026-03-01 08:00:00+00', 1);
INSERT INTO public.tenants_user VALUES
	(1, '!l6UapA9rh1R07rC2h651K4vGYzxk5BHAz96PFeW9', NULL, 'admin@example.com', '', 'admin', true, '2026-03-01 08:00:00+00', 0, NULL, NULL),
	(2, '!IU7FVp4459Sy3nrU5RU2V00ujPPuZtaPsBr6kp3v', NULL, 'viewer@example.com', '', 'viewer', true, '2026-03-01 08:00:00+00', 0, NULL, NULL),
	(3, '!tnPXHF0oFCAvsyGWEObZQe3Rr5s9tY5tj4kBR01f', NULL, 'partner@example.com', '', 'partner', true, '2026-03-01 08:00:00+00', 0, 1, NULL),
	(4, '!7CrxApPlCRWHhHJm8LiAx0qAZejL5GUsnLBrIKlD', NULL, 'staff@acme.example', '', 'tenant', true, '2026-03-01 08:00:00+00', 0, NULL, 1);
SELECT pg_catalog.setval('public.auth_group_id_seq', 1, false);
SELECT pg_catalog.setval('public.auth_group_permissions_id_seq', 1, false);
SELECT pg_catalog.setval('public.auth_permission_id_seq', 304, true);
SELECT pg_catalog.setval('public.cdrs_callimport_id_seq', 3, true);
SELECT pg_catalog.setval('public.cdrs_cdr_id_seq', 23, true);
SELECT pg_catalog.setval('public.cdrs_cdradjustment_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_columnmapping_id_seq', 2, true);
SELECT pg_catalog.setval('public.cdrs_rerate_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_rerateline_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_source_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_sourcerule_id_seq', 1, true);
SELECT pg_catalog.setval('public.cdrs_waitingrow_id_seq', 2, true);
SELECT pg_catalog.setval('public.console_bookscheck_id_seq', 1, true);
SELECT pg_catalog.setval('public.django_admin_log_id_seq', 1, false);
SELECT pg_catalog.setval('public.django_content_type_id_seq', 76, true);
SELECT pg_catalog.setval('public.django_migrations_id_seq', 72, true);
SELECT pg_catalog.setval('public.invoices_billingprofile_tax_rates_id_seq', 1, true);
SELECT pg_catalog.setval('public.invoices_billingrun_id_seq', 2, true);
SELECT pg_catalog.setval('public.invoices_commissionrate_id_seq', 1, true);
SELECT pg_catalog.setval('public.invoices_invoice_id_seq', 4, true);
SELECT pg_catalog.setval('public.invoices_invoicesettings_id_seq', 1, false);
SELECT pg_catalog.setval('public.invoices_numbering_id_seq', 1, false);
SELECT pg_catalog.setval('public.invoices_payment_id_seq', 2, true);
SELECT pg_catalog.setval('public.invoices_prepayment_id_seq', 1, true);
SELECT pg_catalog.setval('public.invoices_taxrate_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_entry_id_seq', 38, true);
SELECT pg_catalog.setval('public.ledger_numberassignment_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_paddleevent_id_seq', 3, true);
SELECT pg_catalog.setval('public.ledger_plan_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_planmonth_id_seq', 4, true);
SELECT pg_catalog.setval('public.ledger_price_id_seq', 2, true);
SELECT pg_catalog.setval('public.ledger_recurringitem_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_subscription_id_seq', 1, true);
SELECT pg_catalog.setval('public.ledger_tokenrule_id_seq', 1, true);
SELECT pg_catalog.setval('public.otp_static_staticdevice_id_seq', 1, true);
SELECT pg_catalog.setval('public.otp_static_statictoken_id_seq', 1, true);
SELECT pg_catalog.setval('public.otp_totp_totpdevice_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_deck_id_seq', 2, true);
SELECT pg_catalog.setval('public.rating_exchangerate_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_holiday_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_pricenotice_id_seq', 1, true);
SELECT pg_catalog.setval('public.rating_rate_id_seq', 10, true);
SELECT pg_catalog.setval('public.rating_rateimport_id_seq', 3, true);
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
SELECT pg_catalog.setval('public.reports_reconciliation_id_seq', 1, true);
SELECT pg_catalog.setval('public.reports_rezonedtenant_id_seq', 1, false);
SELECT pg_catalog.setval('public.reports_rollupchange_id_seq', 26, true);
SELECT pg_catalog.setval('public.reports_rollupzone_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_apikey_id_seq', 3, true);
SELECT pg_catalog.setval('public.tenants_auditentry_id_seq', 61, true);
SELECT pg_catalog.setval('public.tenants_branding_id_seq', 1, false);
SELECT pg_catalog.setval('public.tenants_domain_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_extension_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_partner_id_seq', 1, true);
SELECT pg_catalog.setval('public.tenants_signinattempt_id_seq', 1, false);
SELECT pg_catalog.setval('public.tenants_signinpolicy_id_seq', 1, false);
SELECT pg_catalog.setval('public.tenants_tenant_id_seq', 2, true);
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
ALTER TABLE ONLY public.cdrs_waitingrow
    ADD CONSTRAINT cdrs_waitingrow_identity_key UNIQUE (identity);
ALTER TABLE ONLY public.cdrs_waitingrow
    ADD CONSTRAINT cdrs_waitingrow_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.console_bookscheck
    ADD CONSTRAINT console_bookscheck_pkey PRIMARY KEY (id);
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
ALTER TABLE ONLY public.tenants_extension
    ADD CONSTRAINT extension_number_is_unique_in_its_tenant UNIQUE (tenant_id, extension_number);
ALTER TABLE ONLY public.invoices_billingprofile_tax_rates
    ADD CONSTRAINT invoices_billingprofile__billingprofile_id_taxrat_e021ac35_uniq UNIQUE (billingprofile_id, taxrate_id);
ALTER TABLE ONLY public.invoices_billingprofile
    ADD CONSTRAINT invoices_billingprofile_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.invoices_billingprofile_tax_rates
    ADD CONSTRAINT invoices_billingprofile_tax_rates_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_billingrun
    ADD CONSTRAINT invoices_billingrun_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_commissionrate
    ADD CONSTRAINT invoices_commissionrate_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_number_key UNIQUE (number);
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_serial_key UNIQUE (serial);
ALTER TABLE ONLY public.invoices_invoicesettings
    ADD CONSTRAINT invoices_invoicesettings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_numbering
    ADD CONSTRAINT invoices_numbering_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_payment
    ADD CONSTRAINT invoices_payment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_prepayment
    ADD CONSTRAINT invoices_prepayment_entry_id_key UNIQUE (entry_id);
ALTER TABLE ONLY public.invoices_prepayment
    ADD CONSTRAINT invoices_prepayment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invoices_receivable
    ADD CONSTRAINT invoices_receivable_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.invoices_taxrate
    ADD CONSTRAINT invoices_taxrate_name_key UNIQUE (name);
ALTER TABLE ONLY public.invoices_taxrate
    ADD CONSTRAINT invoices_taxrate_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_account
    ADD CONSTRAINT ledger_account_pkey PRIMARY KEY (tenant_id);
ALTER TABLE ONLY public.ledger_entry
    ADD CONSTRAINT ledger_entry_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_numberassignment
    ADD CONSTRAINT ledger_numberassignment_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_paddleevent
    ADD CONSTRAINT ledger_paddleevent_event_id_key UNIQUE (event_id);
ALTER TABLE ONLY public.ledger_paddleevent
    ADD CONSTRAINT ledger_paddleevent_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_plan
    ADD CONSTRAINT ledger_plan_name_key UNIQUE (name);
ALTER TABLE ONLY public.ledger_plan
    ADD CONSTRAINT ledger_plan_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_planmonth
    ADD CONSTRAINT ledger_planmonth_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_price
    ADD CONSTRAINT ledger_price_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_recurringitem
    ADD CONSTRAINT ledger_recurringitem_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_subscription
    ADD CONSTRAINT ledger_subscription_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_tokenrule
    ADD CONSTRAINT ledger_tokenrule_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ledger_planmonth
    ADD CONSTRAINT month_is_granted_once UNIQUE (tenant_id, month);
ALTER TABLE ONLY public.reports_alertrule
    ADD CONSTRAINT one_alert_rule_of_a_kind UNIQUE NULLS NOT DISTINCT (kind, tenant_id);
ALTER TABLE ONLY public.rating_exchangerate
    ADD CONSTRAINT one_exchange_rate_a_day_for_a_pair UNIQUE (from_currency, to_currency, valid_from);
ALTER TABLE ONLY public.rating_holiday
    ADD CONSTRAINT one_holiday_a_day_in_a_country UNIQUE (date, country);
ALTER TABLE ONLY public.reports_dailypeak
    ADD CONSTRAINT one_peak_a_day UNIQUE (scope, day);
ALTER TABLE ONLY public.ledger_price
    ADD CONSTRAINT one_price_in_each_currency UNIQUE (currency, cost_type);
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
ALTER TABLE ONLY public.invoices_billingrun
    ADD CONSTRAINT period_has_one_billing_run UNIQUE (first_day, last_day);
ALTER TABLE ONLY public.rating_pricenotice
    ADD CONSTRAINT price_notice_is_sent_once UNIQUE (rate_import_id, tenant_id, is_withdrawal);
ALTER TABLE ONLY public.rating_deck
    ADD CONSTRAINT rating_deck_pkey PRIMARY KEY (id);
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
ALTER TABLE ONLY public.rating_tenantdeck
    ADD CONSTRAINT rating_tenantdeck_tenant_id_key UNIQUE (tenant_id);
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
ALTER TABLE ONLY public.reports_operatorrollup
    ADD CONSTRAINT reports_operatorrollup_pkey PRIMARY KEY (grain, day, currency, tenant_id, hour, supplier_id, country, destination, direction, hangup_cause);
ALTER TABLE ONLY public.reports_reconciliation
    ADD CONSTRAINT reports_reconciliation_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_rezonedtenant
    ADD CONSTRAINT reports_rezonedtenant_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_rollupchange
    ADD CONSTRAINT reports_rollupchange_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_rollupzone
    ADD CONSTRAINT reports_rollupzone_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.reports_tenantrollup
    ADD CONSTRAINT reports_tenantrollup_pkey PRIMARY KEY (tenant_id, grain, day, operator_day, operator_hour, extension, hour, supplier_id, country, destination, direction, hangup_cause, currency);
ALTER TABLE ONLY public.cdrs_rerateline
    ADD CONSTRAINT rerate_lists_a_change_once UNIQUE (rerate_id, key);
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY public.tenants_auditentry
    ADD CONSTRAINT tenants_auditentry_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_branding
    ADD CONSTRAINT tenants_branding_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_domain
    ADD CONSTRAINT tenants_domain_domain_key UNIQUE (domain);
ALTER TABLE ONLY public.tenants_domain
    ADD CONSTRAINT tenants_domain_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_extension
    ADD CONSTRAINT tenants_extension_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_partner
    ADD CONSTRAINT tenants_partner_auth_id_key UNIQUE (auth_id);
ALTER TABLE ONLY public.tenants_partner
    ADD CONSTRAINT tenants_partner_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_signinattempt
    ADD CONSTRAINT tenants_signinattempt_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants_signinpolicy
    ADD CONSTRAINT tenants_signinpolicy_pkey PRIMARY KEY (id);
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
CREATE INDEX audit_by_tenant ON public.tenants_auditentry USING btree (tenant_id, id);
CREATE INDEX audit_by_type ON public.tenants_auditentry USING btree (object_type, id);
CREATE INDEX auth_group_permissions_group_id_b120cbf9 ON public.auth_group_permissions USING btree (group_id);
CREATE INDEX auth_group_permissions_permission_id_84c5c92e ON public.auth_group_permissions USING btree (permission_id);
CREATE INDEX auth_permission_content_type_id_2f476e4b ON public.auth_permission USING btree (content_type_id);
CREATE INDEX call_by_number_ending ON public.cdrs_cdr USING btree (public.cdrs_number_ending((direction)::text, (caller_number)::text, (destination_number)::text) COLLATE "C");
CREATE INDEX call_by_tenant_time ON public.cdrs_cdr USING btree (tenant_id, started_at, id);
CREATE INDEX call_by_time ON public.cdrs_cdr USING btree (started_at, id);
CREATE UNIQUE INDEX call_has_one_usage_entry ON public.ledger_entry USING btree (call_id) WHERE ((call_id IS NOT NULL) AND ((kind)::text = 'call'::text));
CREATE UNIQUE INDEX call_is_stored_once ON public.cdrs_cdr USING btree (uuid, tenant_id) WHERE (voided_at IS NULL);
CREATE INDEX cdrs_callimport_source_id_16c2b15f ON public.cdrs_callimport USING btree (source_id);
CREATE INDEX cdrs_callimport_tenant_id_8ef22729 ON public.cdrs_callimport USING btree (tenant_id);
CREATE INDEX cdrs_cdradjustment_cdr_id_7f8fcf91 ON public.cdrs_cdradjustment USING btree (cdr_id);
CREATE INDEX cdrs_rerate_tenant_id_68ae63c2 ON public.cdrs_rerate USING btree (tenant_id);
CREATE INDEX cdrs_source_tenant_id_4c4eb2e1 ON public.cdrs_source USING btree (tenant_id);
CREATE INDEX cdrs_sourcerule_tenant_id_f6ec15aa ON public.cdrs_sourcerule USING btree (tenant_id);
CREATE INDEX cdrs_waitingrow_call_import_id_666d8309 ON public.cdrs_waitingrow USING btree (call_import_id);
CREATE INDEX cdrs_waitingrow_source_id_73ee2906 ON public.cdrs_waitingrow USING btree (source_id);
CREATE INDEX cdrs_waitingrow_tenant_id_2223c001 ON public.cdrs_waitingrow USING btree (tenant_id);
CREATE UNIQUE INDEX clue_names_one_tenant ON public.cdrs_sourcerule USING btree (source_id, clue, lower((value)::text));
CREATE INDEX difference_by_verdict ON public.reports_difference USING btree (reconciliation_id, verdict);
CREATE INDEX django_admin_log_content_type_id_c4bce8eb ON public.django_admin_log USING btree (content_type_id);
CREATE INDEX django_admin_log_user_id_c564eba6 ON public.django_admin_log USING btree (user_id);
CREATE INDEX django_session_expire_date_a5c62663 ON public.django_session USING btree (expire_date);
CREATE INDEX entry_by_corrected_charge ON public.ledger_entry USING btree (corrects_id) WHERE (corrects_id IS NOT NULL);
CREATE INDEX entry_by_tenant ON public.ledger_entry USING btree (tenant_id, id);
CREATE INDEX entry_of_money ON public.ledger_entry USING btree (tenant_id) WHERE ((kind)::text = ANY ((ARRAY['top_up'::character varying, 'payment'::character varying, 'opening'::character varying, 'paddle_purchase'::character varying, 'paddle_subscription'::character varying, 'paddle_refund'::character varying])::text[]));
CREATE INDEX entry_waiting ON public.ledger_entry USING btree (tenant_id) WHERE ((status)::text = ANY ((ARRAY['progressing'::character varying, 'pending'::character varying])::text[]));
CREATE UNIQUE INDEX episode_has_one_alert ON public.reports_alert USING btree (kind, subject) WHERE (ended_at IS NULL);
CREATE UNIQUE INDEX idempotency_key_is_used_once ON public.ledger_entry USING btree (tenant_id, idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE UNIQUE INDEX invoice_has_one_successor ON public.invoices_invoice USING btree (tenant_id, previous_ends_at) WHERE (((kind)::text = ANY ((ARRAY['invoice'::character varying, 'statement'::character varying])::text[])) AND (previous_ends_at IS NOT NULL));
CREATE INDEX invoice_not_sent ON public.invoices_invoice USING btree (tenant_id) WHERE (email_problem IS NOT NULL);
CREATE INDEX invoice_to_send ON public.invoices_invoice USING btree (serial) WHERE ((delivery)::text = 'waiting'::text);
CREATE INDEX invoice_unpaid ON public.invoices_invoice USING btree (due_on) WHERE (amount_due > (0)::numeric);
CREATE INDEX invoices_billingprofile_tax_rates_billingprofile_id_821273be ON public.invoices_billingprofile_tax_rates USING btree (billingprofile_id);
CREATE INDEX invoices_billingprofile_tax_rates_taxrate_id_e16f6004 ON public.invoices_billingprofile_tax_rates USING btree (taxrate_id);
CREATE INDEX invoices_commissionrate_partner_id_50a83d68 ON public.invoices_commissionrate USING btree (partner_id);
CREATE INDEX invoices_invoice_corrects_id_0fb1cf8b ON public.invoices_invoice USING btree (corrects_id);
CREATE INDEX invoices_invoice_partner_id_0f360b39 ON public.invoices_invoice USING btree (partner_id);
CREATE INDEX invoices_invoice_run_id_f6211bdf ON public.invoices_invoice USING btree (run_id);
CREATE INDEX invoices_invoice_tenant_id_db016140 ON public.invoices_invoice USING btree (tenant_id);
CREATE INDEX invoices_payment_invoice_id_d69b2c32 ON public.invoices_payment USING btree (invoice_id);
CREATE INDEX invoices_payment_tenant_id_48e6df65 ON public.invoices_payment USING btree (tenant_id);
CREATE INDEX invoices_prepayment_tenant_id_68be5881 ON public.invoices_prepayment USING btree (tenant_id);
CREATE INDEX ledger_numberassignment_tenant_id_7692c30e ON public.ledger_numberassignment USING btree (tenant_id);
CREATE INDEX ledger_paddleevent_tenant_id_e67a4196 ON public.ledger_paddleevent USING btree (tenant_id);
CREATE INDEX ledger_paddleevent_transaction_id_e040b08e ON public.ledger_paddleevent USING btree (transaction_id);
CREATE INDEX ledger_recurringitem_tenant_id_e58aa238 ON public.ledger_recurringitem USING btree (tenant_id);
CREATE INDEX ledger_subscription_plan_id_6c31ddfc ON public.ledger_subscription USING btree (plan_id);
CREATE INDEX ledger_subscription_tenant_id_6b5a88f5 ON public.ledger_subscription USING btree (tenant_id);
CREATE INDEX ledger_tokenrule_plan_id_3108ad9b ON public.ledger_tokenrule USING btree (plan_id);
CREATE UNIQUE INDEX number_has_one_tenant ON public.ledger_numberassignment USING btree (number) WHERE (ends_at IS NULL);
CREATE INDEX otp_static_staticdevice_user_id_7f9cff2b ON public.otp_static_staticdevice USING btree (user_id);
CREATE INDEX otp_static_statictoken_device_id_74b7c7d1 ON public.otp_static_statictoken USING btree (device_id);
CREATE INDEX otp_static_statictoken_token_d0a51866 ON public.otp_static_statictoken USING btree (token);
CREATE INDEX otp_totp_totpdevice_user_id_0fb18292 ON public.otp_totp_totpdevice USING btree (user_id);
CREATE INDEX rate_by_deck_prefix ON public.rating_rate USING btree (deck_id, prefix) WHERE (deck_id IS NOT NULL);
CREATE INDEX rate_by_tenant_prefix ON public.rating_rate USING btree (tenant_id, prefix) WHERE (tenant_id IS NOT NULL);
CREATE INDEX rating_pricenotice_rate_import_id_919cc83b ON public.rating_pricenotice USING btree (rate_import_id);
CREATE INDEX rating_pricenotice_tenant_id_b58115c2 ON public.rating_pricenotice USING btree (tenant_id);
CREATE INDEX rating_rateimport_deck_id_4718cffa ON public.rating_rateimport USING btree (deck_id);
CREATE INDEX rating_rateimport_tenant_id_6022a4a0 ON public.rating_rateimport USING btree (tenant_id);
CREATE INDEX rating_replacedrate_rate_import_id_c796934e ON public.rating_replacedrate USING btree (rate_import_id);
CREATE INDEX rating_tenantdeck_deck_id_9327ef01 ON public.rating_tenantdeck USING btree (deck_id);
CREATE INDEX reports_alert_tenant_id_c7cc17f1 ON public.reports_alert USING btree (tenant_id);
CREATE INDEX reports_alertdelivery_alert_id_ccaf7c60 ON public.reports_alertdelivery USING btree (alert_id);
CREATE INDEX reports_alertdelivery_recipient_id_6541d303 ON public.reports_alertdelivery USING btree (recipient_id);
CREATE INDEX reports_alertrule_tenant_id_4bb0299d ON public.reports_alertrule USING btree (tenant_id);
CREATE INDEX reports_export_tenant_id_f3d586df ON public.reports_export USING btree (tenant_id);
CREATE INDEX reports_export_user_id_98c65cdd ON public.reports_export USING btree (user_id);
CREATE INDEX reports_reconciliation_supplier_id_6e01adfc ON public.reports_reconciliation USING btree (supplier_id);
CREATE INDEX sign_ins_by_account ON public.tenants_signinattempt USING btree (account, created_at);
CREATE INDEX sign_ins_by_address ON public.tenants_signinattempt USING btree (address, created_at);
CREATE UNIQUE INDEX tenant_has_one_draft ON public.invoices_invoice USING btree (tenant_id) WHERE (((kind)::text = ANY ((ARRAY['invoice'::character varying, 'statement'::character varying])::text[])) AND (serial IS NULL));
CREATE UNIQUE INDEX tenant_has_one_open_plan ON public.ledger_subscription USING btree (tenant_id) WHERE (last_month IS NULL);
CREATE INDEX tenants_apikey_partner_id_784de897 ON public.tenants_apikey USING btree (partner_id);
CREATE INDEX tenants_apikey_tenant_id_93769949 ON public.tenants_apikey USING btree (tenant_id);
CREATE INDEX tenants_domain_tenant_id_3c778562 ON public.tenants_domain USING btree (tenant_id);
CREATE INDEX tenants_tenant_partner_id_3a074b3c ON public.tenants_tenant USING btree (partner_id);
CREATE INDEX tenants_user_partner_id_7f906908 ON public.tenants_user USING btree (partner_id);
CREATE INDEX tenants_user_tenant_id_495ec4c6 ON public.tenants_user USING btree (tenant_id);
CREATE INDEX unrated_call ON public.cdrs_cdr USING btree (tenant_id, started_at) WHERE ((cost IS NULL) AND (voided_at IS NULL));
CREATE TRIGGER adjustment_moves_net_cost AFTER INSERT ON public.cdrs_cdradjustment REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.cdrs_apply_adjustments();
CREATE TRIGGER adjustment_never_changes BEFORE DELETE OR UPDATE ON public.cdrs_cdradjustment FOR EACH ROW EXECUTE FUNCTION public.cdrs_refuse_change();
CREATE TRIGGER call_is_never_deleted BEFORE DELETE ON public.cdrs_cdr FOR EACH ROW EXECUTE FUNCTION public.cdrs_refuse_change();
CREATE TRIGGER call_keeps_its_billing_columns BEFORE UPDATE ON public.cdrs_cdr FOR EACH ROW EXECUTE FUNCTION public.cdrs_guard_call();
CREATE TRIGGER changed_calls_reach_rollups AFTER UPDATE ON public.cdrs_cdr REFERENCING OLD TABLE AS old_calls NEW TABLE AS new_calls FOR EACH STATEMENT EXECUTE FUNCTION public.reports_queue_changed_calls();
CREATE TRIGGER finished_entry_is_immutable BEFORE DELETE OR UPDATE ON public.ledger_entry FOR EACH ROW WHEN (((old.status)::text = 'finished'::text)) EXECUTE FUNCTION public.ledger_refuse_change();
CREATE TRIGGER issued_document_is_frozen BEFORE DELETE OR UPDATE ON public.invoices_invoice FOR EACH ROW WHEN ((old.serial IS NOT NULL)) EXECUTE FUNCTION public.invoices_guard_document();
CREATE TRIGGER new_calls_reach_rollups AFTER INSERT ON public.cdrs_cdr REFERENCING NEW TABLE AS new_calls FOR EACH STATEMENT EXECUTE FUNCTION public.reports_queue_new_calls();
CREATE TRIGGER new_time_zone_reaches_rollups AFTER UPDATE ON public.tenants_tenant FOR EACH ROW EXECUTE FUNCTION public.reports_queue_rezoned_tenant();
ALTER TABLE ONLY public.auth_group_permissions
    ADD CONSTRAINT auth_group_permissio_permission_id_84c5c92e_fk_auth_perm FOREIGN KEY (permission_id) REFERENCES public.auth_permission(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.auth_group_permissions
    ADD CONSTRAINT auth_group_permissions_group_id_b120cbf9_fk_auth_group_id FOREIGN KEY (group_id) REFERENCES public.auth_group(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.auth_permission
    ADD CONSTRAINT auth_permission_content_type_id_2f476e4b_fk_django_co FOREIGN KEY (content_type_id) REFERENCES public.django_content_type(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_callimport
    ADD CONSTRAINT cdrs_callimport_source_id_16c2b15f_fk_cdrs_source_id FOREIGN KEY (source_id) REFERENCES public.cdrs_source(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.cdrs_callimport
    ADD CONSTRAINT cdrs_callimport_tenant_id_8ef22729_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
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
ALTER TABLE ONLY public.invoices_billingprofile_tax_rates
    ADD CONSTRAINT invoices_billingprof_billingprofile_id_821273be_fk_invoices_ FOREIGN KEY (billingprofile_id) REFERENCES public.invoices_billingprofile(tenant_id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_billingprofile_tax_rates
    ADD CONSTRAINT invoices_billingprof_taxrate_id_e16f6004_fk_invoices_ FOREIGN KEY (taxrate_id) REFERENCES public.invoices_taxrate(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_billingprofile
    ADD CONSTRAINT invoices_billingprofile_tenant_id_ffed8ed3_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_commissionrate
    ADD CONSTRAINT invoices_commissionr_partner_id_50a83d68_fk_tenants_p FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_corrects_id_0fb1cf8b_fk_invoices_invoice_id FOREIGN KEY (corrects_id) REFERENCES public.invoices_invoice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_partner_id_0f360b39_fk_tenants_partner_id FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_run_id_f6211bdf_fk_invoices_billingrun_id FOREIGN KEY (run_id) REFERENCES public.invoices_billingrun(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_invoice
    ADD CONSTRAINT invoices_invoice_tenant_id_db016140_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_payment
    ADD CONSTRAINT invoices_payment_invoice_id_d69b2c32_fk_invoices_invoice_id FOREIGN KEY (invoice_id) REFERENCES public.invoices_invoice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_payment
    ADD CONSTRAINT invoices_payment_tenant_id_48e6df65_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_prepayment
    ADD CONSTRAINT invoices_prepayment_tenant_id_68be5881_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.invoices_receivable
    ADD CONSTRAINT invoices_receivable_tenant_id_bcac53a9_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_account
    ADD CONSTRAINT ledger_account_tenant_id_34d6fe45_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_numberassignment
    ADD CONSTRAINT ledger_numberassignment_tenant_id_7692c30e_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_paddleevent
    ADD CONSTRAINT ledger_paddleevent_tenant_id_e67a4196_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_planmonth
    ADD CONSTRAINT ledger_planmonth_tenant_id_70dcb66a_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_recurringitem
    ADD CONSTRAINT ledger_recurringitem_tenant_id_e58aa238_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_subscription
    ADD CONSTRAINT ledger_subscription_plan_id_6c31ddfc_fk_ledger_plan_id FOREIGN KEY (plan_id) REFERENCES public.ledger_plan(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_subscription
    ADD CONSTRAINT ledger_subscription_tenant_id_6b5a88f5_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.ledger_tokenrule
    ADD CONSTRAINT ledger_tokenrule_plan_id_3108ad9b_fk_ledger_plan_id FOREIGN KEY (plan_id) REFERENCES public.ledger_plan(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.otp_static_staticdevice
    ADD CONSTRAINT otp_static_staticdevice_user_id_7f9cff2b_fk_tenants_user_id FOREIGN KEY (user_id) REFERENCES public.tenants_user(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.otp_static_statictoken
    ADD CONSTRAINT otp_static_statictok_device_id_74b7c7d1_fk_otp_stati FOREIGN KEY (device_id) REFERENCES public.otp_static_staticdevice(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.otp_totp_totpdevice
    ADD CONSTRAINT otp_totp_totpdevice_user_id_0fb18292_fk_tenants_user_id FOREIGN KEY (user_id) REFERENCES public.tenants_user(id) DEFERRABLE INITIALLY DEFERRED;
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
ALTER TABLE ONLY public.rating_supplier
    ADD CONSTRAINT rating_supplier_deck_id_5e9d7d97_fk_rating_deck_id FOREIGN KEY (deck_id) REFERENCES public.rating_deck(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_tenantdeck
    ADD CONSTRAINT rating_tenantdeck_deck_id_9327ef01_fk_rating_deck_id FOREIGN KEY (deck_id) REFERENCES public.rating_deck(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.rating_tenantdeck
    ADD CONSTRAINT rating_tenantdeck_tenant_id_44e8b244_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alert
    ADD CONSTRAINT reports_alert_tenant_id_c7cc17f1_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alertdelivery
    ADD CONSTRAINT reports_alertdeliver_recipient_id_6541d303_fk_reports_a FOREIGN KEY (recipient_id) REFERENCES public.reports_alertrecipient(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alertdelivery
    ADD CONSTRAINT reports_alertdelivery_alert_id_ccaf7c60_fk_reports_alert_id FOREIGN KEY (alert_id) REFERENCES public.reports_alert(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_alertrule
    ADD CONSTRAINT reports_alertrule_tenant_id_4bb0299d_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_difference
    ADD CONSTRAINT reports_difference_reconciliation_id_f46f0e94_fk_reports_r FOREIGN KEY (reconciliation_id) REFERENCES public.reports_reconciliation(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_export
    ADD CONSTRAINT reports_export_tenant_id_f3d586df_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_export
    ADD CONSTRAINT reports_export_user_id_98c65cdd_fk_tenants_user_id FOREIGN KEY (user_id) REFERENCES public.tenants_user(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.reports_reconciliation
    ADD CONSTRAINT reports_reconciliati_supplier_id_6e01adfc_fk_rating_su FOREIGN KEY (supplier_id) REFERENCES public.rating_supplier(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_partner_id_784de897_fk_tenants_partner_id FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_apikey
    ADD CONSTRAINT tenants_apikey_tenant_id_93769949_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_domain
    ADD CONSTRAINT tenants_domain_tenant_id_3c778562_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_extension
    ADD CONSTRAINT tenants_extension_tenant_id_0ec040ee_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_tenant
    ADD CONSTRAINT tenants_tenant_partner_id_3a074b3c_fk_tenants_partner_id FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_user
    ADD CONSTRAINT tenants_user_partner_id_7f906908_fk_tenants_partner_id FOREIGN KEY (partner_id) REFERENCES public.tenants_partner(id) DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.tenants_user
    ADD CONSTRAINT tenants_user_tenant_id_495ec4c6_fk_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants_tenant(id) DEFERRABLE INITIALLY DEFERRED;
