"""A client for the SOAP services of @rchivA."""
