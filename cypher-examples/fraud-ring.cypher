// Four different accounts that pass money round in a ring, starting from Shell A.
CALL sip.match('(a:Account {name: "Shell A"})-[:PAID]->(b)-[:PAID]->(c)-[:PAID]->(d)-[:PAID]->(a)')
YIELD nodes
RETURN [nodes.a.name, nodes.b.name, nodes.c.name, nodes.d.name] AS ring;
