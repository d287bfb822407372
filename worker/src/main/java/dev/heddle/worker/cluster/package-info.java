/** The Hazelcast cluster: its members, the messages between coordinator and workers, and the worker. */
package dev.heddle.worker.cluster;
