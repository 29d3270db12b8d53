from weim_rse.cli import main

main()
