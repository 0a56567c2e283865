"""The frozen model of a member: its section, steel, loads and restraints. Values are in N and mm."""
