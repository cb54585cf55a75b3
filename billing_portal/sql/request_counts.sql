-- Each API key's requests in its present minute. Unlogged, so a count never waits for the disk; a crash forgets it.

CREATE UNLOGGED TABLE IF NOT EXISTS public.api_request_count (
    key_id bigint,
    is_write boolean,
    ends_at timestamptz NOT NULL,
    requests bigint NOT NULL,
    PRIMARY KEY (key_id, is_write)
);
