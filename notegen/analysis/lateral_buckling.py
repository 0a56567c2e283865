"""The elastic critical load of a thin-walled beam in lateral-torsional buckling, by finite elements.

With sway v, twist φ, and loads q and P at height a, the beam is stable under λ times its loads while, for every shape,

    ∫ (EIz·v″² + GIt·φ′² + EIw·φ″²) dx  >  λ·[∫ (q·a·φ² − 2·M·v″·φ − 2·zj·M·φ′²) dx + Σ P·a·φ²].
"""

from dataclasses import dataclass
from math import inf, pi, sqrt

import numpy as np

from notegen.analysis.diagram import Diagram
from notegen.analysis.finite_elements import (
    TIE,
    Flags,
    Floats,
    Integers,
    Mesh,
    Segments,
    assemble,
    evaluate,
    lowest_eigenpair,
    nearest,
    products,
)

_ELEMENTS_PER_SEGMENT = 8
_SETTLED = 2e-3  # the change on halving the elements; the error that is left is about a fifteenth of it
_MOST_HALVINGS = 6
# Warping that dies out within this share of the longest segment is left out, which errs on the safe side.
_NEGLIGIBLE_WARPING_LENGTH = 5e-5
_DRAWN_PER_ELEMENT = 2
_SWAY, _TWIST = slice(0, 4), slice(4, 8)  # among the unknowns of an element


@dataclass(frozen=True)
class Model:
    EI_z: float
    GI_t: float
    EI_w: float
    z_j: float  # with the top in compression; positive when the larger flange is on top
    load_height: float  # above the shear centre
    moment: Diagram  # sagging positive, from x = 0; the distributed load is −M″
    point_loads: tuple[tuple[float, float], ...]  # (x, downward force)
    forks: tuple[float, ...]  # sway and twist held
    sway_fixed: tuple[float, ...] = ()  # rotation in plan held
    warping_fixed: tuple[float, ...] = ()
    held_level: float | None = None  # the height above the shear centre of a line that cannot sway


@dataclass(frozen=True)
class Buckling:
    """The mode is scaled to a largest twist of +1, and a point at height z sways by sway + z·twist.

    Where no positive factor buckles the beam, `factor` is infinite and the mode is zero.
    """

    factor: float
    elements: int
    positions: tuple[float, ...]
    sway: tuple[float, ...]
    twist: tuple[float, ...]


def solve(model: Model, elements_per_segment: int | None = None) -> Buckling:
    """The mesh starts with `elements_per_segment` between forks, and more where the mode may be local.

    Elements approach the factor from above, on the unsafe side, so they are halved until it settles.
    """
    _validate(model)
    segments = Segments.between(model.moment.length, model.forks)
    warps = _warping_length(model) > _NEGLIGIBLE_WARPING_LENGTH * segments.longest
    mesh = _mesh(model, segments, elements_per_segment or _ELEMENTS_PER_SEGMENT, warps)
    if model.moment.magnitude == 0 and not any(force for _, force in model.point_loads):
        return _buckling(model, mesh, inf, np.zeros((mesh.elements, 8)))

    estimate = _estimate(model, segments.longest)
    limit = inf if warps else _wagner_limit(model)
    previous = inf
    for halvings in range(_MOST_HALVINGS + 1):
        if halvings:
            mesh = segments.halved(mesh)
        unknowns, free = _numbering(model, mesh, warps)
        factor, mode = lowest_eigenpair(*_matrices(model, mesh, unknowns, free, warps), estimate)
        factor = min(factor, limit)
        # A mode can be too local to show at all on the first meshes.
        if halvings >= (2 if factor == inf else 1) and previous <= factor * (1 + _SETTLED):
            break
        previous = factor
    return _buckling(model, mesh, factor, mode[unknowns])


