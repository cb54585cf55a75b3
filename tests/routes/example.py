"""How `examples/` describes a request that succeeds, for an operation where the guessed one is refused."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Example:
    """An entry of `EXAMPLES` is one of these, or a function that sets up a side (see `world.py`) and gives one."""

    fields: dict = field(default_factory=dict)  # over the guessed body
    body: object = None  # in its place
    parts: dict = field(default_factory=dict)  # of the path, over those in `tables/`
    headers: dict = field(default_factory=dict)
    cookies: dict = field(default_factory=dict)
    media_type: str = "application/json"
    after: str = ""  # an operation to send first. If it is on the same kind of object, this takes that object
