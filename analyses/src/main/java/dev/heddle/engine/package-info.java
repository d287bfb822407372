/**
 * The contract between engines and whoever runs their jobs. A task starts as one {@link dev.heddle.engine.Job}; a job
 * ends with a {@link dev.heddle.engine.Result} or with a {@link dev.heddle.engine.Split} into further jobs. Jobs and
 * outcomes are plain data, so they can cross processes.
 */
package dev.heddle.engine;
