"""Recovering the encoded operator, with one reader for each kind of block-encoding."""
