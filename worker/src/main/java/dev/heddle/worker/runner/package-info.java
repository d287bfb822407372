/** Runners, the child JVMs that do the analysis, and the slots that drive, measure and kill them. */
package dev.heddle.worker.runner;
