"""Django's admin for charts, tables, users and change sets, in the product's own frame."""
