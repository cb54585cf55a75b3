"""Each accounting program's files, written from vouchers."""
