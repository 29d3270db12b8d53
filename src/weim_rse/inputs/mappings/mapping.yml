# Tells weim how to read files whose names, columns or values are not its own.
# Keep it in the input folder, and try it with: weim check FOLDER
files:
  - match: "exports/*.csv"          # a pattern, from this file's folder
    table: forecasts                # not needed if the files are named for the table
    columns:                        # our name: the file's header
      interval_start: Timestamp     # or interval_end, or trade_date, hour_ending, interval_number
      load_mw: Demand
      # load_mw: "HE{hour_ending}"  # a wide sheet, with a column for each hour (or {baa})
    constants:                      # for columns that the file lacks
      baa: PACE
      run: RTD
    time_zone: America/Los_Angeles  # of times with no offset
    # aliases: {run: {Binding: FMM}, load_mw: {"-9999": ""}}
    # flip_sign: [load_mw]
    # scale: {load_mw: 0.001}       # from kW, if the file does not say so
    # skip_rows: {Status: [draft]}  # the file's header: its values
    # minutes: 60                   # each row holds for every interval of its hour
    # hour_numbers: in_a_row        # the autumn day runs 1 to 25, not 1, 2, 25, 3
    # midnight: ends_day            # an end at 00:00 closes the day of its date (or starts_day)
    # partial: true                 # other files have the table's other columns
    # date_order: day_first
    # decimal: comma
    # encoding: cp850
    # sheet: "July*"

  # - match: "notes/*"
  #   ignore: true
