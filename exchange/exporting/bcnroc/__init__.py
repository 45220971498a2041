"""Packages for BCNROC, Barcelona's open repository."""
