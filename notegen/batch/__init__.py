"""Many members at once: in parallel, only where something changed, and gathered into a dossier."""
