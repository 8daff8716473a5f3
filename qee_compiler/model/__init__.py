"""What is measured: Pauli sums, molecules, sectors and states. Each is a plain value."""
