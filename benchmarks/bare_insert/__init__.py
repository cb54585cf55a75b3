"""The real server with one route more: a bare DRF view that inserts one row, as a baseline for our writing routes."""

PATH = "/bare-insert"
SETTINGS = "benchmarks.bare_insert.settings"
CREATE_TABLE = "CREATE TABLE public.bare_row (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, uuid text NOT NULL)"
