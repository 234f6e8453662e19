// A pattern is a value, so Cypher can build one. Here: aromatic rings of five atoms, whatever their elements.
WITH range(0, 4) AS atoms
CALL sip.search({
  nodes: [i IN atoms | {name: 'a' + i}],
  relationships: [i IN atoms | {from: 'a' + i, to: 'a' + ((i + 1) % 5), type: 'AROMATIC', directed: false}]
}, {graphProperty: 'graphName', induced: true})
YIELD graph
RETURN graph AS drug;
