"""Getting a document to its reader: as a PDF, a download or an email."""
