models:
  - name: int_transfer_limits
    description: The range of the limit after each failure, and each undetermined opted-in interval.
  - name: int_failure_transfers
    description: Transfers against those limits, and the range of what is settled.
