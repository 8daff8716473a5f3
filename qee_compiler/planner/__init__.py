"""The planner: the one place where ε and δ become sizes, angles and an error budget."""
