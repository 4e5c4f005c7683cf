"""The machine and the catalogue as plain values, with every element, field and shared name described once."""
