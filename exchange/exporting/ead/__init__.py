"""Finding aids in EAD 2002 and EAD3, marked so that `exchange.ead` reads them back exactly."""
