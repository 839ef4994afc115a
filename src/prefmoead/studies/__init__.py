"""Describing a study: its file, and the cases that it resolves into."""
