"""What suppliers send by themselves: decks by email, and bills in a folder."""
