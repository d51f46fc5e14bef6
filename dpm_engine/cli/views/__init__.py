"""What `dpm solve`, `allocate`, `compare` and `predict` print, as tables or as JSON."""
