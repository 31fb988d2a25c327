"""The whole site in one file that does not depend on the kind of database."""
