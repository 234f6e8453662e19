package dev.neo4jsip.bench;

import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.console.ExtraCommand;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.graphs.GraphWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code generate} command. */
@Command(
        name = "generate",
        showDefaultValues = true,
        description =
                "Writes seeded random instances from the JAIR paper's models, and a batch.txt for 'solve --batch'.")
public final class GenerateCommand extends BaseCommand implements ExtraCommand {
    private static final String MODELS =
            "erdos-renyi, regular, labelled, core-and-rim (section 5.2) or clique-plus-one (figure 10)";
    private static final int MOST_VERTICES = 100_000;

    @Parameters(paramLabel = "MODEL", description = MODELS + ".", showDefaultValue = Visibility.NEVER)
    private String model = "";

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
    private Path folder = Path.of("instances");

    @Option(names = "--count", paramLabel = "N", description = "The number of instances.")
    private int count = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files.")
    private long seed;

    @Option(names = "--pattern-size", paramLabel = "N", description = "Vertices; core-and-rim has the paper's sizes.")
    private int patternSize = 20;

    @Option(names = "--target-size", paramLabel = "N", description = "Vertices.")
    private int targetSize = 150;

    @Option(names = "--pattern-density", paramLabel = "P", description = "For erdos-renyi and labelled.")
    private double patternDensity = 0.5;

    @Option(names = "--target-density", paramLabel = "P", description = "For erdos-renyi and labelled.")
    private double targetDensity = 0.5;

    @Option(names = "--pattern-degree", paramLabel = "K", description = "For regular.")
    private int patternDegree = 4;

    @Option(names = "--target-degree", paramLabel = "K", description = "For regular.")
    private int targetDegree = 20;

    @Option(names = "--labels", paramLabel = "K", description = "For labelled.")
    private int labels = 5;

    @Override
    public Integer call() throws IOException {
        if (Math.min(patternSize, targetSize) < 1 || Math.max(patternSize, targetSize) > MOST_VERTICES) {
            throw misuse("--pattern-size and --target-size must be from 1 to " + MOST_VERTICES);
        }
        if (!(Math.min(patternDensity, targetDensity) >= 0 && Math.max(patternDensity, targetDensity) <= 1)) {
            throw misuse("--pattern-density and --target-density must be from 0 to 1");
        }
        if (count < 1 || labels < 1) {
            throw misuse("--count and --labels must be at least 1");
        }
        RandomGraphs graphs = new RandomGraphs(seed);
        List<String> batch = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String name = model + "-" + i;
            FileGraph pattern = draw(graphs, name + "-pattern", true);
            FileGraph target = draw(graphs, name + "-target", false);
            batch.add(name + " " + write(pattern) + " " + write(target));
        }
        out().println(Files.write(folder.resolve("batch.txt"), batch));
        return 0;
    }

    private FileGraph draw(RandomGraphs graphs, String name, boolean isPattern) {
        int size = isPattern ? patternSize : targetSize;
        double density = isPattern ? patternDensity : targetDensity;
        return switch (model) {
            case "erdos-renyi" -> graphs.erdosRenyi(name, size, density, 0);
            case "labelled" -> graphs.erdosRenyi(name, size, density, labels);
            case "regular" -> graphs.regular(name, size, isPattern ? patternDegree : targetDegree);
            case "core-and-rim" -> graphs.coreAndRim(name, isPattern ? 10 : 50, isPattern ? 0.1 : 0.3);
            case "clique-plus-one" -> graphs.cliquePlusOne(name, size - 1, isPattern ? "Red" : "Blue");
            default -> throw misuse("MODEL must be " + MODELS + ", but is '" + model + "'");
        };
    }

    private String write(FileGraph graph) throws IOException {
        boolean labelled = !graph.labels(0).isEmpty();
        String name = graph.name() + (labelled ? ".gfu" : ".lad");
        Path file = Files.createDirectories(folder).resolve(name);
        if (labelled) {
            GraphWriter.writeGfu(file, write -> write.accept(graph));
        } else {
            GraphWriter.writeLad(file, graph);
        }
        return name;
    }
}
