"""Running a case: its reference set, its runs and their metrics, and the files that store them."""
