"""The mean number of jobs at the last of some stations in series, by SciPy in doubles: peer.py ROOM METHOD RATE..."""
import sys

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

room, method, rates = int(sys.argv[1]), sys.argv[2], [float(rate) for rate in sys.argv[3:]]
stations, size = len(rates) - 1, room + 1
states = np.arange(size**stations)
jobs = [states // size**k % size for k in range(stations)]
flows = sparse.csr_matrix((len(states),) * 2)
for k, rate in enumerate(rates):
    able = states[(jobs[k - 1] > 0 if k else True) & (jobs[k] < room if k < stations else True)]
    step = (size**k if k < stations else 0) - (size ** (k - 1) if k else 0)
    flows += sparse.csr_matrix((np.full(len(able), rate), (able + step, able)), flows.shape)
balance = flows - sparse.diags(np.asarray(flows.sum(0)).ravel())
if method == "direct":
    law = np.append(1, linalg.spsolve(balance[1:, 1:].tocsc(), -balance[1:, 0].toarray()))
else:
    start = np.full(len(states), 1 / len(states))
    law = start + linalg.bicgstab(balance, -(balance @ start), rtol=1e-11, maxiter=5000)[0]
print(law @ jobs[-1] / law.sum())
