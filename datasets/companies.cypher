// Invented companies, and the stakes that they hold in each other.
CREATE (trust:Company {name: 'Trust'}), (holding:Company {name: 'Holding'}), (estates:Company {name: 'Estates'}),
       (hotel:Company {name: 'Hotel'}), (fund:Company {name: 'Fund'}), (brewery:Company {name: 'Brewery'})
CREATE (trust)-[:OWNS {percent: 100}]->(holding), (holding)-[:OWNS {percent: 60}]->(estates),
       (estates)-[:OWNS {percent: 75}]->(hotel), (fund)-[:OWNS {percent: 25}]->(hotel),
       (fund)-[:OWNS {percent: 40}]->(estates), (fund)-[:OWNS {percent: 90}]->(brewery),
       (hotel)-[:OWNS {percent: 5}]->(holding);
