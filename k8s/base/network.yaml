# Heddle's pods can reach DNS and what the policies below allow, and nothing else.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: heddle
spec:
  podSelector:
    matchExpressions:
      - {key: app, operator: In, values: [heddle-coordinator, heddle-worker, heddle-postgres]}
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: heddle-coordinator
spec:
  podSelector:
    matchLabels: {app: heddle-coordinator}
  policyTypes: [Ingress, Egress]
  ingress:
    # The token guards the API. Hazelcast has no such guard, so only workers get to its port.
    - ports: [{port: 8080}]
    - ports: [{port: 5701}]
      from: [{podSelector: {matchLabels: {app: heddle-worker}}}]
  egress:
    - ports: [{port: 5432}]
      to: [{podSelector: {matchLabels: {app: heddle-postgres}}}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: heddle-worker
spec:
  podSelector:
    matchLabels: {app: heddle-worker}
  policyTypes: [Egress]
  egress:
    - ports: [{port: 5701}]
      to: [{podSelector: {matchLabels: {app: heddle-coordinator}}}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: heddle-postgres
spec:
  podSelector:
    matchLabels: {app: heddle-postgres}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 5432}]
      from: [{podSelector: {matchLabels: {app: heddle-coordinator}}}]
