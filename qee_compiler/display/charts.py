"""The plots: T gates by component, the readout against the spectrum, and cost along a sweep."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from qee_compiler.display.figures import BLUE, GREEN, GREY, ORANGE, new_figure
from qee_compiler.reference import spectrum
from qee_compiler.reference.subspace import sector_basis

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from qee_compiler.model.hamiltonian import Hamiltonian
    from qee_compiler.qasm.header import Header

Floats = NDArray[np.float64]
Frontier = Sequence[tuple[float, int]]  # seconds and physical qubits, neither of which falls unless the other rises
_MOST_DIAGONALISED_QUBITS = 12
_MOST_LEVELS = 1024
_MOST_BARS = 4096
_MOST_STEMS = 24
_LEAST_WEIGHT = 3e-3  # of the heaviest level's
_CLOSE_UP = 3  # the second panel reaches this many ε to each side of the peak


def component_chart(t_counts: Mapping[str, int], title: str, frontier: Frontier = ()) -> Figure:
    panels = 1 + bool(frontier)
    figure = new_figure(7.5 * panels, 1.3 + 0.33 * max(len(t_counts), 8 if frontier else 2))
    axes = figure.add_subplot(1, panels, 1, title=title, xlabel="T gates in one shot")
    if frontier:
        _frontiers(figure.add_subplot(1, 2, 2), {"": frontier})
    total = sum(t_counts.values())
    bars = axes.barh(list(t_counts), [float(count) for count in t_counts.values()], color=BLUE)
    axes.bar_label(bars, [f"{count:,} ({count / total:.1%})" for count in t_counts.values()], padding=4, fontsize=9)
    axes.set_xlim(0, 1.35 * max(t_counts.values(), default=1))
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    return figure


def _frontiers(axes: Axes, frontiers: Mapping[str, Frontier]) -> None:
    axes.set(xlabel="seconds a shot", ylabel="physical qubits, estimated", xscale="log", yscale="log")
    for name, points in frontiers.items():
        axes.plot(*zip(*points), "o-", markersize=3, label=name or None)
    axes.grid(alpha=0.3)
    axes.spines[["top", "right"]].set_visible(False)
    if any(frontiers):
        axes.legend(frameon=False, fontsize=8)


def _exact_levels(h: Hamiltonian) -> Floats:
    """The spectrum within h.sector where that is cheap, or else the ground energy, or else nothing."""
    if h.qubits <= _MOST_DIAGONALISED_QUBITS and len(states := sector_basis(h.qubits, h.sector)) <= _MOST_LEVELS:
        return np.linalg.eigvalsh(spectrum.matrix(h)[states][:, states].toarray())
    ground = spectrum.ground_energy(h)
    return np.array([] if ground is None else [ground])


def readout_chart(
    header: Header,
    shares: Mapping[int, float],
    title: str,
    reported: float | None,
    hamiltonian: Hamiltonian | None = None,
    levels: tuple[Sequence[float], Sequence[float]] | None = None,
    ground: float | None = None,
) -> Figure:
    """All the readouts, and close-ups of the `reported` energy and the ground level where the whole is too wide.

    `levels` are the exact energies that the state overlaps and their weights, which stand in for `hamiltonian`.
    """
    heaviest = sorted(shares, key=shares.__getitem__, reverse=True)[:_MOST_BARS]
    energies, groups = np.unique(header.energy(np.array(heaviest, dtype=float)), return_inverse=True)
    heights = np.bincount(groups, [shares[readout] for readout in heaviest]).astype(float)  # mirror readouts add up
    radius = header.epsilon or abs(header.step)
    step = abs(header.step) * radius / (header.tolerance or radius)
    start, span = header.offset, step * 2**header.readout_bits
    exact, weights = np.array([]), None
    if levels is not None:
        weights = np.array(levels[1])
        visible = np.sort(np.argsort(-weights)[: min(_MOST_STEMS, (weights >= _LEAST_WEIGHT * weights.max()).sum())])
        exact, weights = np.array(levels[0])[visible], weights[visible]
    elif hamiltonian is not None:
        exact = _exact_levels(hamiltonian)
        ground = float(exact[0]) if len(exact) else None
    marks = {"reported energy": reported, "ground level": ground if header.epsilon else None}
    if header.epsilon is None:
        exact = start + (exact - start + step / 2) % span - step / 2
        title += f", modulo {span:.6g}"
    else:  # the register is mostly empty
        seen = [*energies[heights >= _LEAST_WEIGHT * heights.max()], *(at for at in marks.values() if at is not None)]
        start, span = min(seen) - _CLOSE_UP * radius, np.ptp(seen) + 2 * _CLOSE_UP * radius + step
    margin = max(step, 0.02 * span) or radius
    views, centres = [(start - margin, start + span - step + margin)], list[float]()
    for centre in marks.values():
        is_new = centre is not None and all(abs(centre - other) > 2 * radius for other in centres)
        if centre is not None and is_new and span > 8 * _CLOSE_UP * radius:
            centres.append(centre)
            views.append((centre - _CLOSE_UP * radius, centre + _CLOSE_UP * radius))

    figure = new_figure(5.2 * len(views) + 2.3 * (len(views) == 1), 4)
    figure.suptitle(title)
    for position, view in enumerate(views):
        axes = figure.add_subplot(
            1, len(views), position + 1, xlim=view, xlabel="energy", ylabel="probability of a readout"
        )
        _draw_readouts(axes, energies, heights, step)
        _draw_levels(axes, exact, weights, radius if header.epsilon else 0.0)
        for (label, energy), (marker, height, colour) in zip(marks.items(), (("v", 0.97, GREY), ("*", 0.9, GREEN))):
            if energy is not None and view[0] <= energy <= view[1]:
                style: dict[str, Any] = {"color": colour, "markersize": 9, "transform": axes.get_xaxis_transform()}
                axes.plot([energy], [height], marker, label=f"{label}, {energy:.7g}", **style)
        axes.ticklabel_format(axis="x", useOffset=False)
        axes.locator_params(axis="x", nbins=5)
        axes.spines[["top", "right"]].set_visible(False)
    entries = {name: handle for axes in figure.axes for handle, name in zip(*axes.get_legend_handles_labels())}
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=2 + len(views), frameon=False)
    return figure


def _draw_readouts(axes: Axes, energies: Floats, heights: Floats, step: float) -> None:
    low, high = axes.get_xlim()
    shown = (energies >= low) & (energies <= high)
    if high - low < 200 * step:
        axes.bar(energies[shown], heights[shown], 0.8 * step, color=BLUE, label="readout")
    else:
        axes.vlines(energies[shown], 0, heights[shown], BLUE, linewidth=2.5, label="readout")
    axes.set_ylim(0, 1.25 * heights.max())


def _draw_levels(axes: Axes, exact: Floats, weights: Floats | None, epsilon: float) -> None:
    (low, high), label = axes.get_xlim(), "exact levels"
    shown = (exact >= low) & (exact <= high)
    if not shown.any():
        return
    if weights is None:
        across = axes.get_xaxis_transform()
        top = 1 if shown.sum() <= _MOST_STEMS else 0.04  # many levels are a rug, which hides no readout
        axes.vlines(exact[shown], 0, top, ORANGE, "dashed", linewidth=1, transform=across, label=label)
    else:
        twin = axes.twinx()  # a level's weight is spread over many readouts, so it needs a scale of its own
        twin.vlines(exact[shown], 0, weights[shown], ORANGE, "dashed", linewidth=1)
        twin.plot(exact[shown], weights[shown], "o", color=ORANGE, markersize=4, label=label)
        twin.set_ylim(0, 1.25 * weights.max())
        twin.set_ylabel("the level's weight in the state", color=ORANGE)
        twin.spines["top"].set_visible(False)
    if epsilon:
        tallest = exact[shown][0 if weights is None else weights[shown].argmax()]
        if weights is not None or len(np.unique(exact[shown].round(9))) == 1:
            axes.axvspan(tallest - epsilon, tallest + epsilon, color=ORANGE, alpha=0.1, zorder=0, label="within ε")


def sweep_chart(
    variable: str,
    series: Mapping[str, Sequence[tuple[float, int | None, int | None]]],
    frontiers: Mapping[str, Frontier],
) -> Figure:
    """For each named series, the variable's values with the T gates and qubits there, or None where nothing fits."""
    from matplotlib.ticker import MaxNLocator

    label = {"epsilon": "accuracy ε", "delta": "failure probability δ", "max_qubits": "limit on qubits"}[variable]
    scale = "linear" if variable == "max_qubits" else "log"
    panels = 2 + bool(frontiers)
    figure = new_figure(5 * panels, 4)
    gates = figure.add_subplot(1, panels, 1, xlabel=label, ylabel="T gates, estimated", xscale=scale)
    qubits = figure.add_subplot(1, panels, 2, xlabel=label, ylabel="qubits", sharex=gates)
    if frontiers:
        _frontiers(figure.add_subplot(1, panels, 3), frontiers)
    for name, points in series.items():
        built = np.array(sorted(point for point in points if point[1] is not None), dtype=float).reshape(-1, 3)
        gates.plot(built[:, 0], built[:, 1], "o-", label=name or None)
        qubits.plot(built[:, 0], built[:, 2], "o-")
    counts = [count for points in series.values() for _, count, _ in points if count is not None]
    if counts and 0 < 5 * min(counts) < max(counts):
        gates.set_yscale("log")
    failed = sorted({value for points in series.values() for value, count, _ in points if count is None})
    for axes in (gates, qubits):
        if failed:
            axes.plot(
                failed, [0.03] * len(failed), "x", color=GREY, transform=axes.get_xaxis_transform(), label="no circuit"
            )
        axes.grid(alpha=0.3)
        axes.spines[["top", "right"]].set_visible(False)
    qubits.yaxis.set_major_locator(MaxNLocator(integer=True))
    if gates.get_legend_handles_labels()[0]:
        gates.legend(frameon=False)
    return figure
