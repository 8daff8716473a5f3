from qee_compiler.cli import main

main()
