"""The files that describe a cut: its two sides, and its edges."""
