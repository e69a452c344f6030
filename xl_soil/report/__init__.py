"""A record as a PDF.

`document` is what a report holds, and `pdf` typesets it and reads it back. The `form_…` modules lay a form
out as `pieces`, which are plain data, and the `.typ` files draw those.
"""
