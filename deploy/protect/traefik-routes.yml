# Puts one service behind a role on one entry point, and behind a group on another.
# Traefik fills in the variables from its environment. See docs/guides/protect-an-application.md.
http:
  routers:
    role:
      entryPoints: [role]
      rule: PathPrefix(`/`)
      middlewares: [ask-role, no-token, no-upgrade]
      service: upstream
    role-websocket:
      entryPoints: [role]
      rule: HeaderRegexp(`Upgrade`, `(?i)^websocket$`)
      middlewares: [ask-role, no-token, only-websocket]
      service: upstream
    group:
      entryPoints: [group]
      rule: PathPrefix(`/`)
      middlewares: [ask-group, no-token, no-upgrade]
      service: upstream
    group-websocket:
      entryPoints: [group]
      rule: HeaderRegexp(`Upgrade`, `(?i)^websocket$`)
      middlewares: [ask-group, no-token, only-websocket]
      service: upstream

  middlewares:
    ask-role:
      forwardAuth:
        address: 'http://{{ env "ROLLCALL" }}/accounts/{{ env "ACCOUNT" }}/core/v1/authorize/role/member'
        authRequestHeaders: [Authorization]
        # Traefik drops the client's headers that match, and then copies Rollcall's. Some frameworks
        # read X_Rollcall_User as X-Rollcall-User, so every spelling has to match.
        authResponseHeadersRegex: (?i)rollcall
    ask-group:
      forwardAuth:
        address: 'http://{{ env "ROLLCALL" }}/accounts/{{ env "ACCOUNT" }}/core/v1/authorize/group/{{ env "GROUP" }}'
        authRequestHeaders: [Authorization]
        authResponseHeadersRegex: (?i)rollcall

    # With the user's token, the service could act as them. An empty value drops a header.
    no-token:
      headers:
        customRequestHeaders: { Authorization: '' }

    # After an upgrade to HTTP/2, further requests would reach the service unchecked.
    no-upgrade:
      headers:
        customRequestHeaders: { Upgrade: '' }
    only-websocket:
      headers:
        customRequestHeaders: { Upgrade: websocket }

  services:
    upstream:
      loadBalancer:
        servers:
          - url: 'http://{{ env "UPSTREAM" }}'
