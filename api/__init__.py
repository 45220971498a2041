"""The REST API: a module or a package for each resource, over `conventions`."""
