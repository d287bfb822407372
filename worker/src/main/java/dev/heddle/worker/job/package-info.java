/** What crosses processes for one job: its order, its report, and their JSON. */
package dev.heddle.worker.job;
