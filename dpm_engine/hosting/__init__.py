"""Starts the oTree app in a process of its own: for people, or for bots."""
