"""`python -m sweep` is the `sweep` command."""

from sweep.cli.main import main

if __name__ == "__main__":
    main()
