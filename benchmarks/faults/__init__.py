"""Keeps the books busy while processes are killed and the disk fills, then checks that nothing was lost or doubled."""
