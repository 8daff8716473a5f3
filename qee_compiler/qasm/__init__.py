"""OpenQASM in and out."""