def _validate(model: Model) -> None:
    if not (model.EI_z > 0 and model.GI_t > 0 and model.EI_w >= 0):
        raise ValueError("the stiffnesses must be positive")
    positions = (*model.forks, *model.sway_fixed, *model.warping_fixed, *(x for x, _ in model.point_loads))
    if model.moment.breaks[0] != 0 or not all(0 <= x <= model.moment.length for x in positions):
        raise ValueError("the moment diagram must start at 0 and cover every restraint and load")
    if not model.forks or (len(set(model.forks)) == 1 and not model.sway_fixed and model.held_level is None):
        raise ValueError("the member is a mechanism")


def _warping_length(model: Model) -> float:
    """The distance over which a disturbance of the rate of twist dies out."""
    return sqrt((model.EI_w + model.EI_z * (model.held_level or 0.0) ** 2) / model.GI_t)


def _estimate(model: Model, length: float) -> float:
    """The order of magnitude of the factor: the longest segment under uniform moment."""
    euler_load = model.EI_z * (pi / length) ** 2
    critical_moment = sqrt(euler_load * model.GI_t * (1 + (pi * _warping_length(model) / length) ** 2))
    return critical_moment / (model.moment.magnitude or length * max(abs(force) for _, force in model.point_loads))


def _wagner_limit(model: Model) -> float:
    """Without warping stiffness, a section twists on the spot once GIt + 2·zj·λ·M vanishes: no mesh reaches that."""
    worst = max(-2 * model.z_j * moment for moment in (model.moment.lowest, model.moment.highest))
    return model.GI_t / worst if worst > 1e-12 * abs(model.z_j) * model.moment.magnitude else inf


def _mesh(model: Model, segments: Segments, count: int, warps: bool) -> Mesh:
    moment = model.moment
    fixed = (*model.sway_fixed, *model.warping_fixed)
    points = [*fixed, *(x for x, _ in (*moment.key_points, *model.point_loads))]

    # The rate of twist changes over the warping length at restraints, at loads that act off the shear centre,
    # and where Wagner's effect makes the torsional stiffness jump or all but cancels it.
    kinks = [*model.forks, *fixed] if warps else []
    if warps and model.load_height:
        kinks += [x for x, force in model.point_loads if force]
    if model.z_j:
        kinks += _wagner_kinks(model)
    kink_positions = np.array(kinks, dtype=float)
    at_kinks = _warping_length(model) * 6 / count

    # Hogging and sagging are each measured against their own peak: a small, short zone may be the one that buckles.
    sagging, hogging = (max(peak, 1e-6 * moment.magnitude) or 1.0 for peak in (moment.highest, -moment.lowest))
    just_inside = np.array([[1e-9], [1 - 1e-9]])

    def too_coarse(nodes: Floats) -> Flags:
        lengths = np.diff(nodes)
        at_ends = evaluate(moment, nodes[:-1] + just_inside * lengths)
        at_ends /= np.where(at_ends > 0, sagging, hogging)
        kinked = np.zeros(len(nodes), dtype=bool)
        kinked[nearest(nodes, kink_positions)] = True
        steep: Flags = np.abs(at_ends[1] - at_ends[0]) > TIE * 4 / count
        return steep | ((kinked[:-1] | kinked[1:]) & (lengths > TIE * at_kinks))

    return segments.mesh(count, points, too_coarse)


def _wagner_kinks(model: Model) -> list[float]:
    """Where the moment jumps, and the peaks of the moment that compresses the smaller flange."""
    moment = model.moment
    step = 1e-9 * moment.magnitude
    kinks = [x for x in moment.breaks[1:-1] if abs(moment.at(x) - moment.at(x, before=True)) > step]
    sign = -1.0 if model.z_j > 0 else 1.0
    values = [-inf, *(sign * value for _, value in moment.key_points), -inf]
    positions = [-inf, *(x for x, _ in moment.key_points), inf]
    for index in range(1, len(values) - 1):
        # A break is listed twice, once for each side: its neighbours are the points beyond that pair.
        before = index - 1 - (positions[index - 1] == positions[index])
        after = index + 1 + (positions[index + 1] == positions[index])
        if values[index] > step and values[index] + step >= max(values[before], values[after]):
            kinks.append(positions[index])
    return kinks


