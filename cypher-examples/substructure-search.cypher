// Which drugs have a beta-lactam ring, the four-membered ring of penicillins and cephalosporins?
CALL sip.search('(n:N)--(c:C)--(:C)--(:C)--(n), (c)-[:DOUBLE]-(:O)', {graphProperty: 'graphName'})
YIELD graph
RETURN graph AS drug;

// Which atoms form a sulfonamide group? limitPerGraph keeps one match for each drug.
CALL sip.match('(:O)-[:DOUBLE]-(s:S)-[:DOUBLE]-(:O), (s)--(n:N)', {graphProperty: 'graphName', limitPerGraph: 1})
YIELD graph, nodes
RETURN graph AS drug, nodes.s.vertex AS sulfur, nodes.n.vertex AS nitrogen;

// Which drugs have the most carbonyl groups?
CALL sip.count('(:C)-[:DOUBLE]-(:O)', {graphProperty: 'graphName', perGraph: true})
YIELD graph, count
WHERE count >= 3
RETURN graph AS drug, count AS carbonyls;
