/** Runs tasks on this machine's runners, without a coordinator. */
package dev.heddle.worker.local;