def _numbering(model: Model, mesh: Mesh, warps: bool) -> tuple[Integers, Flags]:
    """The eight unknowns of each element, and which of all the unknowns are free.

    A node has v, v′, φ and φ′. Without warping stiffness φ′ may jump, so the element before a node has its own.
    """
    per_node, rate_at_end = (4, 7) if warps else (5, 4)
    local = np.array([0, 1, per_node, per_node + 1, 2, 3, per_node + 2, rate_at_end])
    free = np.ones((len(mesh.nodes), per_node), dtype=bool)
    forks, sway_fixed = mesh.nodes_at(model.forks), mesh.nodes_at(model.sway_fixed)
    free[forks, 0] = free[forks, 2] = free[sway_fixed, 1] = False
    if warps:
        free[mesh.nodes_at(model.warping_fixed), 3] = False
    if model.held_level is not None:
        free[:, :2] = False  # v = −held_level·φ
        if warps and model.held_level:
            free[sway_fixed, 3] = False
    return per_node * np.arange(mesh.elements)[:, None] + local, free.ravel()


def _matrices(model: Model, mesh: Mesh, unknowns: Integers, free: Flags, warps: bool) -> tuple[Floats, Floats]:
    """The left and right sides of the stability condition."""
    element, x, weights = mesh.quadrature(model.moment.breaks)
    value, slope, curvature = (mesh.shapes(element, x, derivative) for derivative in range(3))
    moment = weights * evaluate(model.moment, x)
    line_load = -weights * evaluate(model.moment.slope().slope(), x)
    bending = products(weights, curvature, curvature)
    coupling = -products(moment, curvature, value)

    stiffness, softening = np.zeros((2, len(element), 8, 8))
    stiffness[:, _TWIST, _TWIST] = model.GI_t * products(weights, slope, slope)
    if warps:
        stiffness[:, _TWIST, _TWIST] += model.GI_t * _warping_length(model) ** 2 * bending
    softening[:, _TWIST, _TWIST] = model.load_height * products(line_load, value, value)
    softening[:, _TWIST, _TWIST] -= 2 * model.z_j * products(moment, slope, slope)
    if model.held_level is None:
        stiffness[:, _SWAY, _SWAY] = model.EI_z * bending
        softening[:, _SWAY, _TWIST] = coupling
        softening[:, _TWIST, _SWAY] = coupling.transpose(0, 2, 1)
    else:
        softening[:, _TWIST, _TWIST] -= model.held_level * (coupling + coupling.transpose(0, 2, 1))

    positions, forces = np.array(model.point_loads, dtype=float).reshape(-1, 2).T
    loaded = mesh.element_at(positions)
    twist = mesh.shapes(loaded, positions[:, None])
    lowering = products(model.load_height * forces[:, None], twist, twist)
    return (
        assemble(stiffness, unknowns[element], free),
        assemble(softening, unknowns[element], free) + assemble(lowering, unknowns[loaded, _TWIST], free),
    )


def _buckling(model: Model, mesh: Mesh, factor: float, element_modes: Floats) -> Buckling:
    steps = np.arange(_DRAWN_PER_ELEMENT * mesh.elements + 1) / _DRAWN_PER_ELEMENT
    x = np.interp(steps, np.arange(len(mesh.nodes)), mesh.nodes)
    element = mesh.element_at(x)
    shapes = mesh.shapes(element, x[:, None])[:, 0]
    twist = (shapes * element_modes[element, _TWIST]).sum(axis=1)
    sway = (shapes * element_modes[element, _SWAY]).sum(axis=1) - (model.held_level or 0.0) * twist
    # The first of equal peaks sets the sign, so that rounding cannot flip an antisymmetric mode.
    largest = np.abs(twist).max()
    scale = np.copysign(largest, twist[np.argmax(np.abs(twist) >= 0.999 * largest)]) or 1.0
    sway, twist = sway / scale, twist / scale
    return Buckling(factor, mesh.elements, tuple(x.tolist()), tuple(sway.tolist()), tuple(twist.tolist()))
