package dev.heddle.worker.job;

import dev.heddle.engine.Job;
import dev.heddle.frontend.ProgramSource;

/**
 * All that a runner needs to run a job; it asks for the program's files when it has not cached the program.
 *
 * @param filesDigest stands for the names and contents of the files that the program can read
 */
public record JobOrder(String filesDigest, ProgramSource source, Job job, Allowance allowance) {}
