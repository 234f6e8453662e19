// Which compounds are phenols? Each is one node with a SMILES string, and the query is SMARTS.
CALL sip.chem.search('[OX2H]c')
YIELD node
RETURN node.name AS compound, node.smiles AS smiles ORDER BY compound;
