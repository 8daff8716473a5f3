"""Drawings, plots and notebook HTML show the result's own figures."""

from dataclasses import replace

import pytest
from small_circuits import EXCITED, GROUND, SPIN, TILTED, tilted

import qee_compiler as qee


@pytest.fixture(scope="module")
def result():
    return qee.Result(0.9, tilted(), qee.verify(tilted(), TILTED, level="simulation"))


@pytest.fixture(scope="module")
def decoded():
    return qee.decode(tilted(), {3: 30, 4: 10, 13: 60})


def test_the_drawing_has_a_wire_for_each_register():
    circuit = tilted()
    wires = {line.split()[0]: line for line in circuit.draw().split("\n") if "[" in line.split()[0]}
    assert list(wires) == [f"{name}[{size}]" for name, size in circuit.report.registers.items()]
    system, pointer, signal = list(wires.values())[:3]
    assert "state" in system and "M═" not in system
    assert pointer.index("window") < pointer.index("fourier") and pointer.endswith("readout")
    assert signal.endswith("checks")


@pytest.mark.parametrize("options", [{"stop_after": "block-encoding"}, {"stop_after": "fourier"}, {"method": "paper"}])
def test_other_pipelines_draw(options):
    circuit = qee.compile(SPIN, 1.0, 0.5, cache=False, **options)
    labels = {text.get_text() for text in circuit.plot().axes[0].texts}
    assert "sys[1]" in labels and "sys[1] ─" in circuit.draw()


def test_a_constant_draws_and_plots(tmp_path):
    circuit = qee.compile({"I": 1.5}, 0.1)
    for name, shown in {"a.svg": circuit, "b.svg": circuit.report, "c.svg": qee.decode(circuit, [0, 0])}.items():
        shown.plot(tmp_path / name)
        assert "<svg" in (tmp_path / name).read_text()


def test_the_bars_are_the_components():
    report = tilted().report
    assert [bar.get_width() for bar in report.plot().axes[0].patches] == list(report.t_count_by_component.values())


def test_the_distribution_is_drawn_against_the_exact_levels(result):
    (axes, levels), outcomes = result.plot().axes, result.verification.distribution
    bars = sorted((bar.get_center()[0], bar.get_height()) for bar in axes.containers[0])
    assert [energy for energy, _ in bars] == pytest.approx(outcomes.energies)
    assert [height for _, height in bars] == pytest.approx(outcomes.probabilities)
    assert levels.lines[0].get_xdata() == pytest.approx([GROUND, EXCITED])


def test_shots_are_drawn_against_their_own_hamiltonian_only(decoded):
    levels = decoded.plot(hamiltonian=TILTED).axes[0].collections[0].get_segments()
    assert [line[0][0] for line in levels] == pytest.approx([GROUND, EXCITED])
    with pytest.raises(qee.InputError, match="not the Hamiltonian"):
        decoded.plot(hamiltonian=SPIN)


def test_html_shows_the_figures_and_escapes_text(result, decoded):
    notes = ["<script>.txt"]
    circuit = replace(tilted(), report=replace(tilted().report, notes=notes, state="<script>.npy"))
    t_count = f"{circuit.report.t_count:,}"
    shown = [
        (circuit.report, t_count),
        (circuit, "fourier"),
        (replace(result, circuit=circuit), t_count),
        (replace(result.verification, reason="<script>"), "passed"),
        (replace(decoded, warnings=notes), "100 of 100"),
        (replace(qee.sweep(SPIN, 0.375, cache=False), notes=notes), "0.375"),
    ]
    for value, figure in shown:
        html = value._repr_html_()
        assert figure in html and "&lt;script&gt;" in html and "<script>" not in html
