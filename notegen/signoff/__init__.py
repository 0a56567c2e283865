"""What happens to a note once it is written: signing it, verifying it, and comparing two revisions."""

import warnings

# pyHanko imports a key type that cryptography is retiring, which is nothing that a signer can mend.
warnings.filterwarnings("ignore", message="DSA is deprecated")
