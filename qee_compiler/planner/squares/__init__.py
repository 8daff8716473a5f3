"""Planning the block-encoding of a molecule as a sum of squares."""
