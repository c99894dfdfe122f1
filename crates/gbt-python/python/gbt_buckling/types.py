"""The type of each object in the results, for editors and type checkers.

The manual's JSON keys say what each attribute means. One whose key is absent raises ``AttributeError``.
"""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._record import Record

Array: TypeAlias = NDArray[np.float64]


class Material(Record):
    """The material of the member."""

    name: str | None
    E: float
    G: float
    fy: float | None


class Member(Record):
    """What was analysed."""

    section: str
    material: Material
    length: float | None
    tapered: bool
    restraints: list[str]
    holes: list[str]
    parts: list[str]
    fasteners: list[str]
    theory: str
    chosen_modes: list[str]


class LoadValue(Record):
    """One number of one load."""

    load: int
    key: str
    value: float
    permanent: bool
    per_length: bool


class Resultants(Record):
    """What a set of loads adds up to."""

    force: Array
    compression: float
    moment_y: float
    moment_y_at: float
    moment_z: float


class Loads(Record):
    """The loads as given."""

    variable: Resultants | None
    permanent: Resultants | None
    # A mapping has a method of this name, which would hide the key.
    values: list[LoadValue] = property(lambda self: self["values"])  # type: ignore[assignment]


class Accuracy(Record):
    """The last mesh, and its estimated error."""

    error_estimate: float | None
    tolerance: float
    unknowns: int
    strips: int
    elements: int
    meshes: int
    engine: str


class Combination(Record):
    """The headline results of one combination."""

    load_factor: float | None
    frequency: float
    displacement: float
    utilisation: float
    shift: float


class Participation(Record):
    """The share of each family of deformation modes, in per cent."""

    global_: float
    distortional: float
    local: float
    shear: float
    transverse_extension: float


class Energy(Record):
    """The shares of the strain energy."""

    membrane: float
    transverse_bending: float
    longitudinal_bending: float
    twisting: float


class InStiffener(Record):
    """The stiffener that takes most of a mode's energy."""

    x: float
    energy: float
    is_own_mode: bool


class SectionForces(Record):
    """The forces on one section."""

    x: float
    compression: float
    moment_y: float
    moment_z: float
    shear_y: float
    shear_z: float


class LeadingMode(Record):
    """A deformation mode, and its amplitude along the member."""

    number: int
    name: str
    family: str
    participation: float
    amplitude: Array


class Mode(Record):
    """A mode of buckling or of vibration."""

    load_factor: float
    frequency: float
    error_estimate: float | None
    class_: str
    lateral_distortional: bool
    energy: Energy
    stiffener: InStiffener
    participation: Participation
    parts: Mapping[str, float]
    critical_loads: list[LoadValue]
    critical: Resultants
    at_buckle: SectionForces
    peak: Array
    leading_modes: list[LeadingMode]
    x: Array


class Critical(Record):
    """The lowest load of a class: with ``x`` in a member, with ``length`` on a signature curve."""

    load_factor: float
    error_estimate: float | None
    critical: Resultants
    x: float
    length: float
    source: str
    lateral_distortional: bool


class RigidSection(Record):
    """The load if the section kept its shape."""

    load_factor: float
    critical_moment: float
    critical_moment_z: float
    without_holes: bool
    without_plates: bool
    reduction: float


class ThreeFactor(Record):
    """The three-factor formula."""

    load_factor: float
    critical_moment: float
    C1: float
    C2: float
    C3: float
    K: float
    psi_f: float


class CurvePoint(Record):
    """A point of a signature curve."""

    length: float
    load_factor: float | None
    class_: str | None
    lateral_distortional: bool
    energy: Energy | None
    participation: Participation | None


class Peak(Record):
    """A largest value, and its place."""

    value: float
    at: Array


class StressPeaks(Record):
    """The largest of each stress."""

    longitudinal: Peak
    transverse: Peak
    shear: Peak


class Stresses(Record):
    """The largest stresses."""

    membrane_stress: StressPeaks
    bending_stress: StressPeaks
    von_mises: Peak


class Reaction(Record):
    """What a support or a restraint exerts."""

    of: str
    name: str
    at: Array
    force: Array
    moment: Array


class Diagrams(Record):
    """Forces and displacements along the member."""

    x: Array
    N: Array
    Vy: Array
    Vz: Array
    My: Array
    Mz: Array
    T: Array
    B: Array
    ux: Array
    uy: Array
    uz: Array
    twist: Array


class Extreme(Record):
    """The largest size over all loadings."""

    value: float
    x: float
    combination: str | None
    shift: float | None


