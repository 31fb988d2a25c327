"""The protocol, as a page, a PDF and spreadsheets."""
