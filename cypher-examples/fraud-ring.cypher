// Money that goes round four different accounts, each payment later than the one before and within 5% of it.
// Shell B paid Shell C twice; the ring comes once, with the payment that fits.
CALL sip.match('
  (a:Account)-[w:PAID]->(b)-[x:PAID]->(c)-[y:PAID]->(d)-[z:PAID]->(a)
  WHERE w.at < x.at < y.at < z.at <= w.at + duration($window)
    AND x.amount > 0.95 * w.amount AND y.amount > 0.95 * x.amount AND z.amount > 0.95 * y.amount',
  {params: {window: 'P3D'}})
YIELD nodes, relationships
RETURN [nodes.a.name, nodes.b.name, nodes.c.name, nodes.d.name] AS ring, relationships.x.amount AS secondPayment;

// Rings of three in any order of time. Without unique, each would come three times, once from each account.
CALL sip.match('(a:Account)-[:PAID]->(b:Account)-[:PAID]->(c:Account)-[:PAID]->(a)', {unique: true})
YIELD nodes
UNWIND [nodes.a.name, nodes.b.name, nodes.c.name] AS account
RETURN account ORDER BY account;
