"""Where files are kept: in the data folder, or in an S3 bucket."""
