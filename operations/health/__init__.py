"""What load balancers and monitoring ask of a node."""
