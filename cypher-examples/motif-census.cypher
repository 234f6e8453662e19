// How often each connected shape of four accounts occurs. With induced, a set of accounts counts for one shape only.
UNWIND [
  ['path', '(a)--(b)--(c)--(d)'],
  ['star', '(a)--(b), (a)--(c), (a)--(d)'],
  ['square', '(a)--(b)--(c)--(d)--(a)'],
  ['tailed triangle', '(a)--(b)--(c)--(a)--(d)'],
  ['diamond', '(a)--(b)--(c)--(d)--(a)--(c)'],
  ['clique', '(a)--(b)--(c)--(d)--(a)--(c), (b)--(d)']
] AS motif
CALL sip.count(motif[1], {nodeLabels: ['Account'], induced: true, unique: true})
YIELD count
RETURN motif[0] + ': ' + count AS occurrences;
