-- The one index for number search: the last seven digits of the outside party's number, which are the same however
-- the number was written. It costs an import one short key a call, where a trigram index would cost about thirty.

CREATE OR REPLACE FUNCTION public.cdrs_number_ending(direction text, caller text, destination text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN right(translate(CASE direction WHEN 'inbound' THEN caller ELSE destination END, ' -.()', ''), 7);

CREATE INDEX IF NOT EXISTS call_by_number_ending
    ON public.cdrs_cdr ((public.cdrs_number_ending(direction, caller_number, destination_number)) COLLATE "C");
