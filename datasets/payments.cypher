// Invented company accounts and their payments, with a laundering ring planted among them.
CREATE (bakery:Account {id: 1, name: 'Bakery'}), (mill:Account {id: 2, name: 'Mill'}),
       (farm:Account {id: 3, name: 'Farm'}), (cafe:Account {id: 4, name: 'Cafe'}),
       (garage:Account {id: 5, name: 'Garage'}), (power:Account {id: 6, name: 'Power Company'}),
       (a:Account:Offshore {id: 7, name: 'Shell A'}), (b:Account {id: 8, name: 'Shell B'}),
       (c:Account:Offshore {id: 9, name: 'Shell C'}), (d:Account {id: 10, name: 'Shell D'}),
       (landlord:Account {id: 11, name: 'Landlord'}), (bank:Account {id: 12, name: 'Bank'})

// Everyday trade. The cafe, the bakery and the garage happen to form a ring, but not in time order.
CREATE (cafe)-[:PAID {amount: 320, at: datetime('2026-03-09T08:10Z')}]->(bakery),
       (bakery)-[:PAID {amount: 540, at: datetime('2026-03-05T14:00Z')}]->(garage),
       (garage)-[:PAID {amount: 45, at: datetime('2026-03-02T12:30Z')}]->(cafe),
       (bakery)-[:PAID {amount: 900, at: datetime('2026-03-03T09:00Z')}]->(mill),
       (bakery)-[:PAID {amount: 870, at: datetime('2026-03-10T09:00Z')}]->(mill),
       (mill)-[:PAID {amount: 1500, at: datetime('2026-03-04T10:00Z')}]->(farm),
       (mill)-[:PAID {amount: 410, at: datetime('2026-03-06T07:00Z')}]->(power),
       (farm)-[:PAID {amount: 260, at: datetime('2026-03-06T07:05Z')}]->(power),
       (cafe)-[:PAID {amount: 1200, at: datetime('2026-03-01T06:00Z')}]->(landlord),
       (garage)-[:PAID {amount: 1800, at: datetime('2026-03-01T06:00Z')}]->(landlord),
       (landlord)-[:PAID {amount: 2500, at: datetime('2026-03-02T06:00Z')}]->(bank)

// Money that leaves Shell A and is back within two days, a little less at each step.
CREATE (a)-[:PAID {amount: 9900, at: datetime('2026-03-11T09:00Z')}]->(b),
       (b)-[:PAID {amount: 9700, at: datetime('2026-03-11T16:00Z')}]->(c),
       (c)-[:PAID {amount: 9500, at: datetime('2026-03-12T10:00Z')}]->(d),
       (d)-[:PAID {amount: 9300, at: datetime('2026-03-12T17:00Z')}]->(a),
       (b)-[:PAID {amount: 120, at: datetime('2026-02-20T11:00Z')}]->(c),
       (d)-[:PAID {amount: 700, at: datetime('2026-03-01T06:00Z')}]->(landlord);
