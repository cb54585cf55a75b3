"""The parts that every app builds its pages from. See docs/pages.md."""
