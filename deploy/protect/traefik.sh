#!/bin/sh
# Starts Traefik on the loopback, with the routes beside this file. See docs/guides/protect-an-application.md.
set -eu
exec traefik \
  --global.checkNewVersion=false \
  --global.sendAnonymousUsage=false \
  --entryPoints.role.address="127.0.0.1:$ROLE_PORT" \
  --entryPoints.group.address="127.0.0.1:$GROUP_PORT" \
  --providers.file.filename="$(dirname "$0")/traefik-routes.yml"
