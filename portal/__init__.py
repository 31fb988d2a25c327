"""The Django project and all HTTP."""
