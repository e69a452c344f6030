"""The demo: every form filled in, their reports, and a small job. All of it is made up."""
