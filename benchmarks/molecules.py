"""Certified molecules beside OpenFermion's cost models: python benchmarks/molecules.py FILE.fcidump…"""

import json
import math
import sys
import tempfile
from contextlib import redirect_stdout, suppress
from pathlib import Path

import numpy as np
from processes import QEE, measure, print_table

import qee_compiler as qee

EPSILON, BANDWIDTH = 1.6e-3, 2.563  # steps times ε over the 1-norm, at δ = 0.05
SPARSE_CUT, FACTOR_CUT, WEIGHT_BITS, ANGLE_BITS = 7.5e-5, 1.25e-3, 10, 16  # as in Lee et al. 2021


def openfermion(path: str) -> float:
    """The T gates of the cheaper of its sparse and double-factorised walks, at 4 a Toffoli gate."""
    from openfermion.resource_estimates import df
    from openfermion.resource_estimates.molecule import cas_to_pyscf
    from openfermion.resource_estimates.sparse.costing_sparse import cost_sparse

    h = qee.read_hamiltonian(path)
    one, two, size = h.integrals.one_body, h.integrals.tensor(), h.integrals.orbitals
    kept = two * (np.abs(two) >= SPARSE_CUT)
    norm = np.abs(one + np.einsum("pqrr", two) - np.einsum("prrq", two) / 2).sum() + np.abs(kept).sum() / 2
    terms = np.count_nonzero(np.abs(np.tril(h.integrals.two_body)) >= SPARSE_CUT) + size * (size + 1) // 2
    step = cost_sparse(2 * size, norm, terms, EPSILON, WEIGHT_BITS, 20_000)[0]
    # Its lookup has 32 copies, which suits FeMoco alone. It is given the best number in their place.
    word = WEIGHT_BITS + 8 * (size - 1).bit_length() + 4
    lookups = [math.ceil(terms / 2**bits) + word * (2**bits - 1) for bits in range(12)]
    walks = [norm * (step - lookups[5] + min(lookups))]
    with suppress(SystemExit, ValueError), redirect_stdout(sys.stderr):  # it gives up on small tables
        _, factors, _, vectors = df.factorize(two, FACTOR_CUT)
        up = (h.sector.electrons + 1) // 2
        norm = df.compute_lambda(cas_to_pyscf(one, two, h.integrals.core, up, h.sector.electrons - up)[1], factors)
        sizes = factors.shape[2], int(vectors), WEIGHT_BITS, ANGLE_BITS
        walks.append(norm * df.compute_cost(2 * size, norm, EPSILON, *sizes, 20_000)[0])
    return 4 * min(walks) * BANDWIDTH / EPSILON


def compiled(path: str, *options: str) -> tuple[dict, str]:
    """The report of a file that passed verification, and what the two took."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "out.qasm")
        made = measure(
            *QEE, "compile", path, "--epsilon", EPSILON, "--dialect=adaptive", *options, "-o", file, "--json"
        )
        checked = measure(*QEE, "verify", file, "--hamiltonian", path)
        memory = max(made.mebibytes, checked.mebibytes) / 1024
        return json.loads(
            made.output
        ), f"{file.stat().st_size / 1e6:.1f} MB, {made.cpu:.0f} s, {checked.cpu:.0f} s, {memory:.1f} GiB"


if __name__ == "__main__":
    counts, parts = [], []
    for name in sys.argv[1:]:
        (level, _), (ground, usage) = compiled(name), compiled(name, "--ground", "--overlap=1")
        ours = [f"{report['t_count']:.2e} ({report['qubits']:,})" for report in (level, ground)]
        counts.append(
            [Path(name).stem, f"{openfermion(name):.2e}", *ours, f"{sum(ground['gates'].values()):.1e}", usage]
        )
        shares = list(ground["t_count_by_component"].items())[:4]
        parts.append([Path(name).stem, ", ".join(f"{part} {count / ground['t_count']:.0%}" for part, count in shares)])
        print(*counts[-1], parts[-1][1], file=sys.stderr, flush=True)
    print_table(
        ["molecule", "OpenFermion", "any level", "ground", "all its gates", "its file, compile, verify, memory"], counts
    )
    print_table(["molecule", "the ground circuit's T gates"], parts)
