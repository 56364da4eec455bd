"""The benchmark's peers. Usage: peers.py JOB WEIBULL_DATA

Prints the job's warm median time in seconds, and then its answers, one a line.
"""

import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from lifelines import WeibullFitter
from scipy import interpolate, special, stats

Array = Any
SIZES = (30, 50, 75, 100)
TIMES = 0.4 + 0.3 * np.arange(10)
TRUTH = np.exp(-TIMES / 1.5) * (1 + TIMES / 1.5)
REPLICATIONS = 100_000
CHUNK = 2_000  # Keeps the arrays in cache, which is faster than one large one.
FITS, FITS_TIMED = 2_000, 20


def curve(estimator: int, total: Array, k: float, t: Array) -> Array:
    """R(t) by MLE, SB, Pitman, MixI or MixII, for shape 2."""
    if estimator == 1:
        y = t / (total + t)
        return np.exp(k * np.log1p(-y)) * (1 + k * y)
    z = t * ((k, 0, k + 1, k + 0.5, (k + 1) ** 2 / (k + 2))[estimator] / total)
    return np.exp(-z) * (1 + z)


def gamma_risks(draw: Callable[[Any, int], Array]) -> Array:
    random = np.random.default_rng(1)
    risks = np.zeros((len(SIZES), 2, 5))
    for i, n in enumerate(SIZES):
        for _ in range(REPLICATIONS // CHUNK):
            total = draw(random, n)
            for e in range(5):
                error = curve(e, total, 2 * n, TIMES[:, None]) - TRUTH[:, None]
                risks[i, 0, e] += np.einsum("ij,ij->", error, error)
                risks[i, 1, e] += (np.abs(error).sum(axis=1) / TRUTH).sum()
    return risks / (REPLICATIONS * len(TIMES))


def samples() -> Array:
    return gamma_risks(lambda random, n: random.gamma(2, 1.5, (CHUNK, n)).sum(axis=1))


def sufficient() -> Array:
    return gamma_risks(lambda random, n: random.gamma(2 * n, 1.5, CHUNK))


NODES, WEIGHTS = np.polynomial.legendre.leggauss(32)


def exact() -> Array:
    """A fixed Gauss rule on each side of each kink, made for this one table."""
    risks = np.zeros((len(SIZES), 2, 5))
    t, truth = TIMES[:, None], TRUTH[:, None]
    for i, n in enumerate(SIZES):
        k = 2.0 * n
        low, high = 1.5 * special.gammaincinv(k, [1e-14, 1 - 1e-14])
        for e in range(5):
            kink = np.full_like(t, 1.5 * k)
            for _ in range(3):
                here = curve(e, kink, k, t)
                kink -= 1e-4 * (here - truth) / (curve(e, kink + 1e-4, k, t) - here)
            left, right = (kink - low) / 2, (high - kink) / 2
            total = np.hstack([kink - left * (1 + NODES), kink + right * (1 + NODES)])
            weight = np.hstack([left * WEIGHTS, right * WEIGHTS]) / 1.5
            z = total / 1.5
            weight *= np.exp((k - 1) * np.log(z) - z - special.gammaln(k))
            error = curve(e, total, k, t) - truth
            risks[i, :, e] = (
                (weight * error**2).sum(),
                (weight * abs(error) / truth).sum(),
            )
    return risks / len(TIMES)


@numba.njit(parallel=True, fastmath=True)
def compiled_risks(n: int) -> Array:
    k = 2.0 * n
    divisors = np.array([k, 0, k + 1, k + 0.5, (k + 1) ** 2 / (k + 2)])
    sums = np.zeros((REPLICATIONS // CHUNK, 2, 5))
    for block in numba.prange(len(sums)):
        for _ in range(CHUNK):
            total = 0.0
            for _ in range(n):
                total += np.random.gamma(2.0, 1.5)
            for e in range(5):
                for j in range(len(TIMES)):
                    if e == 1:
                        y = TIMES[j] / (total + TIMES[j])
                        error = (1 - y) ** (2 * n) * (1 + k * y) - TRUTH[j]
                    else:
                        z = TIMES[j] * divisors[e] / total
                        error = np.exp(-z) * (1 + z) - TRUTH[j]
                    sums[block, 0, e] += error * error
                    sums[block, 1, e] += abs(error) / TRUTH[j]
    return sums.sum(axis=0) / (REPLICATIONS * len(TIMES))


def compiled() -> Array:
    return np.array([compiled_risks(n) for n in SIZES])


def powers(random: Any, alpha: float, n: int, rows: int, mean: Any) -> Array:
    """MLE, Sh1, Sh2, Th, LS and RSS for so many samples, drawn ready sorted."""
    rank = np.arange(1, n + 1)
    spacings = random.standard_exponential((rows, n)) / (alpha * rank[::-1])
    u = np.ascontiguousarray(spacings.cumsum(axis=1)[:, ::-1])
    x = np.cbrt(-np.log(-np.expm1(-u)))
    mle = n / u.sum(axis=1)
    unbiased = mle * (n - 1) / n
    median = (x[:, (n - 1) // 2] + x[:, n // 2]) / 2
    start = np.log(0.5) / np.log(-np.expm1(-(median**3)))
    moments = start * x.mean(axis=1) / mean(np.log(start))
    gap = unbiased - moments
    thompson = 0.01 * gap**2 / (gap**2 + unbiased**2 / (n - 2))
    squares = u @ -np.log(rank / (n + 1)) / np.einsum("ij,ij->i", u, u)
    ranked, pull, above = mle.copy(), u @ rank.astype(float), (n - rank).astype(float)
    for _ in range(3):
        z = ranked[:, None] * u
        b = z / np.expm1(z)
        slope = (b * (1 - b - z)) @ above - ranked * pull
        ranked *= 1 - (n + b @ above - ranked * pull) / slope
    shrunk = [moments + w * gap for w in (np.exp(-n), 0.3, thompson)]
    return np.array([mle, *shrunk, squares, ranked])


def stress_strength() -> Array:
    random = np.random.default_rng(1)
    logs, v = np.linspace(-3, 6, 60), np.linspace(-30, 4, 200)
    clock = np.exp(v) / np.exp(logs)[:, None]
    x = np.cbrt(np.maximum(0, -np.log(-np.expm1(-clock))))
    mean = interpolate.CubicSpline(logs, x @ np.exp(v - np.exp(v)) * (v[1] - v[0]))
    sizes, rows = (10, 30, 50, 100), 500
    errors = np.zeros((4, 4, 6))
    for i, j in np.ndindex(4, 4):
        for _ in range(10_000 // rows):
            strength = powers(random, 2, sizes[i], rows, mean)
            stress = powers(random, 4, sizes[j], rows, mean)
            errors[i, j] += ((strength / (strength + stress) - 1 / 3) ** 2).sum(axis=1)
    return errors / 10_000


def scipy_fit(times: Array, failed: Array) -> tuple[float, float]:
    data = stats.CensoredData.right_censored(times, ~failed)
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    return shape, scale


def lifelines_fit(times: Array, failed: Array) -> tuple[float, float]:
    fit = WeibullFitter().fit(times, failed)
    return fit.rho_, fit.lambda_


def main(name: str, weibull_data: str) -> None:
    # A negative time in the file is a survivor.
    signed = np.loadtxt(weibull_data)[:FITS_TIMED]
    jobs: dict[str, Callable[[], Array]] = {
        "samples": samples,
        "sufficient": sufficient,
        "exact": exact,
        "numba": compiled,
        "stress-strength": stress_strength,
        "scipy": lambda: [scipy_fit(abs(row), row > 0) for row in signed],
        "lifelines": lambda: [lifelines_fit(abs(row), row > 0) for row in signed],
    }
    answers = jobs[name]()
    seconds: list[float] = []
    while len(seconds) < 5 or sum(seconds) < 5:
        started = time.perf_counter()
        jobs[name]()
        seconds.append(time.perf_counter() - started)
    factor = FITS / FITS_TIMED if name in ("scipy", "lifelines") else 1
    print(statistics.median(seconds) * factor, *np.ravel(answers), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
