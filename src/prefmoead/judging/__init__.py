"""Judging stored results: statistics, verdicts, claims and tables."""
