"""The replication package: a folder that can be published as it is."""
