package dev.neo4jsip.spark.task;

import dev.neo4jsip.graph.Guard;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/** Ends the work when Spark kills the task on whose thread this was made. */
public final class TaskGuard implements Guard {
    private final TaskContext task = TaskContext.get();

    @Override
    public void check() {
        if (task.isInterrupted()) {
            throw new TaskKilledException("the search was cancelled");
        }
    }
}
