"""The parts that every app builds its pages from. See docs/maintainers/pages.md."""
