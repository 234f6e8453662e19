package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.model.Meter;
import java.util.function.Consumer;
import java.util.function.Function;

/** One step of a count: the same work for each of some vertices, which threads can share. Stages run one after another. */
interface Stage {
    /** The work of one thread on a stage. */
    interface Part {
        void run(int vertex);

        /** Called after each batch of vertices. */
        default void flush() {}

        /** Gives back its scratch arrays. */
        default void close() {}
    }

    int vertices();

    /** On one thread, before any part. */
    default void begin(Meter meter) {}

    Part open(Scratch scratch);

    /** A stage for one thread. */
    static Stage serial(Consumer<Meter> work) {
        return new Stage() {
            @Override
            public int vertices() {
                return 0;
            }

            @Override
            public void begin(Meter meter) {
                work.accept(meter);
            }

            @Override
            public Part open(Scratch scratch) {
                throw new IllegalStateException("A serial stage has no vertices");
            }
        };
    }

    static Stage of(int vertices, Function<Scratch, Part> parts) {
        return new Stage() {
            @Override
            public int vertices() {
                return vertices;
            }

            @Override
            public Part open(Scratch scratch) {
                return parts.apply(scratch);
            }
        };
    }
}
