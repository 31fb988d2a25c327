"""Downloads: protocols, diplomas and exports."""
