"""Call records: read, stored, priced and repaired."""
