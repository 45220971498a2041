"""Inventories and charts from files. `inventory.import_inventory` lists the steps."""
