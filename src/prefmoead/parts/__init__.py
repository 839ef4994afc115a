"""The pieces that algorithms are assembled from. Nothing here knows a problem or an algorithm."""
