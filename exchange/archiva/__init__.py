"""ENI packages, and the client that sends them to @rchivA."""
