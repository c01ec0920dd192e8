apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [deployment.yaml, service.yaml, autoscaler.yaml]
images:
  - {name: planarium, newName: planarium, newTag: 1.0.0} # set newName to where you pushed the image
