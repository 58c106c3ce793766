"""The programs that are timed, one to a module."""
