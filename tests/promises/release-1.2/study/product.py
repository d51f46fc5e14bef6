from dpm_engine.tasks import Number, Task, picture_of_text


class Product(Task):
    title = "Multiplying"
    help = "Multiply the two numbers and type the result."
    entry = Number()
    difficulty = 20

    def make(self, rng):
        return rng.randint(11, self.difficulty + 11), rng.randint(3, 9)

    def draw(self, puzzle):
        return picture_of_text([f"{puzzle[0]} × {puzzle[1]}"])

    def solve(self, puzzle):
        return str(puzzle[0] * puzzle[1])
