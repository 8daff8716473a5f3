"""T counts beside Qualtran's and the paper's method's, and how they scale: python benchmarks/t_counts.py [PLOT.png]"""

import json
import sys

import numpy as np
from processes import EXAMPLES, peer, print_table, random_hamiltonian
from scipy.optimize import brentq

import qee_compiler as qee
from qee_compiler.verification import count_gates

CASES = [("h2.txt", 0.05), ("h2.txt", 1.6e-3), ("tfim8.txt", 0.05), ("lih.txt", 1.6e-3)]
DIALECTS = ("adaptive", "portable")


def prolate_bandwidth(delta):
    """c(δ): where the top eigenvalue of the sinc kernel on [−1, 1] is 1 − δ."""
    nodes, weights = np.polynomial.legendre.leggauss(60)

    def excess(c):
        kernel = c / np.pi * np.sinc(c / np.pi * (nodes[:, None] - nodes)) * np.sqrt(np.outer(weights, weights))
        return np.linalg.eigvalsh(kernel)[-1] - (1 - delta)

    return brentq(excess, 0.01, 20)


def tables():
    rows, parts = [], {}
    for name, epsilon in CASES:
        other = json.loads(peer("qualtran", name, epsilon, "--qubits").output)
        row = [f"{name}, {epsilon:g}", f"{other['t_count']:,} ({other['qubits']})"]
        for dialect in DIALECTS:
            circuit = qee.compile(EXAMPLES / name, epsilon, dialect=dialect)
            counts, report = count_gates(circuit.qasm), circuit.report
            row.append(f"{counts['t'] + counts['tdg']:,} ({report.qubits})")
            parts[f"{name}, {epsilon:g}, {dialect}"] = report.t_count_by_component
        paper = qee.estimate(EXAMPLES / name, epsilon, method="paper")
        yardstick = prolate_bandwidth(0.05) * report.one_norm / epsilon
        rows.append([*row, f"{paper.t_count:.2e} ({paper.qubits})", f"{report.queries / yardstick:.3f}"])
    print_table(["Hamiltonian, ε", "Qualtran", *DIALECTS, "paper's method", "queries / yardstick"], rows)
    names = ["PREP", "SELECT", "pointer encoding", "reflection", "signal rotations"]
    shares = [
        [case, *(f"{counts[name] / sum(counts.values()):.1%}" for name in names)]
        + [f"{1 - sum(counts[name] for name in names) / sum(counts.values()):.1%}"]
        for case, counts in parts.items()
    ]
    print_table(["T gates by component", *names, "the rest"], shares)
    deltas, rows = (0.05, 0.01, 1e-3, 1e-6), []
    for name, source in (("−0.7 Z", {"Z": -0.7}), ("h2.txt", EXAMPLES / "h2.txt")):
        h = qee.read_hamiltonian(source)
        for ratio in (7e3, 1e7):
            found = (qee.estimate(h, h.one_norm / ratio, d).queries / prolate_bandwidth(d) / ratio for d in deltas)
            rows.append([f"{name}, {ratio:,.0f}", *(f"{value:.3f}" for value in found)])
    print_table(["queries / yardstick at α/ε", *(f"δ = {delta:g}" for delta in deltas)], rows)


def plot(path):
    from matplotlib.figure import Figure

    h2 = qee.read_hamiltonian(EXAMPLES / "h2.txt")
    # The dotted lines follow the paper's gate count for a Pauli sum, (α/ε) · |P| · log(1/ε) · log²(1/(δε)).
    sweeps = [
        ("1/ε (h2, δ = 0.05)", np.geomspace(10, 1e5, 9), lambda x: (h2, 1 / x, 0.05)),
        ("1/δ (h2, ε = 0.01)", np.geomspace(10, 1e5, 9), lambda x: (h2, 0.01, 1 / x)),
        (
            "terms (4 letters on 20 qubits, α/ε = 1000)",
            np.geomspace(10, 1e4, 7),
            lambda x: (random_hamiltonian(round(x), 20, 4), 0.1, 0.05),
        ),
    ]
    figure = Figure(figsize=(13, 4), layout="constrained")
    for axes, (label, values, case) in zip(figure.subplots(1, 3), sweeps):
        cases = [case(value) for value in values]
        curves = {"--method paper": {"method": "paper"}, "portable": {}, "adaptive": {"dialect": "adaptive"}}
        for name, options in curves.items():
            counts = [qee.estimate(*point, state="0" * point[0].qubits, **options).t_count for point in cases]
            axes.loglog(values, counts, marker="o", markersize=4, label=name)
        law = np.array(
            [len(h.codes) / e * np.log(h.one_norm / e) * np.log(h.one_norm / (d * e)) ** 2 for h, e, d in cases]
        )
        axes.loglog(values, law / law[0] * counts[0], "k:", label="the paper's scaling")
        axes.set(xlabel=label, ylabel="T gates")
        axes.grid(alpha=0.3)
    figure.axes[0].legend()
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    tables()
    if len(sys.argv) > 1:
        plot(sys.argv[1])
