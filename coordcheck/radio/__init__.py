"""Pure functions on arrays. They know nothing of files or rules."""
