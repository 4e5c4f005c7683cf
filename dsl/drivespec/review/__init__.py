"""What a review needs of results: differences, locks, headroom, and the formats of pipelines."""
