"""Runs the command line as `python -m coordcheck`."""

from coordcheck.cli.app import main

if __name__ == "__main__":
    main()
