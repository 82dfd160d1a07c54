"""Scans, sorts, lookups and list ranking: the ways in which the other layers move data."""
