"""What difftest, campaign and bench share."""
