"""The lightest welded girder, 8 m long, that passes EN 1993 under 40 kN/m on its top flange."""

from collections.abc import Iterable

from scipy.optimize import NonlinearConstraint, minimize

import gbt_buckling as gbt

# The depth, the flanges' width and thickness, and the web's thickness, in mm.
START = (600.0, 300.0, 18.0, 7.0)
BOUNDS = ((300, 1200), (120, 500), (8, 40), (4, 20))


def sizes(scales: Iterable[float]) -> list[float]:
    """The search works on multiples of the first sizes, so that its steps are alike in all four."""
    return [scale * size for scale, size in zip(scales, START, strict=True)]


def area(h: float, b: float, tf: float, tw: float) -> float:
    return 2 * b * tf + (h - 2 * tf) * tw


def utilisation(h: float, b: float, tf: float, tw: float) -> float:
    """That of the governing check. A girder with an unchecked effect that may govern counts as failing."""
    design = gbt.run(
        {
            "units": "N, mm",
            "material": "S355",
            "section": {"shape": "i", "dimensions": "outer", "h": h, "b": b, "tf": tf, "tw": tw},
            "length": 8000,
            "supports": [{"x": 0, "type": "fork"}, {"x": "end", "type": "fork"}],
            "loads": [{"type": "line", "at": "top", "qz": -40}],
            "design": {"code": "EN 1993"},
        }
    ).design
    return design.utilisation or 1 + 1 / (design.nominal_load_factor or 1)


def weight(scales: Iterable[float]) -> float:
    return area(*sizes(scales)) / area(*START)


def lightest() -> list[float]:
    """A resistance steps where the section changes class, so the lightest trial that passed is the answer."""
    passed = []

    def reserve(scales: Iterable[float]) -> list[float]:
        used = utilisation(*sizes(scales))
        if used <= 1:
            passed.append(sizes(scales))
        return [0.995 - used]

    minimize(
        weight,
        x0=[1.0] * 4,
        method="COBYQA",
        bounds=[(low / size, high / size) for (low, high), size in zip(BOUNDS, START, strict=True)],
        constraints=NonlinearConstraint(reserve, 0, 1),
        options={"initial_tr_radius": 0.1, "maxfev": 80},
    )
    return min(passed, key=lambda own: area(*own))


if __name__ == "__main__":
    best = lightest()
    print("h {:.0f}, b {:.0f}, tf {:.1f}, tw {:.1f}".format(*best), end=": ")
    print(f"{area(*best) * 7.85e-3:.1f} kg/m, utilisation {utilisation(*best):.3f}")
