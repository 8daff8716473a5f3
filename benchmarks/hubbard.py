"""Hubbard models at U/t = 4 and ε = 0.01, beside Qualtran's walk: python benchmarks/hubbard.py"""

import itertools

import numpy as np
from openfermion import FermionOperator, fermi_hubbard, hermitian_conjugated
from processes import print_table

import qee_compiler as qee

EPSILON, BANDWIDTH = 0.01, 2.563  # steps times ε over the 1-norm, at δ = 0.05


def qualtran(side: int) -> str:
    """Its step, at the ideal number of steps for its 1-norm, with nothing for the phase register."""
    from qualtran.bloqs.chemistry.hubbard_model.qubitization import get_walk_operator_for_hubbard_model
    from qualtran.resource_counting import QECGatesCost, get_cost_value

    walk = get_walk_operator_for_hubbard_model(side, side, 1, 4)
    step = int(get_cost_value(walk, QECGatesCost()).total_t_count())
    return f"{step * BANDWIDTH * walk.block_encoding.prepare.l1_norm_of_coeffs / EPSILON:.2e}, {step:,} a step"


def open_lattice(side: int, disorder: float) -> FermionOperator:
    """With diagonal hopping of a quarter of t, and each hopping changed by a normal share of width `disorder`."""
    h, random = fermi_hubbard(side, side, 0.0, 4.0), np.random.default_rng(0)
    for first, second in itertools.combinations(range(side**2), 2):
        apart = sorted(abs(a - b) for a, b in zip(divmod(first, side), divmod(second, side)))
        if apart[1] == 1:
            weight = (0.25 if apart[0] else -1) * (1 + disorder * random.normal())
            hops = sum(FermionOperator(f"{2 * first + spin}^ {2 * second + spin}", weight) for spin in (0, 1))
            h += hops + hermitian_conjugated(hops)
    return h


def ours(h: FermionOperator, electrons: int) -> list[str]:
    plain = qee.estimate(h, EPSILON, dialect="adaptive", encoding="pauli")
    circuit = qee.compile(h, EPSILON, dialect="adaptive", electrons=electrons)
    assert qee.verify(circuit, h, electrons=electrons).passed
    return [f"{report.t_count:.2e} ({report.qubits}), α = {report.one_norm:.0f}" for report in (plain, circuit.report)]


if __name__ == "__main__":
    rows = [
        [f"{n}×{n}, periodic, half filled", qualtran(n), *ours(fermi_hubbard(n, n, 1.0, 4.0), n * n)] for n in (6, 10)
    ]
    rows.append(["6×6, open, diagonal hopping, 32 electrons", "", *ours(open_lattice(6, 0), 32)])
    rows.append(["the same with 20 % disorder", "", *ours(open_lattice(6, 0.2), 32)])
    print_table(["lattice", "Qualtran", "plain Pauli terms", "ours"], rows)
