# Puts the sites "wiki" and "docs" behind Rollcall's gate, each on a host of its own.
# Traefik fills in what stands in double braces, also in comments. See docs/guides/protect-a-site.md.
# {{ $sites := dict "wiki" (env "WIKI_UPSTREAM") "docs" (env "DOCS_UPSTREAM") }}
http:
  routers:
    # {{ range $site, $_ := $sites }}
    '{{ $site }}':
      rule: Host(`{{ $site }}.{{ env "SITES_DOMAIN" }}`)
      middlewares: ['{{ $site }}-gate', no-token, no-upgrade]
      service: '{{ $site }}'
    '{{ $site }}-websocket':
      rule: Host(`{{ $site }}.{{ env "SITES_DOMAIN" }}`) && HeaderRegexp(`Upgrade`, `(?i)^websocket$`)
      middlewares: ['{{ $site }}-gate', no-token, only-websocket]
      service: '{{ $site }}'
    # {{ end }}

    # {{ if env "ROLLCALL_2" }}
    replicas:
      entryPoints: [replicas]
      rule: PathPrefix(`/accounts/{{ env "ACCOUNT" }}/gate/`)
      middlewares: [other-replica]
      service: replicas
    # {{ end }}

  middlewares:
    # {{ range $site, $_ := $sites }}
    '{{ $site }}-gate':
      forwardAuth:
        address: 'http://{{ env "GATE" }}/accounts/{{ env "ACCOUNT" }}/gate/{{ $site }}/forward'
        authRequestHeaders: [Accept, Authorization, Cookie, Sec-Fetch-Dest, Sec-Fetch-Mode]
        # Traefik drops the client's headers that match, and then copies Rollcall's. Some frameworks
        # read X_Rollcall_User as X-Rollcall-User, so every spelling has to match.
        authResponseHeadersRegex: (?i)rollcall
        trustForwardHeader: false
    # {{ end }}

    # With a user's token, the application could act as them. An empty value drops a header.
    no-token:
      headers:
        customRequestHeaders: { Authorization: '' }

    # After an upgrade to HTTP/2, further requests would reach the application unchecked.
    no-upgrade:
      headers:
        customRequestHeaders: { Upgrade: '' }
    only-websocket:
      headers:
        customRequestHeaders: { Upgrade: websocket }

    other-replica:
      retry: { attempts: 4 }

  services:
    # {{ range $site, $upstream := $sites }}
    '{{ $site }}':
      loadBalancer:
        servers:
          - url: 'http://{{ $upstream }}'
    # {{ end }}

    # {{ if env "ROLLCALL_2" }}
    replicas:
      loadBalancer:
        servers:
          - url: 'http://{{ env "ROLLCALL" }}'
          - url: 'http://{{ env "ROLLCALL_2" }}'
    # {{ end }}

# {{ if eq (env "SCHEME") "https" }}
tls:
  certificates:
    - certFile: '{{ env "TLS_CERTIFICATE" }}'
      keyFile: '{{ env "TLS_KEY" }}'
# {{ end }}
