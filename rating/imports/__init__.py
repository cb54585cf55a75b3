"""Takes a deck file through its questions and preview to stored rates, and back again."""
