// Who controls the hotel, through up to five majority stakes, and is controlled by nobody.
CALL sip.match('
  chain = (top:Company)-[stake:OWNS WHERE stake.percent > 50]->{1,5}(:Company {name: $name})
  WHERE NOT EXISTS { (top)<-[above:OWNS]-() WHERE above.percent > 50 }',
  {params: {name: 'Hotel'}})
YIELD paths
RETURN [owner IN nodes(paths.chain) | owner.name] AS chain;

// Companies that own a part of themselves, at any depth.
CALL sip.match('(c:Company) WHERE EXISTS { (c)-[:OWNS*]->(c) }')
YIELD nodes
RETURN nodes.c.name AS company ORDER BY company;
