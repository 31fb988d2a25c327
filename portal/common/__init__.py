"""What the public site, the entrants' pages, the desk and the API share."""
