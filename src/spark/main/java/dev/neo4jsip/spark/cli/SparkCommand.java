package dev.neo4jsip.spark.cli;

import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.scan.TimedOutException;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command with a Spark session, which starts only when it is first needed, so that a mistake is reported at once. */
abstract class SparkCommand extends BaseCommand {
    // Later ones lack a method that Hadoop calls.
    private static final int NEWEST_JAVA = 22;
    private static final String ON_THIS_MACHINE = "local.*|spark://(localhost|127\\.0\\.0\\.1):\\d+";

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master. Default: that of spark-submit, or else local[*].")
    private @Nullable String master;

    private @Nullable SparkSession started;

    abstract int run(Supplier<SparkSession> spark);

    @Override
    public final Integer call() throws Exception {
        try {
            return run(this::session);
        } catch (Exception e) {
            String problem = started != null && started.sparkContext().isStopped()
                    ? "Spark stopped early: it was interrupted, or the master "
                            + started.sparkContext().master() + " did not answer"
                    : problemOf(e);
            if (problem == null) {
                throw e;
            }
            err().println("sip: " + problem);
            return 1;
        } catch (NoClassDefFoundError e) {
            if (!String.valueOf(e.getMessage()).contains("openscience")) {
                throw e;
            }
            err().println(
                            "sip: SMARTS, SMILES and SDF need the Chemistry Development Kit, which the job's jar does not contain."
                                    + " Give it to spark-submit with --packages, as docs/spark.md shows. If the file holds no molecules, name its --format");
            return 1;
        } finally {
            if (started != null) {
                started.stop();
            }
        }
    }

    private SparkSession session() {
        if (SparkSession.getDefaultSession().isEmpty()) {
            started = SparkSession.builder().config(settings()).getOrCreate();
        }
        return SparkSession.active();
    }

    private SparkConf settings() {
        SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "neo4j-sip");
        String url = master != null ? master : settings.get("spark.master", "local[*]");
        settings.setMaster(url);
        if (settings.contains("spark.submit.deployMode")) {
            return settings;
        }
        // Without spark-submit, these are left to the command.
        if (Runtime.version().feature() > NEWEST_JAVA) {
            throw new IllegalArgumentException(
                    "Spark 3.5 does not run on Java " + Runtime.version().feature()
                            + ". Set JAVA_HOME to a JDK 17, or pass the job's jar to a newer Spark's spark-submit");
        }
        settings.setIfMissing("spark.ui.enabled", "false");
        if (url.matches(ON_THIS_MACHINE)) {
            settings.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        if (!url.startsWith("local[") && !url.equals("local")) {
            List<String> jars = new ArrayList<>(List.of(JavaSparkContext.jarOfClass(SparkMain.class)));
            for (String paths : List.of(System.getProperty("sip.connector", ""), System.getProperty("sip.cdk", ""))) {
                jars.addAll(List.of(paths.split(File.pathSeparator)));
            }
            settings.setIfMissing("spark.jars", String.join(",", jars));
        }
        return settings;
    }

    /** Spark wraps a task's failure in several others, whose messages hold stack traces. Null for a fault of the job's own. */
    private static @Nullable String problemOf(Throwable failure) {
        String problem = null;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String firstLine =
                    String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
            if (cause instanceof IllegalArgumentException || cause instanceof TimedOutException) {
                return cause.getMessage();
            }
            if (cause.getClass().getName().startsWith("org.neo4j.driver.")) {
                boolean isLogin = cause.getClass().getName().endsWith("AuthenticationException");
                return "Neo4j: " + firstLine + (isLogin ? " Set NEO4J_USERNAME and NEO4J_PASSWORD" : "");
            }
            if (cause instanceof SparkException || cause instanceof AnalysisException || problem != null) {
                problem = firstLine;
            }
        }
        return problem;
    }
}
