"""The clauses, one module each, and the search for the case that governs each check."""

import notegen.symbols  # noqa: F401
