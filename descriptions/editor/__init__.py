"""The card form. It derives from the element declarations and owns no rule of the method."""
