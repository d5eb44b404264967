"""`python -m islab`, for when the `islab` command is not on the PATH."""

from islab.cli import main

if __name__ == "__main__":
    main()
