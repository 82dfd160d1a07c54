"""Text as rows of fields and numbers, for the readers of every text format."""
