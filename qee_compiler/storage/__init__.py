"""Files on disk: atomic writes, the cache and the shipped examples."""
