"""Settings, URLs, the `aida` command and serving."""
