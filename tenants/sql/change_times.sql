-- `updated_since` must find a change however it was made, also by a queryset's update, so the database keeps the time.

CREATE OR REPLACE FUNCTION public.tenants_stamp_change() RETURNS trigger LANGUAGE plpgsql AS $$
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

-- For a row that the API shows as a part of its tenant.
CREATE OR REPLACE FUNCTION public.tenants_stamp_tenant() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE public.tenants_tenant SET updated_at = clock_timestamp() WHERE id IN (OLD.tenant_id, NEW.tenant_id);
    RETURN NULL;
END $$;

CREATE OR REPLACE TRIGGER stamps_change BEFORE UPDATE ON public.tenants_tenant
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_change BEFORE UPDATE ON public.tenants_extension
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_change BEFORE UPDATE ON public.tenants_partner
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_change BEFORE UPDATE ON public.tenants_seller
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_change();
CREATE OR REPLACE TRIGGER stamps_tenant AFTER INSERT OR UPDATE OR DELETE ON public.tenants_domain
    FOR EACH ROW EXECUTE FUNCTION public.tenants_stamp_tenant();
