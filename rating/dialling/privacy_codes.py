"""What a caller dials before a number to withhold or release their own, for that one call."""

# Mobile networks everywhere take these, and many fixed ones.
_EVERYWHERE = ("#31#", "*31#", "*31*")
_NORTH_AMERICA = ("*67", "*82", "1167", "1182")
_BY_COUNTRY_CODE = {
    "1": _NORTH_AMERICA,
    "33": ("3651",),
    "34": ("067",),
    "39": ("*67#",),
    "44": ("141", "1470"),
    "61": ("1831", "1832"),
    "64": ("0197", "0196"),
    "81": ("184", "186"),
    "353": ("141", "142"),
    "852": ("1357", "133"),
    "972": ("*43",),
}


def privacy_codes(country_code: str = "") -> tuple[str, ...]:
    return (*_EVERYWHERE, *_BY_COUNTRY_CODE.get(country_code, ()))
