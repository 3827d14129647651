"""The paper's method: the encounter as polynomials, swept backward from closest approach."""
