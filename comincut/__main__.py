"""`python -m comincut` is the `comincut` command."""

from comincut.cli import main

if __name__ == "__main__":
    main(prog_name="comincut")
