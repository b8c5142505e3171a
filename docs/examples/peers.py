#!/usr/bin/env python3
"""Runs one of SciPy's solvers for `curvet run --external`, with the settings of the recorded peer of that name.

    benchmarks/curvet run --suite more-wild --external 'lbfgsb-fd=python3 docs/examples/peers.py lbfgsb-fd'

To benchmark a solver of your own, keep the class Trial and write one function like those below it.
"""
import sys
import warnings

import numpy as np
from scipy import optimize


class Trial:
    """The solver's side of the protocol, which docs/extending.md defines."""

    def __init__(self):
        lines = []
        for words in map(str.split, sys.stdin):
            if words == ["go"]:
                break
            lines.append(words)
        else:
            sys.exit("the input ended before 'go'; this program is meant to be started by 'curvet run --external'")

        def table(keyword, width):
            return np.array([words[1:] for words in lines if words[0] == keyword], float).reshape(-1, width)

        self.n, self.budget, self.seed = (int(table(keyword, 1)[0, 0]) for keyword in ("n", "budget", "seed"))
        self.start, self.lower, self.upper = (table(keyword, self.n)[0] for keyword in ("start", "lower", "upper"))
        self.is_fit = ["outputs", "residuals"] in lines
        self.is_integer = np.isin(np.arange(self.n), table("integer", 1))
        self.rows = table("row", 2 + self.n)  # the least value, the greatest, and the coefficients
        self.constraints = table("constraint", 2)  # the least and the greatest value of each output after the first
        self.is_bounded = np.isfinite([self.lower, self.upper]).any()

    def outputs(self, x):
        """The residuals, or else the value and the constraints. Exits when the budget is spent."""
        print("eval", *(repr(float(entry)) for entry in x), flush=True)
        reply = sys.stdin.readline().split()
        if reply[:1] != ["values"]:
            sys.exit()
        return np.array(reply[1:], float)

    def value(self, x):
        return self.value_of(self.outputs(x))

    def value_of(self, outputs):
        return outputs @ outputs if self.is_fit else outputs[0]

    def require(self, condition, reason):
        if not condition:
            print("skip", reason, flush=True)
            sys.exit()

    def require_only(self, bounds=True, integers=False, constraints=False):
        self.require(bounds or not self.is_bounded, "it cannot see bounds")
        self.require(integers or not self.is_integer.any(), "it cannot keep to integer variables")
        self.require(constraints or len(self.rows) + len(self.constraints) == 0, "it cannot see constraints")

    def box(self):
        return optimize.Bounds(self.lower, self.upper) if self.is_bounded else None


def sizes(x):
    return np.where(x == 0, 1, abs(x))


def while_it_gains(search, start):
    """Begins a search again from its answer, which helps one that a kink or a lattice has stalled."""
    best = search(start)
    while (again := search(best.x)).fun < best.fun:
        best = again


def lbfgsb_fd(trial):
    trial.require_only()
    limits = {"ftol": 0, "gtol": 0, "maxfun": trial.budget, "maxiter": trial.budget}
    optimize.minimize(trial.value, trial.start, method="L-BFGS-B", bounds=trial.box(), options=limits)


def bfgs_fd(trial):
    trial.require_only(bounds=False)
    limits = {"gtol": 0, "maxiter": trial.budget}
    while_it_gains(lambda x: optimize.minimize(trial.value, x, method="BFGS", options=limits), trial.start)


def nelder_mead(trial):
    trial.require_only(integers=True)
    limits = {"adaptive": True, "xatol": 0, "fatol": 0, "maxfev": trial.budget, "maxiter": trial.budget}

    def value(x):
        return trial.value(np.where(trial.is_integer, np.round(x), x))

    while_it_gains(
        lambda x: optimize.minimize(value, x, method="Nelder-Mead", bounds=trial.box(), options=limits), trial.start
    )


def slsqp_fd(trial):
    trial.require_only(constraints=True)
    known = {}

    def outputs(x):
        """SLSQP asks for the value and the constraints apart, and one evaluation gives both."""
        if tuple(x) not in known:
            known[tuple(x)] = trial.outputs(x)
        return known[tuple(x)]

    constraints = [optimize.LinearConstraint(row[2:], row[0], row[1]) for row in trial.rows]
    for i, (least, greatest) in enumerate(trial.constraints, 1):
        constraints.append(optimize.NonlinearConstraint(lambda x, i=i: outputs(x)[i], least, greatest))
    optimize.minimize(
        lambda x: trial.value_of(outputs(x)),
        trial.start,
        method="SLSQP",
        bounds=trial.box(),
        constraints=constraints,
        options={"ftol": 1e-16, "maxiter": trial.budget},
    )


def least_squares(trial, method, scaled=False):
    trial.require_only()
    trial.require(trial.is_fit, "it needs residuals")
    unit = sizes(trial.start) if scaled else np.ones(trial.n)
    first = trial.outputs(trial.start)
    if method == "lm" and (trial.is_bounded or len(first) < trial.n):
        method = "dogbox"
    tight = np.finfo(float).eps
    optimize.least_squares(
        lambda u: first if np.array_equal(u * unit, trial.start) else trial.outputs(u * unit),
        trial.start / unit,
        bounds=(trial.lower / unit, trial.upper / unit),
        method=method,
        x_scale="jac" if scaled else 1.0,
        ftol=tight,
        xtol=tight,
        gtol=tight if method == "lm" else None,  # the others take it in the units of the residuals
        max_nfev=trial.budget,
    )


def scipy_evolution(trial):
    trial.require_only(integers=True)
    reach = 3 * sizes(trial.start)
    lower = np.where(np.isfinite(trial.lower), trial.lower, trial.start - reach)
    upper = np.where(np.isfinite(trial.upper), trial.upper, trial.start + reach)
    optimize.differential_evolution(
        lambda x: np.nan_to_num(trial.value(x), nan=np.inf, posinf=np.inf),
        optimize.Bounds(lower, upper),
        x0=trial.start,
        integrality=trial.is_integer,
        popsize=5,
        seed=trial.seed,
        tol=0,
        polish=False,
        maxiter=trial.budget,
    )


SOLVERS = {
    "lbfgsb-fd": lbfgsb_fd,
    "bfgs-fd": bfgs_fd,
    "nelder-mead": nelder_mead,
    "slsqp-fd": slsqp_fd,
    "scipy-trf": lambda trial: least_squares(trial, "trf"),
    "scipy-trf-scaled": lambda trial: least_squares(trial, "trf", scaled=True),
    "minpack-lm": lambda trial: least_squares(trial, "lm"),
    "scipy-evolution": scipy_evolution,
}

if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in SOLVERS:
        sys.exit(f"usage: peers.py SOLVER, which is one of {', '.join(SOLVERS)}")
    warnings.simplefilter("ignore")
    SOLVERS[sys.argv[1]](Trial())
