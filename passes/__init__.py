"""The lowering passes. Each maps a valid program to a valid program."""
