"""Starts oTree, and adds what a real study needs: the entrance, the login, a guard, and turns at the database."""
