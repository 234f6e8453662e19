// How often each connected shape of four accounts occurs. A set of accounts counts for one shape only.
CALL sip.motifs(4, {nodeLabels: ['Account']})
YIELD motif, count
RETURN motif + ': ' + count AS occurrences;
