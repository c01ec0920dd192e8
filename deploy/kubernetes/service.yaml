apiVersion: v1
kind: Service
metadata:
  name: planarium
spec:
  selector: {app.kubernetes.io/name: planarium}
  ports: [{name: http, port: 80, targetPort: http}]
