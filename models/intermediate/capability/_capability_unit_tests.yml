unit_tests:
  - name: resource_limits
    model: int_resource_limits
    description: >
      A 100 MW unit with a 20 MW derate and 10 MW of spin counts up to 70 MW. A full outage stops at
      0. A forecast caps a bid, and replaces a fixed schedule. Gaps and unlisted resources give
      nulls.
    given:
      - {input: "ref('int_resource_days')", rows: []}
      - input: ref('stg_resources')
        format: csv
        rows: |
          baa,resource_id,kind,is_dispatchable,is_variable
          A,derated,generation,true,
          A,out,generation,true,
          A,off,generation,true,
          A,battery,generation,true,
          A,wind,generation,true,true
          A,solar,generation,false,true
          A,no_forecast,generation,true,true
          A,blank_derate,generation,true,
          A,block,import,false,
      - input: ref('stg_resource_schedules')
        format: csv
        rows: |
          baa,resource_id,base_schedule_mw,start_schedule_mw,economic_min_mw,economic_max_mw,forecast_mw,derate_mw,has_derate_mw,ancillary_up_mw,has_ancillary_up_mw,ancillary_down_mw,has_ancillary_down_mw
          A,derated,50,50,20,100,,20,true,10,true,5,true
          A,out,50,50,20,100,,100,true,10,true,,false
          A,off,0,0,20,100,,,false,,false,,false
          A,battery,0,0,-40,40,,,false,,false,,false
          A,wind,30,0,0,100,45,,false,,false,,false
          A,solar,30,20,,,25,,false,,false,,false
          A,no_forecast,30,30,0,100,,,false,,false,,false
          A,blank_derate,50,50,20,100,,,true,,false,,false
          A,block,80,0,,,,,true,,true,,true
          A,unlisted,50,50,20,100,,,false,,false,,false
    expect:
      format: csv
      rows: |
        resource_id,is_off,lower_limit_mw,upper_limit_mw
        derated,false,25,70
        out,false,20,0
        off,true,0,100
        battery,false,-40,40
        wind,false,0,45
        solar,false,25,25
        no_forecast,false,0,
        blank_derate,false,20,
        block,false,80,80
        unlisted,false,,

  - name: resource_bid_range_and_ramp
    model: int_resource_capability
    description: >
      A running unit ramps 1 MW a minute up and 2 down until it meets its limits. A peaker takes 20
      minutes to reach its minimum. A cold unit counts in the bid range and cannot ramp, unless its
      start is scheduled. A tripped unit is scheduled above its limit. Exports are mirrored.
    given:
      - input: ref('int_resource_limits')
        format: csv
        rows: |
          resource_id,kind,interval_number,is_dispatchable,is_off,rate_up,rate_down,start_minutes,base_schedule_mw,start_schedule_mw,economic_min_mw,lower_limit_mw,upper_limit_mw
          running,generation,1,true,false,1,2,,50,45,10,10,70
          running,generation,4,true,false,1,2,,50,45,10,10,70
          peaker,generation,1,true,true,2,2,20,0,0,10,0,50
          peaker,generation,2,true,true,2,2,20,0,0,10,0,50
          cold,generation,4,true,true,2,2,480,0,0,40,0,200
          starting,generation,1,true,true,2,2,480,60,0,40,40,200
          tripped,generation,1,true,false,1,1,,50,50,20,20,0
          sunset,generation,1,false,false,,,,30,40,,25,25
          export_bid,export,1,true,false,infinity,infinity,,60,70,10,10,80
          export_block,export,1,false,false,,,,20,50,,20,20
          no_rate,generation,1,true,false,,,,50,50,20,20,70
    expect:
      format: csv
      rows: |
        resource_id,interval_number,bid_range_up_mw,bid_range_down_mw,ramp_up_mw,ramp_down_mw,unreachable_up_mw,unreachable_down_mw,overstated_up_mw,long_start_mw
        running,1,20,40,15,30,10,5,0,0
        running,4,20,40,25,35,0,0,0,0
        peaker,1,50,0,0,0,50,0,0,0
        peaker,2,50,0,30,0,20,0,0,0
        cold,4,200,0,0,0,200,0,0,200
        starting,1,140,20,60,-40,140,0,0,0
        tripped,1,0,30,-50,50,0,0,50,0
        sunset,1,0,0,-15,15,0,0,5,0
        export_bid,1,50,20,60,10,0,0,0,0
        export_block,1,0,0,30,-30,0,0,0,0
        no_rate,1,20,30,,,,,0,0

  - name: long_start_units_can_be_left_out
    model: int_resource_capability
    description: >
      Only a unit that is off, unscheduled and slower than the setting leaves the bid range.
    overrides:
      vars: {exclude_long_start: true, long_start_minutes: 120}
    given:
      - input: ref('int_resource_limits')
        format: csv
        rows: |
          resource_id,kind,interval_number,is_dispatchable,is_off,rate_up,rate_down,start_minutes,base_schedule_mw,start_schedule_mw,economic_min_mw,lower_limit_mw,upper_limit_mw
          slow,generation,1,true,true,2,2,121,0,0,40,0,200
          in_time,generation,1,true,true,2,2,120,0,0,40,0,200
          running,generation,1,true,false,2,2,480,50,50,40,40,200
    expect:
      format: csv
      rows: |
        resource_id,bid_range_up_mw,long_start_mw
        slow,0,200
        in_time,200,0
        running,150,0

  - name: area_values_win_over_resources
    model: int_area_capability
    description: >
      A's own bid range wins and its ramp comes from resources. One of B's groups has a gap. C's
      second interval has lost a resource.
    given:
      - {input: "ref('int_resource_days')", rows: []}
      - input: ref('stg_area_capability')
        format: csv
        rows: |
          baa,interval_start,interval_number,run,bid_range_up_mw
          A,2025-06-02 20:00:00+00,1,T-40,500
      - input: ref('fct_capability_by_fuel')
        format: csv
        rows: |
          baa,interval_start,interval_number,run,resource_count,bid_range_up_mw,ramp_up_mw
          A,2025-06-02 20:00:00+00,1,T-40,2,100,30
          A,2025-06-02 20:00:00+00,1,T-40,1,50,-10
          B,2025-06-02 20:00:00+00,1,T-40,2,100,30
          B,2025-06-02 20:00:00+00,1,T-40,1,50,
          C,2025-06-02 20:00:00+00,1,T-40,2,100,30
          C,2025-06-02 20:15:00+00,2,T-40,1,60,20
    expect:
      format: csv
      rows: |
        baa,interval_number,bid_range_up_mw,ramp_up_mw
        A,1,500,20
        B,1,150,
        C,1,100,30
        C,2,,

  - name: a_resource_is_expected_on_its_days_and_those_either_side
    model: int_resource_days
    description: The unit has rows on 1 and 5 June, and a forecast on the later day.
    given:
      - input: ref('stg_resource_schedules')
        format: csv
        rows: |
          baa,resource_id,trade_date,forecast_mw
          A,unit,2025-06-01,
          A,unit,2025-06-05,40
      - {input: "ref('stg_resources')", rows: []}
    expect:
      format: csv
      rows: |
        trade_date,expects_forecast
        2025-05-31,false
        2025-06-01,false
        2025-06-02,false
        2025-06-04,false
        2025-06-05,true
        2025-06-06,true

  - name: a_bid_that_stands_in_for_a_forecast_is_marked
    model: int_resource_limits
    description: Both have had a forecast, and neither is listed as variable.
    given:
      - input: ref('stg_resources')
        format: csv
        rows: |
          baa,resource_id,kind,is_dispatchable
          A,whole,generation,true
          A,blank,generation,true
      - input: ref('stg_resource_schedules')
        format: csv
        rows: |
          baa,resource_id,trade_date,economic_min_mw,economic_max_mw,forecast_mw
          A,whole,2025-06-02,0,100,45
          A,blank,2025-06-02,0,100,
      - input: ref('int_resource_days')
        format: csv
        rows: |
          baa,resource_id,trade_date,expects_forecast
          A,whole,2025-06-02,true
          A,blank,2025-06-02,true
    expect:
      format: csv
      rows: |
        upper_limit_mw,caveat_flags
        45,0
        100,67108864

  - name: a_sum_is_marked_if_it_lacks_a_resource_or_replaces_an_own_value
    model: int_area_capability
    description: >
      A expects two resources, and has one in the second hour. In the third it has one in the first
      interval only. B supplied its bid range the day before.
    given: &absent
      - input: ref('stg_area_capability')
        rows: [{baa: B, trade_date: 2025-06-01, hour_ending: 1, bid_range_up_mw: 500}]
      - input: ref('fct_capability_by_fuel')
        format: csv
        rows: |
          baa,trade_date,hour_ending,interval_number,resource_count,bid_range_up_mw
          A,2025-06-02,1,1,2,120
          A,2025-06-02,2,1,1,60
          A,2025-06-02,3,1,1,60
          A,2025-06-02,3,2,2,120
          B,2025-06-02,1,1,1,60
      - input: ref('int_resource_days')
        format: csv
        rows: |
          baa,trade_date
          A,2025-06-02
          A,2025-06-02
          B,2025-06-02
    expect:
      format: csv
      rows: |
        baa,hour_ending,bid_range_up_mw,bid_range_up_flags
        A,1,120,0
        A,2,60,16777216
        A,3,,0
        A,3,120,0
        B,1,500,0
        B,1,60,67108864

  - name: absent_resources_can_be_declared_offline
    model: int_area_capability
    overrides:
      vars: {absent_resources: offline}
    given: *absent
    expect:
      format: csv
      rows: |
        baa,hour_ending,bid_range_up_mw,bid_range_up_flags
        A,1,120,0
        A,2,60,0
        A,3,60,0
        A,3,120,0
        B,1,500,0
        B,1,60,67108864
