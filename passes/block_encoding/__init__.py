"""Block-encoding: a unitary whose block on all-zero ancillas is H⊗p, scaled."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib import import_module
from typing import ClassVar

from qee_compiler.ir import Block, Call, Program, register
from qee_compiler.planner.plan import Oracle, Plan

from .encoded import Encoded, Site
from .pointer import pointer_encoding
from .tables import Style


@dataclass(frozen=True)
class BlockEncoding:
    """Starts the program. Where its `checks` stay 0 it applies −H⊗(p − N/2), or H⊗p for a coupled plan, scaled."""

    plan: Plan
    style: Style = Style()
    name: ClassVar[str] = "block-encoding"

    def __call__(self, program: Program) -> Program:
        plan, oracle = self.plan, self.plan.encoding.oracle
        system, pointer = register("sys", plan.system_qubits), register("ptr", plan.window.qubits)
        targets = system + pointer if plan.coupled else system
        module, function = oracle.builder.split(":")
        build: Callable[[Oracle, Site], Encoded] = getattr(import_module(f".{module}", __name__), function)
        encoded = build(oracle, Site(targets, self.style, plan.encoding.subnormalization, plan.schedule.steps))

        token = () if plan.coupled else register("tok", len(pointer) + 1)
        factors = [encoded.block] if plan.coupled else [pointer_encoding(pointer, token), encoded.block]
        about = "a unitary whose block on idle ancillas is H times the pointer's momentum, scaled"
        block = Block("block_encoding", tuple(map(Call, factors)), about)
        program = program.extended(encoded.tolerances, after=[Call(block)])
        return replace(program, declared=system + pointer, checks=token[:1] + encoded.checks)
