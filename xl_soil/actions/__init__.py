"""Holds `worker`, whose released name must stay. The menus themselves are in `xl_soil.menu`."""
