"""Rosenbrock's function for `minimize --persistent`. Imports and loading data would go here, and happen once."""
import sys

for line in sys.stdin:
    x, y = map(float, line.split())
    print(100 * (y - x * x) ** 2 + (1 - x) ** 2, flush=True)
