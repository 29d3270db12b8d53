"""Reads one cell's text as a time, a number or a label, or says why it cannot."""
