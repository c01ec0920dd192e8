ARG BASE=python:3.13-slim

FROM ${BASE} AS build
RUN apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev
RUN python3 -m venv /opt/planarium
WORKDIR /src
COPY requirements/runtime.lock ./
RUN /opt/planarium/bin/pip install --no-cache-dir -r runtime.lock
COPY . .
# The install would succeed without the compiled core, so ask for it.
RUN /opt/planarium/bin/pip install --no-cache-dir --no-deps . \
    && /opt/planarium/bin/python -P -c "from service.build import COMPILED; assert COMPILED"

FROM ${BASE}
COPY --from=build /opt/planarium /opt/planarium
ENV PATH=/opt/planarium/bin:$PATH PLANARIUM_HOST=0.0.0.0 PORT=8000 PYTHONDONTWRITEBYTECODE=1
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=5s --start-period=10s CMD ["python", "-m", "service.probe"]
ENTRYPOINT ["planarium"]
CMD ["serve"]
