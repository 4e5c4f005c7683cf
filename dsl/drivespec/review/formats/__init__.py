"""Results in the formats that pipelines read."""
