"""What the workspaces that read a table share."""
