"""The lab's folder: jobs, equipment, issued reports and their register. docs/lab.md gives its format."""
