"""The filing format: its models and readers."""
