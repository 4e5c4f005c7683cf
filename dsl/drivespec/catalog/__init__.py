"""The library without a machine: what it offers, and what an order code means."""
