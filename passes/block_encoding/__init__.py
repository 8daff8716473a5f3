"""Block-encoding: a unitary whose block on all-zero ancillas is H⊗p, scaled."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar

from passes.block_encoding.alias_sampling import alias_oracle
from passes.block_encoding.pointer import pointer_encoding
from passes.block_encoding.rotation_tree import tree_oracle
from passes.block_encoding.tables import Style
from passes.block_encoding.user_oracles import circuit_oracle, logarithm_oracle
from qee_compiler.ir import Block, Call, Program, register
from qee_compiler.plan import AliasSampling, CircuitOracle, Plan, RotationTree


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
        if isinstance(oracle, RotationTree):
            encoded = tree_oracle(oracle, targets, self.style)
        elif isinstance(oracle, AliasSampling):
            encoded = alias_oracle(oracle, targets, self.style)
        elif isinstance(oracle, CircuitOracle):
            encoded = circuit_oracle(oracle, system, plan.schedule.steps)
        else:
            encoded = logarithm_oracle(oracle, system, plan.encoding.subnormalization, plan.schedule.steps)

        token = () if plan.coupled else register("tok", len(pointer) + 1)
        factors = [encoded.block] if plan.coupled else [pointer_encoding(pointer, token), encoded.block]
        about = "a unitary whose block on idle ancillas is H times the pointer's momentum, scaled"
        block = Block("block_encoding", tuple(map(Call, factors)), about)
        program = program.extended(encoded.tolerances, after=[Call(block)])
        return replace(program, declared=system + pointer, checks=token[:1] + encoded.checks)
