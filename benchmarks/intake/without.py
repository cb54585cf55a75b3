"""`python -m benchmarks.intake.without TRICK COMMAND...` runs a command with one of the import's tricks left out."""

import sys
from unittest.mock import patch

from billing_portal import cli

TRICKS = {
    "spare-time": "billing_portal.database.spare_time.SpareTime._work_until",
    "gc-settings": "gc.set_threshold",
}


def main() -> None:
    target, set_up_django = TRICKS[sys.argv.pop(1)], cli._set_up_django

    def set_up_without_trick() -> None:
        set_up_django()
        patch(target, lambda *arguments: None).start()

    with patch.object(cli, "_set_up_django", set_up_without_trick):
        cli.main()


if __name__ == "__main__":
    main()
