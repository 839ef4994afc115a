"""Flood control as the papers model it: the water balance at a table's times, its exact front, and the Ankang case."""
