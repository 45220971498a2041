"""From a file to drafts: a reader for each kind of file."""
