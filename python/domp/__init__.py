"""An exact solver for the Discrete Ordered Median Problem.

>>> import domp
>>> result = domp.solve([[0, 4, 7], [5, 0, 3], [8, 2, 0]], p=1, lambda_="center")
>>> result.status, result.objective, result.open_sites
('optimal', 4.0, [1])
"""
from ._core import VERSION
from ._options import Option, options
from ._points import Points
from ._result import Result
from ._solve import DompWarning, Interrupted, Progress, evaluate, solve

__version__ = VERSION
__all__ = ["DompWarning", "Interrupted", "Option", "Points", "Progress", "Result", "evaluate", "options",
           "solve"]
