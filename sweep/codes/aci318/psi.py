"""The inch-pound edition's square roots of psi, in MPa."""

import numpy as np

# A stress of n √f′c in psi is n · ROOT_PSI · √f′c in MPa.
ROOT_PSI = float(np.sqrt(0.006894757))
