package dev.neo4jsip.chem.neo4j;

import dev.neo4jsip.chem.neo4j.ChemRows.InvalidRow;
import dev.neo4jsip.chem.neo4j.ChemRows.McsRow;
import dev.neo4jsip.chem.neo4j.ChemRows.MoleculeRow;
import dev.neo4jsip.chem.neo4j.ChemRows.OccurrenceRow;
import dev.neo4jsip.chem.neo4j.ChemRows.ScreenRow;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/** The {@code sip.chem.*} procedures. A server must be able to load them without the main jar, so they name none of its types. */
public class ChemProcedures {
    @Context
    public GraphDatabaseService database;

    @Context
    public Log log;

    @Context
    public Transaction transaction;

    @Context
    public TerminationGuard termination;

    @Context
    public SecurityContext security;

    @Context
    public ProcedureMemory memory;

    @NotThreadSafe
    @Procedure(name = "sip.chem.search", mode = Mode.READ)
    @Description("Streams the molecules that contain a SMARTS or SMILES query.")
    public Stream<MoleculeRow> search(
            @Name("query") String query, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return MainJar.require(() -> SubstructureCalls.search(this, query, config));
    }

    @NotThreadSafe
    @Procedure(name = "sip.chem.match", mode = Mode.READ)
    @Description("Streams each occurrence of a SMARTS or SMILES query, with its atoms.")
    public Stream<OccurrenceRow> match(
            @Name("query") String query, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return MainJar.require(() -> SubstructureCalls.match(this, query, config));
    }

    @NotThreadSafe
    @Procedure(name = "sip.chem.screen", mode = Mode.READ)
    @Description("Streams the molecules that contain any of a map of named queries, with the names of those.")
    public Stream<ScreenRow> screen(
            @Name("queries") Map<String, Object> queries,
            @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return MainJar.require(() -> SubstructureCalls.screen(this, queries, config));
    }

    @NotThreadSafe
    @Procedure(name = "sip.chem.mcs", mode = Mode.READ)
    @Description("Streams each molecule's largest connected common substructure with a SMILES, counted in bonds.")
    public Stream<McsRow> mcs(
            @Name("smiles") String smiles, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return MainJar.require(() -> McsCall.mcs(this, smiles, config));
    }

    @NotThreadSafe
    @Procedure(name = "sip.chem.invalid", mode = Mode.READ)
    @Description("Streams the nodes whose SMILES cannot be read, with the cause.")
    public Stream<InvalidRow> invalid(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return MainJar.require(() -> SubstructureCalls.invalid(this, config));
    }
}
