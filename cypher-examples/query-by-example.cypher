// Which drugs contain the whole of dopamine? Bonds are stored in one arbitrary direction, hence directed: false.
MATCH (atom {graphName: 'dopamine'})
WITH sip.patternOf(collect(atom), {directed: false}) AS dopamine
CALL sip.search(dopamine, {graphProperty: 'graphName'})
YIELD graph
RETURN graph AS drug;

// The same for a part of a molecule: all that lies within two bonds of a sulfur atom in sulfanilamide.
MATCH path = (:S {graphName: 'sulfanilamide'})-[*1..2]-()
WITH sip.patternOf(collect(path), {directed: false}) AS group
CALL sip.search(group, {graphProperty: 'graphName'})
YIELD graph
RETURN graph AS drug;
