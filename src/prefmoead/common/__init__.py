"""What every layer may use, and none of it about optimisation: files, text, errors and the version."""
