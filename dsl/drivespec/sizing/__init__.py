"""Methods evaluated, checks judged, a part picked."""
