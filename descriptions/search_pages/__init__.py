"""The pages that search, and saved searches. The engine is `descriptions.search`."""
