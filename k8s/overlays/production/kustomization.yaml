apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: heddle
resources:
  - ../../base
components:
  - ../../components/standby
  - ../../components/monitoring
  - ../../components/autoscaling
images:
  # Add newName with the place that you pushed the image to.
  - {name: heddle, newTag: 0.1.0}
