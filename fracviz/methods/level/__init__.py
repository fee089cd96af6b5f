"""Objectives that are simple once one of their parts is held to a level."""
