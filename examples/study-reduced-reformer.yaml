# espalier study examples/study-reduced-reformer.yaml --data reformer=reformer.csv --out reformer
# study-paper-reformer.yaml in minutes, as 16 cells: the same network, but one seed, the default training schedule, no
# 60% node pruning and a short time limit.
# The data is docs/notebooks/data/reformer.csv in github.com/cog-imperial/OMLT.
version: 1

data:
  reformer: { file: reformer.csv, inputs: [Bypass Fraction, NG Steam Ratio] }

problem:
  bounds: { Bypass Fraction: [0.1, 0.8], NG Steam Ratio: [0.8, 1.2] }
  maximize: H2
  subjectTo: [N2 <= 0.34]

hidden: [6x199]
seeds: [0]
prune:
  weight: [0.8, 0.9, 0.95, 0.99]
  node: [0.7, 0.8, 0.9]

methods:
  paper: { method: milp, bounds: interval, presolve: false }
  default: {}

solve:
  timeLimit: 12
