"""What loading a file costs each tool: python benchmarks/hand_off.py [TOOL…]"""

import json
import os
import sys
import tempfile
from pathlib import Path

from processes import QEE, measure, print_table

LOADERS = {
    "qiskit": "from qiskit import qasm3; qasm3.loads(text)",
    "cirq": "from cirq.contrib.qasm_import import circuit_from_qasm; circuit_from_qasm(text)",
    "qdk": "from qdk import code, openqasm, qsharp\n"
    "openqasm.import_openqasm(text, name='run', program_type=openqasm.ProgramType.File)\n"
    "qsharp.logical_counts(code.qasm_import.run)",
    "braket": "from braket.default_simulator.openqasm.interpreter import Interpreter as I; I().build_circuit(text)",
    "pennylane": "import pennylane as qml; qml.tape.make_qscript(qml.from_qasm3(text))()",
    "pytket": "from pytket.qasm import circuit_from_qasm_str; circuit_from_qasm_str(text)",
    "pyqasm": "import pyqasm; pyqasm.loads(text).validate()",
}
CASES = [("qiskit", "h2.txt", 1.6e-3, False), ("qiskit", "lih.fcidump", 1.6e-3, True)]
CASES += [(tool, "h2.txt", 1.6e-3 if tool in ("qiskit", "cirq", "qdk") else 0.2, True) for tool in LOADERS]

if __name__ == "__main__":
    os.environ["QDK_PYTHON_TELEMETRY"] = "none"
    rows = []
    for tool, name, epsilon, own in (case for case in CASES if case[0] in (sys.argv[1:] or LOADERS)):
        with tempfile.TemporaryDirectory() as folder:
            file, options = Path(folder, "out.qasm"), [f"--epsilon={epsilon}", *[f"--toolchain={tool}"] * own, "--json"]
            gates = json.loads(measure(*QEE, "compile", f"example:{name}", *options, "-o", file).output)["gates"]
            usage = measure(sys.executable, "-c", f"text = open({str(file)!r}).read()\n{LOADERS[tool]}")
        costs = f"{sum(gates.values()):.1e}", f"{usage.cpu:.0f} s", f"{usage.mebibytes / 1024:.1f} GiB"
        rows.append([tool + ", the default file" * (not own), f"{name}, {epsilon:g}", *costs])
    print_table(["tool", "circuit", "gates", "CPU time", "memory"], rows)
