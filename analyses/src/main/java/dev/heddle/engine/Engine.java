package dev.heddle.engine;

import dev.heddle.model.Program;
import java.util.Set;

/** A verification method. It keeps no state between jobs. */
public interface Engine {
    String name();

    Set<Property> properties();

    /** Runs one job of a task for one of {@link #properties()}, on a program whose failures all count. */
    Outcome run(Job job, Program program, JobContext context);
}
