"""How a log gets in. The form, the mailbox, the desk and `import_logs` all end in `accept.accept_log`."""
