"""Before a study: simulate it, check the test, choose its size and write its plan."""
