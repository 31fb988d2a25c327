"""Background tasks, one module an area. Each loads its rows and calls one function."""
