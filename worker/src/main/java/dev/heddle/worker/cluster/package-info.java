/** The cluster: the coordinator's Hazelcast member, workers as its clients, and the signed messages between them. */
package dev.heddle.worker.cluster;
