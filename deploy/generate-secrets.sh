#!/bin/sh
# Usage: generate-secrets.sh FOLDER DATABASE_HOST:PORT
# Writes the stack's secrets that are missing, and never replaces one.
set -eu
cd "$1"

random() { od -An -N32 -tx1 /dev/urandom | tr -d ' \n'; }

# Readable by all, since the containers that mount the volume run as different users.
keep() {
  [ -s "$1" ] && return
  printf '%s\n' "$2" > "$1.draft"
  chmod 644 "$1.draft"
  mv "$1.draft" "$1"
}

keep postgres-password "$(random)"
keep jwt-secret "$(random)"
keep encryption-key "$(random)"
keep database-url "postgres://rollcall:$(cat postgres-password)@$2/rollcall"
