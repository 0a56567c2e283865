"""Math typesetting, and the note as HTML, PDF, LaTeX and JSON."""
