// The drugs closest to ampicillin, by the largest connected part that they share with it. It comes first itself.
MATCH (atom {graphName: 'ampicillin'})
WITH sip.patternOf(collect(atom), {directed: false}) AS ampicillin
CALL sip.mcs(ampicillin, {graphProperty: 'graphName', connected: true, topK: 3})
YIELD graph, size, similarity
RETURN graph AS drug, size AS sharedAtoms, round(similarity, 2) AS similarity;
