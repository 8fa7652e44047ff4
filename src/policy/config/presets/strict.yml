# Everything that a client can reach is stable.
default: stable
