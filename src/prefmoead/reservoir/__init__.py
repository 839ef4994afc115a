"""Flood control: the water balance, its exact front, the Ankang case, and planning from users' tables."""
