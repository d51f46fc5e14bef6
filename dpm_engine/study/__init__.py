"""What a study is: its settings, steps, draws, pay, text, questions and stored records."""
