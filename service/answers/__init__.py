"""The operations themselves: run the algorithm, check its proof, write the answer. Compiled, like the core."""
