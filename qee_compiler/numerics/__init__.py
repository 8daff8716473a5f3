"""Pure numerics: arrays in, arrays out. Nothing here knows of gates or files."""
