"""Classical reference values: spectra, bounds and mean fields."""
