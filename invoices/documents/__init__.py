"""From ledger entries to an issued invoice or statement: billing runs, drafts, lines and numbers."""
