"""Ways to find what gates do: matrices, truth tables, decision diagrams and sparse states."""
