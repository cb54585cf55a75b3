"""A document as a European e-invoice (EN 16931): its model, the two syntaxes, and what each profile asks for."""
