"""A sum of squares that a circuit holds exactly."""


class Squares:
    pass
