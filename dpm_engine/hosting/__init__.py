"""A study outside oTree: its data folder and database, starting the server, exports and payments."""
