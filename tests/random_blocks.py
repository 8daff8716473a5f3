"""Random programs with every kind of operation, on sys0, sys1, …"""

from qee_compiler.ir import CLIFFORD_T, Builder, Call, Fan, Fold, Gate, Program, Tolerance, call, register

_ARITY = {**CLIFFORD_T, "ry": 1, "rz": 1, "gphase": 0, "ccix": 3, "ccixdg": 3, "mcx": 3}


def random_block(random, width, depth, controls=True):
    wires, circuit = register("q", width), Builder()

    def pick(count):
        return tuple(map(str, random.choice(wires, count, replace=False)))

    def gate():
        name = str(random.choice([name for name, arity in _ARITY.items() if arity <= width]))
        angle = random.normal() * (name in ("ry", "rz", "gphase"))
        return Gate(name, pick(random.integers(1, width + 1) if name == "mcx" else _ARITY[name]), angle, "any")

    circuit.add(gate(), gate(), Fan(pick(width), "".join(random.choice(list("XYZ"), width - 1))))
    with circuit.within(gate(), Fold(pick(width))):
        circuit.add(gate(), Fold(pick(2)))
    for _ in range(2 * (depth > 0)):
        size, qubits = int(random.integers(2, width + 1)), pick(width)
        inner = random_block(random, size, depth - 1, controls)
        bind, on = call(inner, *qubits[:size]).bind, qubits[size:] * controls
        circuit.add(Call(inner, bind, bool(random.integers(2)), int(random.integers(1, 4)), on), gate())
    return circuit.block("random")


def random_program(random, width, depth, controls=True):
    main = Builder()
    main.add(call(random_block(random, width, depth, controls), *register("sys", width)))
    return Program(main.block("main"), tolerances={"any": Tolerance(1.0)})
