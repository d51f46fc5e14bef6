"""What each person is owed, and the files that Prolific gives and takes."""
