"""Single changes to a spec with which a failing device was compiled again, and passed."""
