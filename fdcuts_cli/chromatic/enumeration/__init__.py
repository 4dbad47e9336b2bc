"""The search for proofs by column enumeration, which a certificate stores as `listing`."""
