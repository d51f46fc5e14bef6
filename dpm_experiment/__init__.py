"""The oTree app."""
