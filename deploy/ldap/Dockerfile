FROM debian:bookworm-slim
RUN apt-get update \
  && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends slapd ldap-utils \
  && rm -rf /var/lib/apt/lists/*
COPY start.sh sample.ldif /sample/
USER openldap
CMD ["sh", "/sample/start.sh", "/var/tmp/directory", "ldap://0.0.0.0:1389"]
