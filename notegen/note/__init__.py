"""The outline of a note, in French: chapters, figures as plain geometry, summary and quality record."""
