"""The registers of an emitted file, by what the verifier may assume of them."""

WORK = ("wk", "ctl", "tmp")
TOKENS = ("tok", "col", "row", "coin")  # one-hot once their first qubit is flipped
BINARY = ("idx", "anc", "herm")
