#!/bin/sh
# Starts Traefik on the loopback, with the routes beside this file. See docs/guides/protect-a-site.md.
set -eu
here=$(dirname "$0")
. "$here/defaults.sh"

export GATE="$ROLLCALL"
if [ -n "$ROLLCALL_2" ]; then
  # forwardAuth takes one address, so Traefik balances the replicas on a port of its own.
  GATE="127.0.0.1:${BALANCER_PORT:-8089}"
  set -- "$@" --entryPoints.replicas.address="$GATE" --entryPoints.replicas.forwardedHeaders.trustedIPs=127.0.0.1
fi
if [ "$SCHEME" = https ]; then
  set -- "$@" --entryPoints.sites.http.tls=true
fi

exec traefik "$@" \
  --global.checkNewVersion=false \
  --global.sendAnonymousUsage=false \
  --entryPoints.sites.address="127.0.0.1:$SITES_PORT" \
  --entryPoints.sites.asDefault=true \
  --providers.file.filename="$here/traefik-routes.yml"
