"""Finds the input files and their mappings, and opens each as sheets."""
