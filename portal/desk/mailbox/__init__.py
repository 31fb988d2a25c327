"""The mailbox that takes logs, and the letters that have not gone out."""
