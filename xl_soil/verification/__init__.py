"""`verify` and `doctor`: checks of the functions and of the installation on the user's own PC."""
