"""Lists to download, and the accountant's journal."""
