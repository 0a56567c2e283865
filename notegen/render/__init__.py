"""Math typesetting, and the note as HTML, PDF, LaTeX and JSON."""

FORMATS = ("pdf", "html", "tex", "json")
ENGINES = ("weasyprint", "latex")
