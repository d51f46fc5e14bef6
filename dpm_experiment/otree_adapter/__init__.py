"""The only code that touches oTree beyond `otree.api`. A test fails if what it relies on changes.

oTree must be started, as `startup` does, before the other modules here are imported.
"""
