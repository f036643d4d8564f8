"""Meshing and solving cracked joints, for the stages that sweep over cracks."""
