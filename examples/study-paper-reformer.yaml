# espalier study examples/study-paper-reformer.yaml --data reformer=reformer.csv --out reformer
# The reformer study of arXiv:2603.23299 at full size: 90 cells of up to two hours each.
# The data is docs/notebooks/data/reformer.csv in github.com/cog-imperial/OMLT.
version: 1

data:
  reformer: { file: reformer.csv, inputs: [Bypass Fraction, NG Steam Ratio] }

problem:
  bounds: { Bypass Fraction: [0.1, 0.8], NG Steam Ratio: [0.8, 1.2] }
  maximize: H2
  subjectTo: [N2 <= 0.34]

hidden: [6x199]
seeds: [0, 1, 2, 3, 4]
training: { preset: paper, learningRate: 1.0e-4, batchSize: 500, epochs: 60000, patience: 20 }
prune:
  weight: [0.8, 0.9, 0.95, 0.99]
  node: [0.6, 0.7, 0.8, 0.9]

methods:
  paper: { method: milp, bounds: interval, presolve: false }
  default: {}

solve:
  timeLimit: 7200

# The paper gave each solve 16 cores. On a machine that has them, set threads to 16.
threads: 1
