"""The judges' desk: the Django admin, shaped around the job."""
