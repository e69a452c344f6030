"""The `recalc` command: recalculates folders of workbooks and reports their problems."""
