/** Tasks: how a request becomes tasks, how a task's jobs split and share its time, and what users get back. */
package dev.heddle.worker.task;
