# Both nodes use this file. What differs between them, and the passwords, come from the environment:
# see docs/guides/high-availability.md.
scope: rollcall

bootstrap:
  dcs:
    # A dead primary is replaced once its lease of `ttl` seconds has run out.
    ttl: 20
    loop_wait: 2
    retry_timeout: 5
    # A commit waits for the standby, and only a standby that has every commit is promoted.
    # While the standby is away, the primary goes on alone and is not replaced.
    synchronous_mode: true
    postgresql:
      # A former primary rejoins as the standby.
      use_pg_rewind: true
  initdb:
    - encoding: UTF8
    - data-checksums

postgresql:
  bin_dir: /usr/lib/postgresql/15/bin
  authentication:
    superuser:
      username: postgres
    replication:
      username: replicator
  parameters:
    unix_socket_directories: ''
  pg_hba:
    - host all all samenet scram-sha-256
    - host replication replicator samenet scram-sha-256
