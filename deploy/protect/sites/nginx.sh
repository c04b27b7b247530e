#!/bin/sh
# Starts nginx on the loopback, with the files beside this one. See docs/guides/protect-a-site.md.
set -eu
here=$(dirname "$0")
. "$here/defaults.sh"

export SECOND_SERVER="${ROLLCALL_2:+server $ROLLCALL_2 max_fails=0;}"
if [ "$SCHEME" = https ]; then
  export SSL='ssl http2' CERTIFICATE="ssl_certificate $TLS_CERTIFICATE; ssl_certificate_key $TLS_KEY;"
else
  export SSL='' CERTIFICATE=''
fi

run=$(mktemp -d) && chmod 755 "$run"
perl -pe 's/\$\{(\w+)\}/$ENV{$1}/g' "$here/nginx.conf.template" > "$run/nginx.conf"
cp "$here/nginx-gate.conf" "$run"
# Both examples pass on the same headers of the client's. The other has to work as a single file.
sed -n '/# HTTP itself/,/Upload-Offset/p' "$here/../nginx.conf.template" > "$run/client-headers.conf"
PATH=$PATH:/usr/sbin exec nginx -p "$run" -c nginx.conf -e stderr
