"""A study's definition: its configuration, its random draws and the columns of its exports."""
