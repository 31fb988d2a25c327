"""Maps on which every bearing and distance from the centre is true."""
