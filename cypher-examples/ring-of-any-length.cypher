// Rings of three to six payments, each ring once.
// The label is in the config: on (a) alone it would make that node special, and each ring would come once for each start.
CALL sip.match('ring = (a)-[:PAID*3..6]->(a)', {unique: true, nodeLabels: ['Account']})
YIELD paths
UNWIND tail(nodes(paths.ring)) AS account
WITH paths, account ORDER BY account.name
WITH paths, collect(account.name) AS accounts
RETURN accounts ORDER BY size(accounts);

// Those in which each payment is later than the one before. The order fixes where a ring starts, so each comes once.
CALL sip.match('
  (a:Account)-[payments:PAID*3..6]->(a)
  WHERE all(i IN range(1, size(payments) - 1) WHERE payments[i - 1].at < payments[i].at)')
YIELD relationships
RETURN [payment IN relationships.payments | payment.amount] AS amounts;
