"""What many contacts or many contests add up to: statistics, rivals, seasons, and tables of earlier years."""
