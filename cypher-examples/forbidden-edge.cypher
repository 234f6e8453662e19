// Chains of two payments through the mill or to it, whose ends have no payment between them in either direction.
// Unlike induced: true, this forbids one edge and says nothing of the others.
CALL sip.match('
  (a)-[:PAID]->(b)-[:PAID]->(c)
  WHERE NOT (a)-[:PAID]-(c) AND $name IN [b.name, c.name]',
  {params: {name: 'Mill'}})
YIELD nodes
RETURN [nodes.a.name, nodes.b.name, nodes.c.name] AS chain ORDER BY chain;
