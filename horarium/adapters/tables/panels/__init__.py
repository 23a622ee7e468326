"""The tables of panels: sessions that need one person or a team."""
