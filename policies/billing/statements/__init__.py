"""Bank statements: every line ends in a named state, and no rouble is counted twice."""
