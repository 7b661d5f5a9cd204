version: 1
network: plant.onnx
bounds: { temperature: [300, 340] }
variables: { k: { type: integer, bounds: [0, 8] } }
maximize: profit - 0.1*k
subjectTo: [flow = 0.5*k, 1 <= `flow` <= 3]
hull: { file: runs.csv }
