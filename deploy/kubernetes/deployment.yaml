apiVersion: apps/v1
kind: Deployment
metadata:
  name: planarium
  labels: {app.kubernetes.io/name: planarium}
spec: # no replica count: the autoscaler owns it
  selector:
    matchLabels: {app.kubernetes.io/name: planarium}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app.kubernetes.io/name: planarium}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8000"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 75 # the drain, a wait in the queue and the deadline
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: planarium
          image: planarium:1.0.0
          ports: [{name: http, containerPort: 8000}]
          env:
            - {name: PLANARIUM_DRAIN_SECONDS, value: "5"}
            - name: PLANARIUM_TOKEN
              valueFrom:
                secretKeyRef: {name: planarium, key: token} # without this secret and key, no pod starts
          resources: # two workers; docs/operations.md has the measurements
            requests: {cpu: "2", memory: 2Gi}
            limits: {cpu: "2", memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          startupProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 1
            failureThreshold: 30
          readinessProbe:
            httpGet: {path: /ready, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 2
          livenessProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 15
            timeoutSeconds: 5
            failureThreshold: 4
