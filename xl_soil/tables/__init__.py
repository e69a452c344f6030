"""The `table` command. This folder cannot be named `table`: that would hide the function `xl_soil.table`."""
