"""What every endpoint shares: access, inputs, errors, paging, ETags and the schema."""
