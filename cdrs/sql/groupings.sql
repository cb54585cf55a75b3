-- A call's country and extension. Reports group by these and the call list filters by them, so the two agree.
-- Rollups store the results: after changing either, run rebuild_rollups.

-- No country code is the start of another, so its length follows from its first digits. The islands that share +1
-- and Kazakhstan, which shares +7, are told apart, as they are priced apart.
CREATE OR REPLACE FUNCTION public.cdrs_dialling_code(number text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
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

-- Only an outbound call to a full number has a country. Once the number is blanked, the rate's prefix stands in.
CREATE OR REPLACE FUNCTION public.cdrs_country(kind text, direction text, number text, rate_prefix text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN kind <> 'pstn' OR direction <> 'outbound' THEN ''
        WHEN length(number) > 6 THEN public.cdrs_dialling_code(number)
        WHEN number = '' THEN coalesce(public.cdrs_dialling_code(rate_prefix), '')
        ELSE '' END
$$;

-- A registered extension by its id. Without one, a short number that made the call.
CREATE OR REPLACE FUNCTION public.cdrs_extension(extension_id bigint, direction text, caller_number text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN extension_id IS NOT NULL THEN 'id-' || extension_id::text
        WHEN direction = 'outbound' AND length(caller_number) <= 6 AND translate(caller_number, '0123456789', '') = ''
        THEN caller_number
        ELSE '' END
$$;
