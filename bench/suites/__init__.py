"""The suites, one to a module."""

from suites import batch, dense, hard

SUITES = {suite.name: suite for suite in (hard.SUITE, dense.SUITE, batch.SUITE)}
