"""From accepted readouts to energies, on shots drawn from a Kaiser-windowed pointer."""

import numpy as np
import pytest
from small_circuits import stub

import qee_compiler as qee

BITS, STEP, EPSILON = 9, 0.01, 0.035
FILE = stub(BITS, 2, energy_offset=-2.0, energy_step=STEP, epsilon=EPSILON)


def pointer(energy):
    """128 pointer states padded to 512, which leaves under 5 % of the shots further than ε from the energy."""
    phases = np.exp(2j * np.pi * np.arange(128) * (energy + 2) / STEP / 2**BITS)
    probabilities = np.abs(np.fft.fft(np.kaiser(128, 2.4) * phases, 2**BITS)) ** 2
    return probabilities / probabilities.sum()


def decode(levels, shots, seed=0, text=FILE):
    drawn = np.random.default_rng(seed).multinomial(shots, sum(w * pointer(e) for e, w in levels.items()))
    return qee.decode(text, {f"00 {x:0{BITS}b}": int(count) for x, count in enumerate(drawn) if count})


def real_peaks(decoded):
    return [peak for peak in decoded.peaks if not peak.stray]


@pytest.mark.parametrize("shots", [15, 300, 100_000])
def test_one_level_gives_one_peak_whose_interval_holds_it(shots):
    for seed, energy in enumerate(np.random.default_rng(1).uniform(-1.9, 3, 30)):
        decoded = decode({energy: 1}, shots, seed)
        assert decoded.interval[0] <= energy <= decoded.interval[1]
        assert decoded.interval[1] - decoded.interval[0] == pytest.approx(2 * EPSILON)
        assert len(real_peaks(decoded)) == 1
        assert not [warning for warning in decoded.warnings if "could account for the peak" not in warning]


def test_several_levels_give_separate_peaks_and_never_their_average():
    levels = {-1.234: 0.3, -1.13: 0.55, 0.777: 0.15}
    decoded = decode(levels, 5000)
    assert [peak.energy for peak in real_peaks(decoded)] == pytest.approx(list(levels), abs=STEP)
    assert [peak.mean for peak in real_peaks(decoded)] == pytest.approx(list(levels), abs=STEP / 3)
    assert [peak.weight for peak in real_peaks(decoded)] == pytest.approx(list(levels.values()), abs=0.03)
    assert decoded.energy == pytest.approx(-1.13, abs=STEP)
    assert "not the lowest, which is at -1.23" in decoded.notes[-1]


def test_every_real_peak_is_within_epsilon_of_a_level_at_any_gap():
    for gap in np.linspace(0.01, 0.15, 29):
        for peak in real_peaks(decode({0.5: 0.5, 0.5 + gap: 0.5}, 4000)):
            assert min(abs(peak.energy - 0.5), abs(peak.energy - 0.5 - gap)) <= EPSILON


def test_levels_too_close_to_part_are_pointed_out():
    assert "overlap" in decode({0.5: 0.5, 0.55: 0.5}, 4000).warnings[0]
    assert "wider than one level" in qee.decode(FILE, {100: 850, 106: 150}).warnings[0]


def test_a_peak_within_the_allowed_failures_is_marked_stray():
    decoded = decode({-1.5: 0.03, 0.5: 0.97}, 2000)
    assert decoded.peaks[0].stray and decoded.peaks[0].energy == pytest.approx(-1.5, abs=EPSILON)
    assert len(real_peaks(decoded)) == 1 and "could account for the peak" in decoded.warnings[0]


def test_a_few_stray_shots_do_not_take_a_levels_flank():
    decoded = qee.decode(FILE, {98: 200, 100: 560, 102: 200, 105: 30, 108: 4})
    assert [(peak.shots, peak.stray) for peak in decoded.peaks] == [(990, False)] and not decoded.warnings


def test_noise_and_single_shots_are_warned_of():
    uniform = qee.decode(FILE, {f"{c:02b} {x:0{BITS}b}": 2 for c in range(4) for x in range(2**BITS)}, order="qiskit")
    assert uniform.acceptance == 0.25 and not real_peaks(uniform)
    assert "Only 25.0%" in uniform.warnings[0] and "heaviest peak" in uniform.warnings[1]
    assert "more shots" in qee.decode(FILE, ["00 000001011"]).warnings[0]


def test_readouts_that_were_reversed_are_warned_of():
    counts = decode({0.555: 1}, 500).counts
    reversed_bits = {"00 " + f"{x:0{BITS}b}"[::-1]: count for x, count in counts.items()}
    assert any("Read backwards" in warning for warning in qee.decode(FILE, reversed_bits).warnings)


def test_an_energy_outside_the_promised_range_is_warned_of():
    text = stub(BITS, 2, energy_offset=-2.0, energy_step=STEP, epsilon=EPSILON, energy_range=[-1.0, 0.0])
    assert any("outside -1 to 0" in warning for warning in decode({0.5: 1}, 100, text=text).warnings)


def test_the_papers_readout_wraps_around():
    text = stub(4, 1, energy_offset=0.0, energy_step=0.25, epsilon=None, delta=0.01)
    decoded = qee.decode(text, {"0 1111": 450, "0 0000": 400, "0 0001": 50, "0 1110": 50})
    assert [peak.energy for peak in real_peaks(decoded)] == [3.75] and "modulo 4" in decoded.notes[1]


def test_a_constant_hamiltonian_decodes_to_itself():
    circuit = qee.compile({"I": 1.5}, 0.1)
    assert qee.decode(circuit, {"0 0": 9}).energy == qee.decode(circuit, [("0", "0")] * 9).energy == 1.5
