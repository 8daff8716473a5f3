"""The checks of the algorithm's parts, and the two levels that put them together."""
