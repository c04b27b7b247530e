# The variables of nginx.sh and traefik.sh. The Caddyfile has the same defaults.
: "${ACCOUNT:?Set ACCOUNT to the id of the account that has the sites.}"
export ROLLCALL="${ROLLCALL:-127.0.0.1:3000}"
# This is a second replica, if there is one.
export ROLLCALL_2="${ROLLCALL_2:-}"
# With https, also set TLS_CERTIFICATE and TLS_KEY to the absolute paths of PEM files.
export SCHEME="${SCHEME:-http}"
export SITES_DOMAIN="${SITES_DOMAIN:-localhost}" SITES_PORT="${SITES_PORT:-8080}"
export WIKI_UPSTREAM="${WIKI_UPSTREAM:-127.0.0.1:8090}" DOCS_UPSTREAM="${DOCS_UPSTREAM:-127.0.0.1:8091}"
