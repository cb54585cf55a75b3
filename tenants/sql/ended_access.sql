-- A user who may sign in again starts afresh: no session or password link from before comes back, however the row was
-- changed. Nor can saving a copy that was read earlier bring one back.

CREATE OR REPLACE FUNCTION public.tenants_keep_access_ended() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    step CONSTANT integer := (NEW.is_active <> OLD.is_active)::integer;
BEGIN
    NEW.session_epoch := greatest(NEW.session_epoch, OLD.session_epoch + step);
    NEW.link_epoch := greatest(NEW.link_epoch, OLD.link_epoch + step);
    RETURN NEW;
END $$;

CREATE OR REPLACE TRIGGER ended_access_stays_ended BEFORE UPDATE ON public.tenants_user
    FOR EACH ROW EXECUTE FUNCTION public.tenants_keep_access_ended();
