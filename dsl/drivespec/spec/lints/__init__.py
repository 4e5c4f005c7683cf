"""Finds what is valid but was most likely not meant."""
