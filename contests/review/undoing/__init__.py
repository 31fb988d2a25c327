"""Ways back from a mistake: decisions that take the place of others, and logs under the wrong call."""
