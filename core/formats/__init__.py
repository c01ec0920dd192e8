"""One module per format, with its recogniser beside its reader. `recognition` weighs their claims."""
