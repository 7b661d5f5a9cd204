version: 1
data:
  plant: { file: runs.csv, inputs: [flow, temperature] }
models: { ready: plant.onnx }
problem: { maximize: profit }
hidden: ['8']
prune: { node: [0.5] }
training: { epochs: 200 }
methods:
  paper: { method: milp, bounds: interval, presolve: false }
  default: {}
