apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: planarium
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: planarium}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: planarium
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: planarium}
