# One of three database servers, each with PostgreSQL, Patroni and etcd. docs/guides/survive-a-failover.md has the steps.
# Give each its own name and address wherever db1 and 10.0.0.1 stand alone, and change the three passwords.
scope: billing
name: db1

restapi:
  listen: 10.0.0.1:8008
  connect_address: 10.0.0.1:8008
  authentication: {username: patroni, password: change-me}

etcd3:
  hosts: [10.0.0.1:2379, 10.0.0.2:2379, 10.0.0.3:2379]

bootstrap:
  # Read once, when the cluster is made. From then on, change these with `patronictl edit-config`.
  dcs:
    # A commit is acknowledged only once a standby has it on disk, and only that standby may be promoted.
    synchronous_mode: true
    # With no standby left, commits wait rather than go on with a single copy.
    synchronous_mode_strict: true
    # A primary whose machine is lost is replaced after ttl seconds. 20 is the least that Patroni takes.
    ttl: 20
    loop_wait: 2
    retry_timeout: 5
    # One that only crashed is replaced at once, as replaying its log may take minutes.
    primary_start_timeout: 0
    postgresql:
      # A former primary may hold commits that it never acknowledged, and must drop them to follow the new one.
      use_pg_rewind: true
      use_slots: true
      parameters:
        synchronous_commit: "on"
        max_connections: 200
        hot_standby_feedback: "on"
        # After a promotion, commits wait until the other standby has tried again to follow.
        wal_retrieve_retry_interval: 500ms
        wal_keep_size: 1GB
        # A standby that stays away must not fill the primary's disk.
        max_slot_wal_keep_size: 20GB
        max_wal_size: 4GB
        work_mem: 32MB
        maintenance_work_mem: 256MB
        random_page_cost: 1.1
        timezone: UTC
        jit: "off"
        # A failed statement may hold a key or a phone number.
        log_min_error_statement: panic
  initdb:
    - encoding: UTF8
    - locale: C.UTF-8
    - data-checksums

postgresql:
  listen: 10.0.0.1:5432
  connect_address: 10.0.0.1:5432
  data_dir: /var/lib/postgresql/15/billing
  bin_dir: /usr/lib/postgresql/15/bin
  pgpass: /var/lib/postgresql/billing.pgpass
  authentication:
    superuser: {username: postgres, password: change-me}
    replication: {username: replicator, password: change-me}
  parameters:
    unix_socket_directories: /var/run/postgresql
    ssl: "on"
    ssl_cert_file: /etc/patroni/server.crt
    ssl_key_file: /etc/patroni/server.key
  pg_hba:
    - local all all peer
    - hostssl all all 10.0.0.0/24 scram-sha-256
    - hostssl replication replicator 10.0.0.0/24 scram-sha-256
  # A standby that cannot be rewound is copied afresh.
  remove_data_directory_on_rewind_failure: true

# Where /dev/watchdog is open to postgres, a primary whose Patroni hangs is reset before another is promoted.
watchdog:
  mode: automatic
