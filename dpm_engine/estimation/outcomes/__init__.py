"""What workers get: their outcomes under each rule, and what they would pay for DPM."""
