# The lit suite and the unit tests.
