"""The ramp to hold on a coming day: `fct_outlook` by hour, and in words."""
