"""The multilevel finding aid by ISAD(G) or NODAC, as HTML, XML or PDF."""
