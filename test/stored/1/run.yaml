version: 1
data: { file: runs.csv, inputs: [flow, temperature], outputs: [profit] }
training: { hidden: '8', epochs: 200, prune: node, sparsity: 0.5 }
problem: { maximize: profit, hull: true }
solve: { timeLimit: 60, method: search }
