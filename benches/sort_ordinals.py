"""Sorts ordinals with SymPy, for the engine's benchmark.

Each line of the input is an ordinal in JSON: the list of the [exponent, coefficient] pairs of its
Cantor normal form. The output is SymPy's version, the seconds spent building the ordinals, the
seconds spent sorting them, and the numbers of the lines in sorted order.
"""

import json
import sys
import time

import sympy
from sympy.sets.ordinals import OmegaPower, Ordinal, ord0

Form = list[tuple["Form", int]]


def build(form: Form) -> Ordinal:
    """The ordinal with this normal form."""
    if not form:
        return ord0
    return Ordinal(*(OmegaPower(build(exponent), count) for exponent, count in form))


def main() -> None:
    """Reads, sorts and reports."""
    forms: list[Form] = [json.loads(line) for line in sys.stdin]
    start = time.perf_counter()
    ordinals = [build(form) for form in forms]
    built = time.perf_counter()
    order = sorted(range(len(ordinals)), key=ordinals.__getitem__)
    done = time.perf_counter()
    print(sympy.__version__, built - start, done - built, *order)


if __name__ == "__main__":
    main()
