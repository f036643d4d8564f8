"""How much Mk changes at values of a joint that its table is not solved for."""
