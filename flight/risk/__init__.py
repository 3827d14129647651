"""How dangerous an encounter is: its geometry, the probability models and the unsafe region."""
