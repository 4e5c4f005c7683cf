"""What must hold for any input, and ways to make input. The tests run these briefly, and `run.py` at length."""