class Bounds(Record):
    """The least and the greatest along the member."""

    min: Array
    max: Array
    extreme: Extreme


class ReactionBounds(Record):
    """The least and the greatest of a reaction."""

    min: Reaction
    max: Reaction


class Envelope(Record):
    """The extremes over all combinations and positions."""

    x: Array
    largest: Mapping[str, float]
    von_mises: Extreme
    reactions: list[ReactionBounds]
    N: Bounds
    Vy: Bounds
    Vz: Bounds
    My: Bounds
    Mz: Bounds
    T: Bounds
    B: Bounds
    ux: Bounds
    uy: Bounds
    uz: Bounds
    twist: Bounds


class Imperfection(Record):
    """One imperfection of a collapse analysis."""

    shape: str
    size: float
    reason: str


class PathPoint(Record):
    """A point on the way to collapse."""

    load_factor: float
    displacement: float
    participation: Participation


class Collapse(Record):
    """The most that the member carries."""

    load_factor: float
    limit: str
    is_lower_bound: bool
    error_estimate: float | None
    first_yield: float | None
    critical_load_factor: float | None
    x: float
    loads: list[LoadValue]
    resultants: Resultants | None
    material: str
    imperfections: list[Imperfection]
    residual_stress: str | None
    path: list[PathPoint]


class Comparison(Record):
    """A built-up member beside the loose and the fully joined one."""

    of: str
    fastened: float
    loose: float | None
    joined: float | None


class FastenerForce(Record):
    """The forces in one fastener."""

    of: str
    x: float
    per_length: bool
    shear: float
    tension: float | None


class BuiltUp(Record):
    """What is particular to a member of several parts."""

    comparison: Comparison | None
    fasteners: list[FastenerForce]


class Step(Record):
    """A line of a check's working."""

    symbol: str
    value: float
    quantity: str
    from_: str


class Check(Record):
    """One check of a code."""

    key: str
    title: str
    clause: str
    x: float | None
    combination: str
    shift: float
    nominal_load_factor: float
    utilisation: float
    effect: Step
    resistance: Step
    notes: list[str]
    steps: list[Step]


class Checks(Record):
    """The worst check of each kind that applies."""

    section: Check
    global_: Check
    local: Check
    distortional: Check
    shear: Check
    patch: Check
    crippling: Check
    stiffener: Check
    combined: Check
    bending_and_shear: Check
    bending_and_patch: Check
    bending_and_crippling: Check
    torsion: Check
    collapse: Check
    deflection: Check


class Design(Record):
    """All the checks, and what they leave out."""

    code: str
    nominal_load_factor: float | None
    utilisation: float | None
    governing: str | None
    not_checked: list[str]
    may_govern: list[str]
    stable_because: str
    notes: list[str]
    checks: Checks
    further_checks: list[Check]


class Properties(Record):
    """The properties of a section."""

    A: float
    Iy: float
    Iz: float
    Iyz: float
    I1: float
    I2: float
    principal_angle: float
    J: float
    Cw: float
    centroid: Array
    shear_centre: Array
    Wel_y: float
    Wel_z: float
    Wpl_y: float
    Wpl_z: float
    iy: float
    iz: float
    i2: float
    zj: float


class Transformed(Record):
    """What the properties of a section of several materials refer to."""

    E: float
    gross_area: float


class DeformationMode(Record):
    """A deformation mode of a section, and its stiffnesses."""

    number: int
    name: str
    family: str
    C: float
    D: float
    B: float


class SectionKeys(Record):
    """The keys of ``gbt section --json``."""

    version: int
    title: str | None
    units: str
    section: str
    properties: Properties
    transformed: Transformed
    modes: list[DeformationMode]
    warnings: list[str]


class RunKeys(Record):
    """The keys of ``gbt run --json``. Each analysis has some of them."""

    version: int
    title: str | None
    units: str
    member: Member
    loads: Loads
    analysis: str
    modes: list[Mode]
    rigid_section: RigidSection
    three_factor: ThreeFactor
    local: Critical | None
    distortional: Critical | None
    global_: Critical | None
    notes: list[str]
    curve: list[CurvePoint]
    minima: list[CurvePoint]
    displacements: list[Peak]
    reactions: list[Reaction]
    diagrams: Diagrams
    membrane_stress: StressPeaks
    bending_stress: StressPeaks
    von_mises: Peak
    away_from_peaks: Stresses
    envelope: Envelope
    collapse: Collapse
    built_up: BuiltUp
    design: Design
    governing: str
    shift: float
    combinations: Mapping[str, Combination]
    accuracy: Accuracy
    warnings: list[str]
