"""From a request to a verified burn: the search for the best one, and the flight that checks it."""
