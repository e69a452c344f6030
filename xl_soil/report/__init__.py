"""A record as a PDF: `document` is what a report holds, and `pdf` typesets it and reads it back."""
