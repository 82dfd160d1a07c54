"""What is common to the formats that a library parses in memory, up to a stated size."""
