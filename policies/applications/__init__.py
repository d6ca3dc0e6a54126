"""The life cycle that every application shares, and the kinds that concern the contract itself."""
