CREATE INDEX account_id IF NOT EXISTS FOR (n:Account) ON (n.id);
CALL db.awaitIndexes();
UNWIND range(0, 29999) AS i CREATE (:Account {id: i});
UNWIND range(0, 99999) AS i WITH i, (reduce(x = ((i) * $multiplier + 52848) % 2147483647, c IN [1, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS p WITH i, toInteger(110000 * p * sqrt(p)) AS pair
WITH i, (reduce(x = ((pair) * $multiplier + 93351) % 2147483647, c IN [2, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS s, (reduce(x = ((pair) * $multiplier + 133854) % 2147483647, c IN [3, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS d, (reduce(x = ((i) * $multiplier + 174357) % 2147483647, c IN [4, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS m
WITH i, m, toInteger(30000 * s * s) AS s, toInteger(30000 * d * d * d) AS d WHERE s <> d
MATCH (a:Account {id: s}) MATCH (b:Account {id: d})
CREATE (a)-[:PAID {id: i, t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 214860) % 2147483647, c IN [5, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0)), amount: 10 + toInteger(20000 * m * m * m * m)}]->(b);
UNWIND range(100000, 199999) AS i WITH i, (reduce(x = ((i) * $multiplier + 52848) % 2147483647, c IN [1, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS p WITH i, toInteger(110000 * p * sqrt(p)) AS pair
WITH i, (reduce(x = ((pair) * $multiplier + 93351) % 2147483647, c IN [2, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS s, (reduce(x = ((pair) * $multiplier + 133854) % 2147483647, c IN [3, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS d, (reduce(x = ((i) * $multiplier + 174357) % 2147483647, c IN [4, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS m
WITH i, m, toInteger(30000 * s * s) AS s, toInteger(30000 * d * d * d) AS d WHERE s <> d
MATCH (a:Account {id: s}) MATCH (b:Account {id: d})
CREATE (a)-[:PAID {id: i, t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 214860) % 2147483647, c IN [5, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0)), amount: 10 + toInteger(20000 * m * m * m * m)}]->(b);
UNWIND range(200000, 299999) AS i WITH i, (reduce(x = ((i) * $multiplier + 52848) % 2147483647, c IN [1, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS p WITH i, toInteger(110000 * p * sqrt(p)) AS pair
WITH i, (reduce(x = ((pair) * $multiplier + 93351) % 2147483647, c IN [2, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS s, (reduce(x = ((pair) * $multiplier + 133854) % 2147483647, c IN [3, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS d, (reduce(x = ((i) * $multiplier + 174357) % 2147483647, c IN [4, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS m
WITH i, m, toInteger(30000 * s * s) AS s, toInteger(30000 * d * d * d) AS d WHERE s <> d
MATCH (a:Account {id: s}) MATCH (b:Account {id: d})
CREATE (a)-[:PAID {id: i, t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 214860) % 2147483647, c IN [5, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0)), amount: 10 + toInteger(20000 * m * m * m * m)}]->(b);
UNWIND range(0, 59) AS s WITH s, [j IN range(0, 2 + s % 6) | [j, (j + 1) % (3 + s % 6), j * 5, 30000 + s * 100 - j * 900]] + CASE s % 2 WHEN 0 THEN [[1, 2, 6, 29500 + s * 100]] ELSE [] END AS ps UNWIND range(0, size(ps) - 1) AS j
WITH s, j, ps[j] AS p MATCH (a:Account {id: 10000 + (s * 97 + p[0] * 1013) % 20000})
MATCH (b:Account {id: 10000 + (s * 97 + p[1] * 1013) % 20000})
CREATE (a)-[:PAID {id: 1000000 + s * 100 + j, t: (s * 7 % 85) * 86400 + p[2] * 3600 + j, amount: p[3], scheme: 'cycle'}]->(b);
UNWIND range(60, 99) AS s WITH s, [j IN range(1, 8 + s % 8) | [j, 0, j, 9000 + j * 50]] AS ps UNWIND range(0, size(ps) - 1) AS j
WITH s, j, ps[j] AS p MATCH (a:Account {id: 10000 + (s * 97 + p[0] * 1013) % 20000})
MATCH (b:Account {id: 10000 + (s * 97 + p[1] * 1013) % 20000})
CREATE (a)-[:PAID {id: 1000000 + s * 100 + j, t: (s * 7 % 85) * 86400 + p[2] * 3600 + j, amount: p[3], scheme: 'fan-in'}]->(b);
UNWIND range(100, 139) AS s WITH s, [j IN range(1, 8 + s % 8) | [0, j, j, 9000 + j * 50]] AS ps UNWIND range(0, size(ps) - 1) AS j
WITH s, j, ps[j] AS p MATCH (a:Account {id: 10000 + (s * 97 + p[0] * 1013) % 20000})
MATCH (b:Account {id: 10000 + (s * 97 + p[1] * 1013) % 20000})
CREATE (a)-[:PAID {id: 1000000 + s * 100 + j, t: (s * 7 % 85) * 86400 + p[2] * 3600 + j, amount: p[3], scheme: 'fan-out'}]->(b);
UNWIND range(140, 179) AS s WITH s, [j IN range(2, 4 + s % 6) | [0, j, j, 9500]] + [j IN range(2, 4 + s % 6) | [j, 1, j + 10, 9300]] AS ps UNWIND range(0, size(ps) - 1) AS j
WITH s, j, ps[j] AS p MATCH (a:Account {id: 10000 + (s * 97 + p[0] * 1013) % 20000})
MATCH (b:Account {id: 10000 + (s * 97 + p[1] * 1013) % 20000})
CREATE (a)-[:PAID {id: 1000000 + s * 100 + j, t: (s * 7 % 85) * 86400 + p[2] * 3600 + j, amount: p[3], scheme: 'scatter-gather'}]->(b);
UNWIND range(180, 199) AS s WITH s, [j IN range(1, 5) | [j, 0, j, 9500]] + [j IN range(6, 10) | [0, j, j, 9300]] AS ps UNWIND range(0, size(ps) - 1) AS j
WITH s, j, ps[j] AS p MATCH (a:Account {id: 10000 + (s * 97 + p[0] * 1013) % 20000})
MATCH (b:Account {id: 10000 + (s * 97 + p[1] * 1013) % 20000})
CREATE (a)-[:PAID {id: 1000000 + s * 100 + j, t: (s * 7 % 85) * 86400 + p[2] * 3600 + j, amount: p[3], scheme: 'gather-scatter'}]->(b);
UNWIND range(200, 219) AS s WITH s, [j IN range(0, 8) | [j / 3, 3 + j % 3, j, 9400]] AS ps UNWIND range(0, size(ps) - 1) AS j
WITH s, j, ps[j] AS p MATCH (a:Account {id: 10000 + (s * 97 + p[0] * 1013) % 20000})
MATCH (b:Account {id: 10000 + (s * 97 + p[1] * 1013) % 20000})
CREATE (a)-[:PAID {id: 1000000 + s * 100 + j, t: (s * 7 % 85) * 86400 + p[2] * 3600 + j, amount: p[3], scheme: 'bipartite'}]->(b);
UNWIND range(220, 239) AS s WITH s, [j IN range(0, 17) | [j / 3, 3 + j / 9 * 3 + j % 3, j, 9400]] AS ps UNWIND range(0, size(ps) - 1) AS j
WITH s, j, ps[j] AS p MATCH (a:Account {id: 10000 + (s * 97 + p[0] * 1013) % 20000})
MATCH (b:Account {id: 10000 + (s * 97 + p[1] * 1013) % 20000})
CREATE (a)-[:PAID {id: 1000000 + s * 100 + j, t: (s * 7 % 85) * 86400 + p[2] * 3600 + j, amount: p[3], scheme: 'stack'}]->(b);
CREATE INDEX person_id IF NOT EXISTS FOR (n:Person) ON (n.id);
CREATE INDEX medium_id IF NOT EXISTS FOR (n:Medium) ON (n.id);
CREATE INDEX loan_id IF NOT EXISTS FOR (n:Loan) ON (n.id);
CREATE INDEX identifier_id IF NOT EXISTS FOR (n:Identifier) ON (n.id);
CALL db.awaitIndexes();
UNWIND range(0, 14999) AS i CREATE (p:Person {id: i}) WITH p, i MATCH (a:Account) WHERE a.id IN [i, i + 15000] CREATE (p)-[:OWNS]->(a);
UNWIND range(0, 4999) AS i CREATE (:Medium {id: i, blocked: i % 20 = 0});
UNWIND range(0, 4999) AS i MATCH (p:Person {id: toInteger(15000 * (reduce(x = ((i) * $multiplier + 376872) % 2147483647, c IN [9, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}) MATCH (p)-[:OWNS]->(a) WHERE a.id < 15000
CREATE (p)-[:APPLY]->(:Loan {id: i, amount: 1000 + i * 7})-[:DEPOSIT {t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 417375) % 2147483647, c IN [10, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}]->(a);
UNWIND range(0, 29999) AS i MATCH (a:Medium {id: toInteger(5000 * (reduce(x = ((i) * $multiplier + 822405) % 2147483647, c IN [20, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}) MATCH (b:Account {id: toInteger(30000 * (reduce(x = ((i) * $multiplier + 862908) % 2147483647, c IN [21, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))})
WHERE a <> b CREATE (a)-[:SIGNIN {t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 903411) % 2147483647, c IN [22, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0)), amount: 1 + toInteger(9000 * (reduce(x = ((i) * $multiplier + 943914) % 2147483647, c IN [23, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}]->(b);
UNWIND range(0, 29999) AS i MATCH (a:Account {id: toInteger(30000 * (reduce(x = ((i) * $multiplier + 1227435) % 2147483647, c IN [30, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}) MATCH (b:Account {id: toInteger(3000 * (reduce(x = ((i) * $multiplier + 1267938) % 2147483647, c IN [31, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))})
WHERE a <> b CREATE (a)-[:WITHDRAW {t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 1308441) % 2147483647, c IN [32, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0)), amount: 1 + toInteger(9000 * (reduce(x = ((i) * $multiplier + 1348944) % 2147483647, c IN [33, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}]->(b);
UNWIND range(0, 12999) AS i MATCH (a:Person {id: toInteger(15000 * (reduce(x = ((i) * $multiplier + 1632465) % 2147483647, c IN [40, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}) MATCH (b:Person {id: toInteger(15000 * (reduce(x = ((i) * $multiplier + 1672968) % 2147483647, c IN [41, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))})
WHERE a <> b CREATE (a)-[:GUARANTEE {t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 1713471) % 2147483647, c IN [42, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0)), amount: 1 + toInteger(9000 * (reduce(x = ((i) * $multiplier + 1753974) % 2147483647, c IN [43, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}]->(b);
UNWIND range(0, 29999) AS i CREATE (:Identifier {id: i});
UNWIND range(0, 44999) AS i WITH i, (reduce(x = ((i) * $multiplier + 2037495) % 2147483647, c IN [50, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0) AS x MATCH (p:Person {id: i / 3})
MATCH (n:Identifier {id: toInteger(30000 * x * x * x)}) MERGE (p)-[:HAS]->(n);
CREATE INDEX user_id IF NOT EXISTS FOR (n:User) ON (n.id);
CREATE INDEX group_id IF NOT EXISTS FOR (n:Group) ON (n.id);
CREATE INDEX computer_id IF NOT EXISTS FOR (n:Computer) ON (n.id);
CALL db.awaitIndexes();
UNWIND range(0, 4999) AS i CREATE (:User {id: i});
UNWIND range(0, 999) AS i CREATE (:Group {id: i});
UNWIND range(0, 1999) AS i CREATE (:Computer {id: i});
UNWIND range(0, 9999) AS i MATCH (a:User {id: toInteger(5000 * (reduce(x = ((i) * $multiplier + 2442525) % 2147483647, c IN [60, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}) MATCH (b:Group {id: toInteger(1000 * (reduce(x = ((i) * $multiplier + 2483028) % 2147483647, c IN [61, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))})
WHERE a <> b CREATE (a)-[:MemberOf {t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 2523531) % 2147483647, c IN [62, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0)), amount: 1 + toInteger(9000 * (reduce(x = ((i) * $multiplier + 2564034) % 2147483647, c IN [63, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}]->(b);
UNWIND range(2, 1999) AS i MATCH (a:Group {id: i / 2}) MATCH (b:Group {id: toInteger((i / 2) * (reduce(x = ((i) * $multiplier + 2847555) % 2147483647, c IN [70, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}) MERGE (a)-[:MemberOf]->(b);
UNWIND range(0, 2999) AS i MATCH (a:Group {id: toInteger(1000 * (reduce(x = ((i) * $multiplier + 3252585) % 2147483647, c IN [80, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}) MATCH (b:Computer {id: toInteger(2000 * (reduce(x = ((i) * $multiplier + 3293088) % 2147483647, c IN [81, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))})
WHERE a <> b CREATE (a)-[:AdminTo {t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 3333591) % 2147483647, c IN [82, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0)), amount: 1 + toInteger(9000 * (reduce(x = ((i) * $multiplier + 3374094) % 2147483647, c IN [83, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}]->(b);
UNWIND range(0, 2999) AS i MATCH (a:Computer {id: toInteger(2000 * (reduce(x = ((i) * $multiplier + 3657615) % 2147483647, c IN [90, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}) MATCH (b:User {id: toInteger(5000 * (reduce(x = ((i) * $multiplier + 3698118) % 2147483647, c IN [91, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))})
WHERE a <> b CREATE (a)-[:HasSession {t: toInteger(7776000 * (reduce(x = ((i) * $multiplier + 3738621) % 2147483647, c IN [92, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0)), amount: 1 + toInteger(9000 * (reduce(x = ((i) * $multiplier + 3779124) % 2147483647, c IN [93, 7, 11] | (x * x + c) % 2147483647) / 2147483647.0))}]->(b);
CREATE (d:Domain) WITH d MATCH (g:Group) WHERE g.id IN [40, 90, 150]
FOREACH (_ IN CASE WHEN g.id <> 150 THEN [1] ELSE [] END | CREATE (g)-[:GetChanges]->(d))
FOREACH (_ IN CASE WHEN g.id <> 90 THEN [1] ELSE [] END | CREATE (g)-[:GetChangesAll]->(d));
