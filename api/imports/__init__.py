"""Importing an uploaded inventory or chart, at once or as a job."""
