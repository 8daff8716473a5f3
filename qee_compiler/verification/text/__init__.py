"""Reading a file's text into a netlist."""
