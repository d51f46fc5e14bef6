"""oTree settings."""
