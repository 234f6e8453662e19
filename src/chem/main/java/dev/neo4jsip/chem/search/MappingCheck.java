package dev.neo4jsip.chem.search;

import dev.neo4jsip.chem.molecule.Stereo;
import dev.neo4jsip.chem.query.AtomTest;
import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.solver.model.Meter;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What only a whole mapping shows: component groups and stereochemistry. It is given the vertex of each atom of the query. */
final class MappingCheck implements Predicate<int[]> {
    private static final int WORK_PER_ATOM = 20;

    private final Query query;
    private final OpenMolecule molecule;
    private final Meter meter;
    private final Map<Integer, AtomChecks.Check> centres = new HashMap<>();

    private MappingCheck(Query query, AtomChecks checks) {
        this.query = query;
        molecule = checks.molecule;
        meter = checks.meter;
        for (int atom = 0; atom < query.atoms().size(); atom++) {
            AtomTest test = query.atoms().get(atom).test();
            if (test.has(AtomTest.Winding.class)) {
                centres.put(atom, checks.compile(test));
            }
        }
    }

    /** Null if every mapping will do. */
    static @Nullable MappingCheck of(Query query, AtomChecks checks) {
        return query.judgesWholeMappings() ? new MappingCheck(query, checks) : null;
    }

    @Override
    public boolean test(int[] image) {
        meter.charge((long) WORK_PER_ATOM * query.atoms().size());
        return keepsGroups(image)
                && centres.entrySet().stream()
                        .allMatch(centre -> keepsCentre(centre.getKey(), centre.getValue(), image))
                && query.geometries().stream().allMatch(bond -> keepsGeometry(bond, image));
    }

    private boolean keepsGroups(int[] image) {
        Map<Integer, Integer> componentByGroup = new HashMap<>();
        for (int atom = 0; atom < query.atoms().size(); atom++) {
            int group = query.atoms().get(atom).group();
            if (group != Query.NO_GROUP) {
                int component = molecule.componentOf(image[atom]);
                if (componentByGroup.computeIfAbsent(group, unused -> component) != component) {
                    return false;
                }
            }
        }
        return Set.copyOf(componentByGroup.values()).size() == componentByGroup.size();
    }

    private boolean keepsCentre(int atom, AtomChecks.Check check, int[] image) {
        int vertex = image[atom];
        int position = molecule.positionOf(vertex);
        List<Integer> around = query.atoms().get(atom).around();
        if (!around.isEmpty() && Collections.frequency(around, Stereo.UNNAMED) <= 1) {
            List<Integer> neighbours =
                    around.stream().map(other -> positionOf(other, image)).toList();
            return check.holds(vertex, molecule.stereo().configurationAt(position, neighbours), true);
        }
        // With so few neighbours named, a centre can be seen either way round.
        return molecule.stereo().centres().containsKey(position)
                ? check.holds(vertex, 1, true) || check.holds(vertex, 2, true)
                : check.holds(vertex, Stereo.UNSPECIFIED, true);
    }

    private boolean keepsGeometry(Query.Geometry bond, int[] image) {
        return bond.configurations()
                .contains(molecule.stereo()
                        .configurationOf(
                                positionOf(bond.begin(), image),
                                positionOf(bond.end(), image),
                                positionOf(bond.besideBegin(), image),
                                positionOf(bond.besideEnd(), image)));
    }

    private int positionOf(int atom, int[] image) {
        return atom == Stereo.UNNAMED ? atom : molecule.positionOf(image[atom]);
    }
}
