"""Compile time, memory and file size, as ratios in one run with a cold cache: python benchmarks/speed.py [PART …]"""

import json
import sys
import tempfile
from pathlib import Path

from processes import EXAMPLES, QEE, measure, peer, random_hamiltonian


def compiled(source, epsilon, folder, *options):
    output = folder / "out.qasm"
    usage = measure(*QEE, "compile", source, "--epsilon", epsilon, "-o", output, "--json", *options)
    return usage, output.stat().st_size / 1e6


def show(measure, detail, ratio, target):
    print(f"| {measure} | {detail} | {ratio} | {target} |", flush=True)


def growth(name, first, second, target):
    (small, small_size), (large, large_size) = first, second
    show(f"{name}: CPU time", f"{small.cpu:.1f} s → {large.cpu:.1f} s", f"{large.cpu / small.cpu:.2f}", target)
    memory = f"{small.mebibytes:.0f} → {large.mebibytes:.0f} MiB"
    show(f"{name}: memory", memory, f"{large.mebibytes / small.mebibytes:.2f}", target)
    show(f"{name}: file", f"{small_size:.2f} → {large_size:.2f} MB", f"{large_size / small_size:.2f}", target)


def against_qiskit(folder):
    ours = {
        name: compiled(EXAMPLES / "h2.txt", 0.05, folder, "--synthesizer", name) for name in ("qiskit", "pygridsynth")
    }
    for by_weight in (True, False):
        other = peer("qiskit", "h2.txt", 0.05, folder / "qiskit.qasm", by_weight=by_weight)
        route = f"h2 at 0.05, Qiskit's route ({json.loads(other.output)['t_count']:,} T) over ours"
        for (name, (usage, _)), target in zip(ours.items(), ("≥ 20", "≥ 4")):
            detail = f"{other.cpu:.1f} s / {usage.cpu:.1f} s"
            show(f"{route} with {name}: CPU time", detail, f"{other.cpu / usage.cpu:.1f}", target)
        theirs, size = (folder / "qiskit.qasm").stat().st_size / 1e6, ours["qiskit"][1]
        show(f"{route}: file", f"{theirs:.1f} MB / {size:.3f} MB", f"{theirs / size:.0f}", "≥ 100")


def against_qualtran(folder):
    other, ours = peer("qualtran", "lih.txt", 1.6e-3), compiled(EXAMPLES / "lih.txt", 1.6e-3, folder)
    for clock in ("wall", "cpu"):
        theirs, mine = getattr(other, clock), getattr(ours[0], clock)
        name = f"lih at 1.6e-3: Qualtran's counts over our file, {clock.replace('cpu', 'CPU')} time"
        show(name, f"{theirs:.1f} s / {mine:.1f} s", f"{theirs / mine:.2f}", "> 1")
    growth("lih, ε over 100", ours, compiled(EXAMPLES / "lih.txt", 1.6e-5, folder), "< 2")


def _random_file(folder, terms, weight):
    path = folder / f"{terms}.txt"
    path.write_text("".join(f"{c!r} {label}\n" for label, c in random_hamiltonian(terms, 50, weight).paulis.items()))
    return path


def many_terms(folder):
    for weight in (4, 37):
        sizes = (compiled(_random_file(folder, terms, weight), 0.01, folder) for terms in (10**4, 10**5))
        growth(f"1e4 → 1e5 terms of {weight} letters on 50 qubits", *sizes, "≤ 12")


def estimates(folder):
    cases = [("h2.txt", 0.05), ("h2.txt", 1.6e-3), ("tfim8.txt", 0.05), ("lih.txt", 1.6e-3)]
    worst = 0.0
    for source, epsilon in [*((EXAMPLES / name, e) for name, e in cases), (_random_file(folder, 30_000, 4), 0.01)]:
        guess = json.loads(measure(*QEE, "estimate", source, "--epsilon", epsilon, "--json").output)["t_count"]
        worst = max(worst, abs(guess / json.loads(compiled(source, epsilon, folder)[0].output)["t_count"] - 1))
    show("`estimate` against `compile`, T count", "worst of five, up to 30,000 terms", f"{worst:.2%}", "≤ 3 %")
    usage = measure(*QEE, "estimate", _random_file(folder, 10**6, 6), "--epsilon", 0.01, "--json")
    show("`estimate` of 1e6 terms on 50 qubits", f"{usage.cpu:.0f} s, {usage.mebibytes:.0f} MiB", "", "runs")


def start_up(_):
    commands = ([*QEE, "--help"], [sys.executable, "-c", "import numpy"])
    ours, numpy = (min(measure(*command).wall for _ in range(10)) for command in commands)
    show("`qee --help` over importing numpy", f"{ours:.3f} s / {numpy:.3f} s", f"{ours / numpy:.2f}", "< 2")


PARTS = {part.__name__: part for part in (against_qiskit, against_qualtran, many_terms, estimates, start_up)}

if __name__ == "__main__":
    print("| measure | figures | ratio | target |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for part in sys.argv[1:] or PARTS:
            PARTS[part](Path(scratch))
