"""What starts the server, and tells whether it is well."""
