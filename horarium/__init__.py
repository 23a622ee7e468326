"""Timetabling on an OWL ontology."""
