/** Other people's verifiers as engines: what a worker's configuration says about them, and how their output is read. */
package dev.heddle.worker.external;
