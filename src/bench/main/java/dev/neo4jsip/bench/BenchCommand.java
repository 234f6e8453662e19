package dev.neo4jsip.bench;

import dev.neo4jsip.console.ExtraCommand;
import picocli.CommandLine.Command;

/** Groups the benchmarks. */
@Command(
        name = "bench",
        description = "Runs a benchmark. Each checks its answers, and fails if one is wrong.",
        subcommands = {
            CollectionsBenchmark.class,
            LiveBenchmark.class,
            StreamsBenchmark.class,
            ScaleBenchmark.class,
            SparkBenchmark.class,
            NetworksBenchmark.class,
            LargeBenchmark.class,
            HardBenchmark.class,
            ProofsBenchmark.class,
            PhaseBenchmark.class,
            PaymentsBenchmark.class,
            BankBenchmark.class,
            LsqbBenchmark.class,
            McsBenchmark.class,
            ChemistryBenchmark.class,
            LoadTest.class
        })
public final class BenchCommand implements ExtraCommand {}
