"""Variants of PSO. Each is a short module on top of swarm.py."""
