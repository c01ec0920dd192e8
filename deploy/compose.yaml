# docker compose -f deploy/compose.yaml up --build
name: planarium

x-locked-down: &locked-down
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

x-replica: &replica
  <<: *locked-down
  build: ..
  environment:
    PLANARIUM_TOKEN: # taken from the shell, if it is set there
  cpus: 2
  mem_limit: 4g
  stop_grace_period: 70s

services:
  planarium-1: *replica
  planarium-2: *replica

  nginx:
    <<: *locked-down
    image: nginx:stable-alpine
    user: "101:101"
    ports: ["127.0.0.1:8000:8080"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    tmpfs: ["/tmp:size=2g,mode=1777"] # bodies and answers in transit
    depends_on:
      planarium-1: {condition: service_healthy, restart: true}
      planarium-2: {condition: service_healthy, restart: true}
