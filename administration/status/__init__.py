"""The status page: how the installation is, and what to do about it."""
