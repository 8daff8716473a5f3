"""Fitting a job to the tool that will read its file."""

from __future__ import annotations

from dataclasses import replace

from qee_compiler.api.report import Report
from qee_compiler.errors import InputError
from qee_compiler.ir import Program
from qee_compiler.qasm.forms import MOST_MEMORY, Form
from qee_compiler.qasm.toolchains import TOOLCHAINS

_MUCH_MEMORY, _LONG_SECONDS, _MOST_SECONDS = 2e9, 300, 6 * 3600


def for_toolchain(report: Report, program: Program, name: str | None, writing: bool) -> Report:
    """The report with what loading will cost the tool. A file that it cannot load is not written."""
    if name is None:
        return report
    demand = Form.of(program, report.dialect, name).demand(program)
    seconds, memory = demand["seconds"], demand["bytes"]
    need = f"{TOOLCHAINS[name].title} would take roughly {memory / 1e9:,.1f} GB and {seconds / 60:,.0f} minutes"
    warnings = [f"{need} to load this circuit."] * (memory > _MUCH_MEMORY or seconds > _LONG_SECONDS)
    if writing and (memory > MOST_MEMORY or seconds > _MOST_SECONDS):
        other = "--dialect qasm2, which Qiskit reads at any size" if name == "qiskit" else "--toolchain qdk"
        cause = f"{need} to load this circuit of {sum(report.gates.values()):,} gates"
        raise InputError(cause, f"Raise --epsilon, or use {other}.")
    return replace(report, toolchain={"name": name, **demand}, warnings=[*report.warnings, *warnings])
