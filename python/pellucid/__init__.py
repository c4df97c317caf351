"""Finds all solutions of a Diophantine equation, with a proof that a small program checks.

>>> import pellucid
>>> result = pellucid.solve("x^2 + 7 = 2^n, x > 10")
>>> result.status, result.solutions
('proved', [{'x': 11, 'n': 7}, {'x': 181, 'n': 15}])
>>> pellucid.verify(result.certificate).status
'proved'
"""

from ._api import solve, verify
from ._core import VERSION
from ._curves import S_integral_points, integral_points
from ._errors import IncompleteError, ReadingWarning
from ._family import Family
from ._numbers import Solution
from ._result import Explanation, Result, Status, Verification

__version__ = VERSION
__all__ = [
    "Explanation",
    "Family",
    "IncompleteError",
    "ReadingWarning",
    "Result",
    "S_integral_points",
    "Solution",
    "Status",
    "Verification",
    "integral_points",
    "solve",
    "verify",
]
