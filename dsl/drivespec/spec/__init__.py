"""Turns a spec and its imports into a machine."""
