"""Time to verify a file over time to compile it with a cold cache. The target is at most 10.

python benchmarks/verifying.py examples/tfim100.txt:0.05 examples/n2.fcidump:1.6e-3
"""

import argparse
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context


def _compile(path: str, epsilon: float, dialect: str) -> tuple[float, str]:
    from qee_compiler.api.driver import compile

    start = time.perf_counter()
    text = compile(path, epsilon, dialect=dialect, cache=False).qasm
    return time.perf_counter() - start, text


def _verify(path: str, text: str) -> tuple[float, str]:
    from qee_compiler.readers import read_hamiltonian
    from qee_compiler.verification import verify_text

    start = time.perf_counter()
    verdict = verify_text(text, read_hamiltonian(path)).verdict
    return time.perf_counter() - start, verdict


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="+", metavar="FILE:EPSILON")
    print(f"{'file':<16}{'dialect':<10}{'MB':>6}{'compile s':>11}{'verify s':>10}{'ratio':>7}  verdict")
    for case in parser.parse_args().cases:
        path, _, epsilon = case.rpartition(":")
        for dialect in ("portable", "adaptive"):
            # Each side has a fresh process, so that neither finds the other's spectra in memory.
            with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
                compiling, text = pool.submit(_compile, path, float(epsilon), dialect).result()
                verifying, verdict = pool.submit(_verify, path, text).result()
            figures = f"{len(text) / 1e6:>6.1f}{compiling:>11.1f}{verifying:>10.1f}{verifying / compiling:>7.2f}"
            print(f"{path.rpartition('/')[2]:<16}{dialect:<10}{figures}  {verdict}")


if __name__ == "__main__":
    main()
